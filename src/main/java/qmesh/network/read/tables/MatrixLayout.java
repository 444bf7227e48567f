package qmesh.network.read.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.survey.ColumnValues;

/**
 * Where a table's entries would be if it were an adjacency matrix, and how much it looks like one.
 *
 * @param whole whether the table has no rows but these
 * @param firstRow the index of the first row of entries
 * @param firstColumn 1 if the rows have labels, else 0
 * @param labels of the columns; empty if they have none
 */
record MatrixLayout(List<Row> rows, boolean whole, int firstRow, int firstColumn, List<String> labels) {
    /** No edge list has this many columns of numbers. */
    private static final int WIDE = 8;
    /** Of a sum of entries that were printed to a few digits. */
    private static final double ROUNDING = 2e-3;

    /** What programs without an infinity use for one: nines, a power of ten, or the largest integer of a type. */
    private static final Pattern HUGE = Pattern.compile("9{2,}|10{3,}|32767|65535|\\d{10,}");

    private static final Set<String> NO_EDGE = Set.of("inf", "+inf", "infinity", "\u221e", "false");

    static MatrixLayout of(List<Row> rows, boolean whole) {
        int first = 0;
        while (first < rows.size() - 1 && !isEntries(rows.get(first), rows.get(rows.size() - 1))) {
            first++;
        }
        Row top = rows.get(first);
        boolean numberedCorner = isEntry(top.field(0));
        if (first + 1 < rows.size()) {
            MatrixLayout numbered = new MatrixLayout(
                    rows, whole, first + 1, 1, top.fields().subList(numberedCorner ? 0 : 1, top.width()));
            if (numbered.labelsMatch()
                    && (!numberedCorner
                            || top.width() > 2 && rows.get(first + 1).width() > top.width())) {
                return numbered;
            }
            MatrixLayout counted = new MatrixLayout(rows, whole, first + 1, 0, top.fields());
            if (counted.isSquare() && counted.isUnderNumbers()) {
                return counted;
            }
        }
        List<String> above = first > 0 ? rows.get(first - 1).fields() : List.of();
        List<Row> body = rows.subList(first, rows.size());
        int width = body.stream().mapToInt(Row::width).max().orElseThrow();
        boolean wordsFirst = body.stream().allMatch(row -> isSpoilt(row.field(0)));
        if (above.size() > 2) {
            MatrixLayout cornered = new MatrixLayout(rows, whole, first, 1, above.subList(1, above.size()));
            if (cornered.labelsMatch() || above.size() == width && (above.get(0).isEmpty() || wordsFirst)) {
                return cornered;
            }
        }
        MatrixLayout rowsLabelled =
                new MatrixLayout(rows, whole, first, 1, above.size() == width - 1 ? above : List.of());
        boolean labelled = wordsFirst
                || body.size() == width - 1
                        && (above.size() == width - 1
                                || width > 3 && new ColumnValues(body, 0).countsRows() && rowsLabelled.isSymmetric());
        return labelled
                ? rowsLabelled
                : new MatrixLayout(rows, whole, first, 0, above.size() == width ? above : List.of());
    }

    /** Whether a first row of numbers labels the columns. Those that count them need less support than others. */
    private boolean isUnderNumbers() {
        if (isCounting(labels)) {
            return (hasEmptyDiagonal() || isLaplacian() || isStochastic()) && (size() > 3 || isSymmetric());
        }
        return size() > 3
                && body().size() > 3
                && labels.stream().distinct().filter(TextValues::isWhole).count() == size()
                && hasEmptyDiagonal()
                && isSymmetric();
    }

    /** 0 for each way to write "no edge", an infinite distance among them; NaN for what is no entry. */
    static double value(String field) {
        if (field.equals("0")) {
            return 0;
        }
        double number = TextValues.number(field);
        if (!Double.isNaN(number)) {
            return number;
        }
        String word = field.toLowerCase(Locale.ROOT);
        return TextValues.isMissing(field) || NO_EDGE.contains(word) ? 0 : word.equals("true") ? 1 : Double.NaN;
    }

    static boolean isSpoilt(String field) {
        return Double.isNaN(value(field));
    }

    int size() {
        // Empty fields at the end of a row are not counted, but the last row ends on the diagonal.
        Row last = rows.get(rows.size() - 1);
        int width = Math.max(rows.get(firstRow).width(), last.fields().contains("") ? last.width() : 0);
        return labels.isEmpty() ? width - firstColumn : labels.size();
    }

    /** Whether a short row may just have left its last fields empty. */
    boolean allowsBlanks() {
        return !labels.isEmpty() || entries().anyMatch(String::isEmpty);
    }

    List<Row> body() {
        return rows.subList(firstRow, rows.size());
    }

    /** Whether the rows carry the columns' labels, in any order, which only a matrix does. */
    boolean labelsMatch() {
        Set<String> left = new HashSet<>(labels);
        return firstColumn == 1
                && labels.size() > 1
                && isSquare()
                && body().stream().allMatch(row -> left.remove(row.field(0)));
    }

