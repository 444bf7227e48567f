package qmesh.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The numbers of a text table, without its title, header, row labels and columns of remarks. */
public final class TextRows implements Rows {
    private static final Set<String> INDEX_NAMES =
            Set.of("index", "unnamed0", "round", "k", "step", "t", "time", "times", "timestamp", "row");

    private final Table table;
    private final int[] columns;
    private final int fullWidth;
    private final Row header;
    private String label = "";
    private boolean sawPoint;
    private boolean sawComma;

    private TextRows(Table table, boolean asRelease02) {
        this.table = table;
        List<Row> sample = table.sample();
        int first = DataStart.find(sample, DataStart.Content.NUMBERS, table.separator());
        if (first == sample.size()) {
            throw table.file().error("the file holds no numbers");
        }
        List<Row> data = sample.subList(first, sample.size());
        Row above = first > 0 ? sample.get(first - 1) : new Row(0, table.commentFields(), false);
        boolean lacksCorner = first > 0
                && (DataStart.isHeaderOfR(sample, first - 1, table.isQuoted())
                        || DataStart.namesNumberedSquare(sample, first - 1));
        header = lacksCorner && !asRelease02 ? above.after("") : above;
        boolean labelled = first > 0 && DataStart.labelsRows(sample, first - 1);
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
                .filter(column -> !(column == 0 && headed && (labelled || isIndex(header, data))))
                .filter(column -> !((headed || column == 0 && data.size() > 1) && isText(data, column)))
                .toArray();
        if (columns.length == 0) {
            throw table.file().error("the file holds no numbers");
        }
        table.startAt(first);
    }

    public static Rows open(Path path, int expectedWidth, boolean asRelease02) {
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
            return new TextRows(table, asRelease02);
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
        label = columns[0] > 0 ? row.field(0) : "";
        for (int i = 0; i < columns.length; i++) {
            values[i] = number(row, columns[i]);
        }
        return true;
    }

    @Override
    public List<String> names() {
        return header.width() == fullWidth
                ? IntStream.of(columns).mapToObj(header::field).toList()
                : header.width() == columns.length ? header.fields() : List.of();
    }

    @Override
    public String label() {
        return label;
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
