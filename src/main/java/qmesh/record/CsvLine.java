package qmesh.record;

/** One line of a table of numbers. A value that is not finite leaves its cell empty. */
final class CsvLine {
    private final StringBuilder text = new StringBuilder();

    CsvLine(long first) {
        text.append(first);
    }

    CsvLine add(long value) {
        text.append(',').append(value);
        return this;
    }

    CsvLine add(double value) {
        text.append(',').append(Double.isFinite(value) ? Json.digits(value) : "");
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