    boolean looksLikeMatrix() {
        // One spoilt entry must not turn a matrix into an edge list.
        if (entries().filter(MatrixLayout::isSpoilt).limit(2).count() > 1) {
            return false;
        }
        if (size() <= 2) {
            return size() == 2
                    && firstColumn == 0
                    && isSquare()
                    && (hasEmptyDiagonal() || isLaplacian() || isStochastic())
                    && !looksLikeEdges();
        }
        boolean probabilities = entries().noneMatch(field -> value(field) < 0 || value(field) > 1);
        if (isSquare()) {
            boolean full = allowsBlanks() && (!labels.isEmpty() || isSymmetric())
                    || entries().count() == (long) size() * body().size();
            return probabilities || full && (hasEmptyDiagonal() || isSymmetric() || isLaplacian() || size() >= WIDE);
        }
        // A matrix that lacks a row must be an error, not an edge list on the sensors 0 and 1.
        return probabilities && (size() >= WIDE || firstColumn == 0 && body().size() > 2 && (size() > 3 || isBinary()));
    }

    /** Whether the first two columns are whole numbers, with no self-loop and no pair twice. */
    boolean looksLikeEdges() {
        Set<Set<Double>> pairs = new HashSet<>();
        return size() < WIDE
                && body().stream().allMatch(row -> {
                    double source = TextValues.number(row.field(0));
                    double target = TextValues.number(row.field(1));
                    return TextValues.isWhole(row.field(0))
                            && TextValues.isWhole(row.field(1))
                            && source != target
                            && Math.min(source, target) >= 0
                            && pairs.add(Set.of(source, target));
                });
    }

    boolean isSquare() {
        return whole ? body().size() == size() : body().size() <= size();
    }

    boolean isBinary() {
        return entries().allMatch(field -> value(field) == 0 || value(field) == 1);
    }

    boolean hasEmptyDiagonal() {
        return IntStream.range(0, body().size()).allMatch(i -> entry(i, i) == 0);
    }

    boolean isSymmetric() {
        return IntStream.range(0, body().size())
                .allMatch(i -> IntStream.range(0, i).allMatch(j -> entry(i, j) == entry(j, i)));
    }

    /** No entry off the diagonal is positive, and each row, or each column, sums to zero. */
    boolean isLaplacian() {
        int count = body().size();
        return isSquare()
                && IntStream.range(0, count)
                        .allMatch(i -> IntStream.range(0, size()).allMatch(j -> i == j || entry(i, j) <= 0))
                && !hasEmptyDiagonal()
                && (IntStream.range(0, count).allMatch(i -> Math.abs(rowSum(i)) <= ROUNDING * entry(i, i))
                        || IntStream.range(0, count)
                                .allMatch(j -> Math.abs(IntStream.range(0, count)
                                                .mapToDouble(i -> entry(i, j))
                                                .sum())
                                        <= ROUNDING * entry(j, j)));
    }

    /** Weights that sum to 1 in each row. */
    boolean isStochastic() {
        return isSquare()
                && IntStream.range(0, body().size()).allMatch(i -> Math.abs(rowSum(i) - 1) <= 10 * ROUNDING)
                && !isBinary();
    }

    /** A -1 or a 9999 among distances, in a matrix that has no other way to say that two sensors are not linked. */
    @Nullable
    String standInForNoEdge() {
        if (entries().filter(field -> value(field) == 0).limit(size() + 1L).count() > body().size() || isLaplacian()) {
            return null;
        }
        double[] values = entries()
                .mapToDouble(MatrixLayout::value)
                .filter(value -> value != 0)
                .distinct()
                .sorted()
                .toArray();
        int last = values.length - 1;
        double odd = last < 1
                ? Double.NaN
                : values[0] == -1 && values[1] > 0 && values[last] > 1
                        ? -1
                        : HUGE.matcher(Long.toString((long) values[last])).matches()
                                        && values[last] > 2 * values[last - 1]
                                ? values[last]
                                : Double.NaN;
        return entries().filter(field -> value(field) == odd).findFirst().orElse(null);
    }

    private Stream<String> entries() {
        return body().stream().flatMap(row -> row.fields().stream().skip(firstColumn));
    }

    private double rowSum(int row) {
        return IntStream.range(0, size())
                .mapToDouble(column -> entry(row, column))
                .sum();
    }

    private double entry(int row, int column) {
        return value(rows.get(firstRow + row).field(firstColumn + column));
    }

    static boolean isEntry(String field) {
        return !TextValues.isMissing(field) && !isSpoilt(field);
    }

    /** A first row with one spoilt entry is no title. */
    private static boolean isEntries(Row row, Row last) {
        long words =
                row.fields().stream().skip(1).filter(MatrixLayout::isSpoilt).count();
        return row.width() > 1
                && row.fields().stream().anyMatch(MatrixLayout::isEntry)
                && words <= (row.width() == last.width() ? 1 : 0);
    }

    /** 0, 1, 2... or 1, 2, 3... */
    private static boolean isCounting(List<String> fields) {
        int start = fields.indexOf("1") == 0 ? 1 : 0;
        return fields.size() > 2
                && IntStream.range(0, fields.size()).allMatch(i -> fields.get(i).equals(Integer.toString(start + i)));
    }
}
