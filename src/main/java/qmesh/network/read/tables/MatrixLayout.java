package qmesh.network.read.tables;

import static qmesh.input.LinkEntries.value;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.DataStart;
import qmesh.input.LinkEntries;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.Survey;

/**
 * Where a table's entries would be if it were an adjacency matrix, and how much it looks like one. In the examples a
 * slash stands for the end of a line.
 *
 * @param whole whether the table has no rows but these
 * @param firstRow the index of the first row of entries
 * @param firstColumn 1 if the rows have labels, else 0
 * @param labels the columns' labels; empty if they have none
 */
record MatrixLayout(List<Row> rows, boolean whole, int firstRow, int firstColumn, List<String> labels) {
    /** No edge list has this many columns of numbers. */
    private static final int WIDE = 8;
    /** A sum of entries that were printed to a few digits may be off by this much. */
    private static final double ROUNDING = 2e-3;

    /** Programs without an infinity use these for one: nines, a power of ten, or the largest integer of a type. */
    private static final Pattern HUGE = Pattern.compile("9{2,}|10{3,}|32767|65535|\\d{10,}");

    static MatrixLayout of(List<Row> rows, Survey table) {
        MatrixLayout bare = new MatrixLayout(
                rows, table.isWhole(), DataStart.find(rows, DataStart.Content.LINKS, table.separator()), 0, List.of());
        MatrixLayout numbered = bare.firstRow + 1 < rows.size() ? bare.withNumbersForLabels() : null;
        return numbered != null ? numbered : bare.withWordsForLabels();
    }

    /** The layout in which the first row of entries is in fact the columns' labels, or null. */
    private @Nullable MatrixLayout withNumbersForLabels() {
        Row top = rows.get(firstRow);
        // 7 8 9 / 7 0 1 0
        boolean lacksCorner = LinkEntries.isEntry(top.field(0));
        boolean rowsAreWider = top.width() > 2 && rows.get(firstRow + 1).width() > top.width();
        // node 7 8 9 / 7 0 1 0
        MatrixLayout bothSides =
                new MatrixLayout(rows, whole, firstRow + 1, 1, top.fields().subList(lacksCorner ? 0 : 1, top.width()));
        if (bothSides.labelsMatch() && (!lacksCorner || rowsAreWider)) {
            return bothSides;
        }
        // 0 1 2 / 0 1 0 / 1 0 1 / 0 1 0
        MatrixLayout aboveOnly = new MatrixLayout(rows, whole, firstRow + 1, 0, top.fields());
        return aboveOnly.isSquare() && aboveOnly.isUnderNumbers() ? aboveOnly : null;
    }

    private MatrixLayout withWordsForLabels() {
        List<String> above = firstRow > 0 ? rows.get(firstRow - 1).fields() : List.of();
        int width = body().stream().mapToInt(Row::width).max().orElseThrow();
        // a 0 1 / b 1 0
        boolean wordsFirst = body().stream().allMatch(row -> LinkEntries.isSpoilt(row.field(0)));
        if (above.size() > 2) {
            // ,V1,V2 / 1,0,1
            boolean hasCorner = above.size() == width && (above.get(0).isEmpty() || wordsFirst);
            MatrixLayout cornered = new MatrixLayout(rows, whole, firstRow, 1, above.subList(1, above.size()));
            if (hasCorner || cornered.labelsMatch()) {
                return cornered;
            }
        }
        // V1 V2 / 1 0 1 / 2 1 0
        boolean oneNameShort = above.size() == width - 1;
        MatrixLayout rowsLabelled = new MatrixLayout(rows, whole, firstRow, 1, oneNameShort ? above : List.of());
        boolean oneColumnMore = body().size() == width - 1;
        // 1 0 1 0 / 2 1 0 1 / 3 0 1 0
        boolean numberedRows =
                oneColumnMore && width > 3 && new ColumnValues(body(), 0).countsRows() && rowsLabelled.isSymmetric();
        return wordsFirst || oneColumnMore && oneNameShort || numberedRows
                ? rowsLabelled
                : new MatrixLayout(rows, whole, firstRow, 0, above.size() == width ? above : List.of());
    }

    /** Whether a first row of numbers labels the columns. "0 1 2" needs less support than "17 4 9" does. */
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

    /** ",V1,V2 / 2,1,0 / 1,0,1": the rows have the columns' numbers, but in another order. */
    boolean numbersRowsOtherwise() {
        List<String> above =
                labels.stream().map(label -> label.replaceAll("\\D", "")).toList();
        List<String> left =
                body().stream().map(row -> row.field(0).replaceAll("\\D", "")).toList();
        return firstColumn == 1
                && whole
                && !labelsMatch()
                && !above.equals(left)
                && new HashSet<>(above).equals(new HashSet<>(left));
    }

    boolean looksLikeMatrix() {
        // One spoilt entry must not turn a matrix into an edge list.
        if (entries().filter(LinkEntries::isSpoilt).limit(2).count() > 1) {
            return false;
        }
        if (size() <= 2) {
            // 0 1 / 1 0
            boolean twoByTwo = size() == 2 && firstColumn == 0 && isSquare();
            return twoByTwo && (hasEmptyDiagonal() || isLaplacian() || isStochastic()) && !looksLikeEdges();
        }
        // 0 .9 0 / .8 0 1 / 0 .5 0
        boolean probabilities = entries().noneMatch(field -> value(field) < 0 || value(field) > 1);
        if (isSquare()) {
            // 0 12 30 / 12 0 7 / 30 7 0
            boolean full = allowsBlanks() && (!labels.isEmpty() || isSymmetric())
                    || entries().count() == (long) size() * body().size();
            return probabilities || full && (hasEmptyDiagonal() || isSymmetric() || isLaplacian() || size() >= WIDE);
        }
        // 0 1 0 1 / 1 0 1 0 / 0 1 0 1 must be an error, and not an edge list on the sensors 0 and 1.
        boolean lacksRows = size() >= WIDE || firstColumn == 0 && body().size() > 2 && (size() > 3 || isBinary());
        return probabilities && lacksRows;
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

    /** Whether no entry off the diagonal is positive, and each row, or each column, sums to zero. */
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

    /** Whether the entries are weights that sum to 1 in each row. */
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
                .mapToDouble(LinkEntries::value)
                .filter(value -> value != 0)
                .distinct()
                .sorted()
                .toArray();
        int last = values.length - 1;
        if (last < 1) {
            return null;
        }
        // 0 12 -1 / 12 0 7 / -1 7 0
        boolean minusOneAmongDistances = values[0] == -1 && values[1] > 0 && values[last] > 1;
        // 0 12 9999 / 12 0 7 / 9999 7 0
        boolean hugeAmongDistances =
                HUGE.matcher(Long.toString((long) values[last])).matches() && values[last] > 2 * values[last - 1];
        double odd = minusOneAmongDistances ? -1 : hugeAmongDistances ? values[last] : Double.NaN;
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

    /** Whether the fields are 0, 1, 2... or 1, 2, 3... */
    private static boolean isCounting(List<String> fields) {
        int start = fields.indexOf("1") == 0 ? 1 : 0;
        return fields.size() > 2
                && IntStream.range(0, fields.size()).allMatch(i -> fields.get(i).equals(Integer.toString(start + i)));
    }
}
