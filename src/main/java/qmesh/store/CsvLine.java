package qmesh.store;

/** One line of a table of numbers. A value that is not finite leaves its field empty. */
public final class CsvLine {
    private final StringBuilder text = new StringBuilder();

    public CsvLine(long first) {
        text.append(first);
    }

    public CsvLine add(long value) {
        text.append(',').append(value);
        return this;
    }

    public CsvLine add(double value) {
        text.append(',').append(Double.isFinite(value) ? Json.digits(value) : "");
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
