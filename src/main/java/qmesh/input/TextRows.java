package qmesh.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The numbers of a text table, without its title, header, row labels and columns of remarks. */
public final class TextRows implements Rows {
    private static final Set<String> INDEX_NAMES =
            Set.of("index", "unnamed0", "round", "k", "step", "t", "time", "times", "timestamp", "row");
    private static final Pattern SPOILT = Pattern.compile(
            "(?iU)^[-+]?(nan|inf(inity)?|n/?a|[\\d.]++e\\+?\\d++)$|^#|^\\D{0,8}+\\d++[.,\uff0e]\\d++\\D{0,8}$");
    private static final int SHORTEST_RECORDING = 10;

    private final Table table;
    private final int[] columns;
    private final int fullWidth;
    private boolean sawPoint;
    private boolean sawComma;

    private TextRows(Table table) {
        this.table = table;
        List<Row> sample = table.sample();
        int first = firstDataRow(table);
        List<Row> data = sample.subList(first, sample.size());
        Row header = first > 0 ? sample.get(first - 1) : new Row(0, table.commentFields(), false);
        int widest = data.stream().mapToInt(Row::width).max().orElseThrow();
        boolean headed = header.width() == widest;
        // Without its values, an index column would pass for the data.
        if (first > 0
                && header.width() > widest
                && table.separator() != Separator.SPACE
                && isIndex(header, data)
                && (widest == 1 || !TextValues.key(header.field(widest)).matches("(remark|note|comment)s?"))) {
            throw table.file()
                    .error(header.line(), "the column " + TextValues.quote(header.field(widest)) + " is empty");
        }
        fullWidth = headed ? header.width() : data.get(0).width();
        columns = IntStream.range(0, fullWidth)
                .filter(column -> !(column == 0 && headed && isIndex(header, data)))
                .filter(column -> !((headed || column == 0 && data.size() > 1) && isText(data, column)))
                .toArray();
        if (columns.length == 0) {
            throw table.file().error("the file holds no numbers");
        }
        table.startAt(first);
    }

    public static Rows open(Path path, int expectedWidth) {
        TextFile file = TextFiles.inspect(path);
        Table table = Table.open(file, null, expectedWidth == 1);
        if (MatrixMarket.marks(table)) {
            table.close();
            try (MatrixMarket matrix = MatrixMarket.open(file)) {
                return new HeldRows(matrix.entries(), (int) matrix.columns());
            }
        }
        if (isOneColumnOfDecimalCommas(table, expectedWidth)) {
            table.close();
            table = Table.open(file, Separator.SEMICOLON);
        }
        try {
            return new TextRows(table);
        } catch (InputException e) {
            table.close();
            throw e;
        }
    }

    @Override
    public int width() {
        return columns.length;
    }

    @Override
    public boolean next(double[] values) {
        Row row = table.next();
        if (row == null) {
            return false;
        }
        if (row.width() > fullWidth || row.width() <= columns[columns.length - 1]) {
            throw table.file()
                    .error(
                            row.line(),
                            "the row has " + TextValues.count(row.width(), "value") + ", but the table has "
                                    + TextValues.count(fullWidth, "column"));
        }
        for (int i = 0; i < columns.length; i++) {
            values[i] = number(row, columns[i]);
        }
        return true;
    }

    @Override
    public void close() {
        table.close();
    }

    private double number(Row row, int column) {
        String field = row.field(column);
        double value = TextValues.number(field);
        sawPoint |= field.indexOf('.') >= 0;
        sawComma |= field.indexOf(',') >= 0;
        if (Double.isNaN(value) || sawPoint && sawComma) {
            String cause = Double.isNaN(value)
                    ? " is not a finite number"
                    : " is unclear, since the file has both points and commas in numbers; use no thousands marks";
            throw table.file().error(row.line(), TextValues.quote(field) + " in column " + (column + 1) + cause);
        }
        return value;
    }

    /** A spreadsheet saves one column without any separator, so "1,058" looks like two whole numbers. */
    private static boolean isOneColumnOfDecimalCommas(Table table, int expectedWidth) {
        List<Row> numeric = table.sample().stream().filter(Row::hasNumbers).toList();
        boolean indexed = table.sample().stream()
                .anyMatch(row -> row.width() == 2
                        && !row.hasNumbers()
                        && (row.field(0).isEmpty() || INDEX_NAMES.contains(TextValues.key(row.field(0)))));
        if (table.separator() != Separator.COMMA
                || indexed
                || !numeric.stream()
                        .allMatch(row -> String.join(",", row.fields()).matches("[-+]?\\d+(,\\d+([eE][-+]?\\d+)?)?"))) {
            return false;
        }
        return expectedWidth > 0
                ? expectedWidth == 1
                : numeric.stream()
                        .anyMatch(row ->
                                row.field(1).matches("0\\d+") || row.field(0).equals("-0"));
    }

    private static int firstDataRow(Table table) {
        List<Row> sample = table.sample();
        for (int at = 0; at < sample.size(); at++) {
            Row last = sample.get(sample.size() - 1);
            boolean belowHeader = at > 0
                    && !sample.get(at - 1).hasNumbers()
                    && sample.get(at - 1).width() == last.width();
            if ((isData(sample.get(at), last) || belowHeader && sample.get(at).hasNumbers())
                    && !isColumnNumbers(sample, at)) {
                return at;
            }
        }
        throw table.file().error("the file holds no numbers");
    }

    /** A spoilt first row must be an error, not a title: so a row of the data's width with any number is data. */
    private static boolean isData(Row row, Row last) {
        if (row.hasNumbers()) {
            return row.width() == last.width()
                    || TextValues.isNumber(row.field(0))
                            && 2
                                            * row.fields().stream()
                                                    .filter(TextValues::isNumber)
                                                    .count()
                                    >= row.width();
        }
        return row.width() == last.width()
                && row.fields().stream().allMatch(field -> SPOILT.matcher(field).find());
    }

    /** The header that pandas writes for unnamed columns: 0, 1, 2... after an empty corner, or above fractions. */
    private static boolean isColumnNumbers(List<Row> sample, int at) {
        Row row = sample.get(at);
        int corner = row.field(0).isEmpty() ? 1 : 0;
        List<Row> below = sample.subList(at + 1, sample.size());
        if (!IntStream.range(corner, row.width()).allMatch(i -> row.field(i).equals(Integer.toString(i - corner)))) {
            return false;
        }
        return corner == 1
                || below.size() >= Math.max(SHORTEST_RECORDING, row.width())
                        && below.stream()
                                .flatMap(other -> other.fields().stream())
                                .allMatch(field -> field.contains("."));
    }

    private static boolean isIndex(Row header, List<Row> data) {
        if (header.width() == 1) {
            return false;
        }
        return header.field(0).isEmpty()
                || INDEX_NAMES.contains(TextValues.key(header.field(0)))
                        && IntStream.range(1, data.size())
                                .allMatch(i -> TextValues.number(data.get(i).field(0))
                                        > TextValues.number(data.get(i - 1).field(0)));
    }

    private static boolean isText(List<Row> data, int column) {
        return data.stream().noneMatch(row -> TextValues.isNumber(row.field(column)))
                && !data.stream().allMatch(row -> TextValues.isMissing(row.field(column)));
    }
}
