package qmesh.network.read.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.input.LinkEntries;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.Totals;

/**
 * The parts of a table that surround its matrix: totals below, and totals, remarks or the rows' labels at its sides.
 */
final class MatrixMargins {
    private final List<Row> all;
    private final int widest;
    /** The matrix is in the columns from {@code left} up to {@code right}. */
    private int left;

    private int right;
    /** The column of the rows' labels, if it is in the margin. */
    private int labelColumn = -1;

    private @Nullable Row unnamedTotals;

    MatrixMargins(Survey table) {
        all = table.rows();
        List<Row> filled = all.stream().filter(row -> !isNamedTotals(row)).toList();
        widest = filled.stream().mapToInt(Row::width).max().orElseThrow();
        right = widest;
        Row header = filled.stream()
                .filter(row -> row.width() >= widest - 1)
                .findFirst()
                .orElseThrow();
        List<Row> body = filled.stream()
                .filter(row -> row.width() > 1 && row.hasNumbers())
                .toList();
        List<Row> below = body.stream()
                .filter(row -> row != header || !isAboveNumbers(header, body))
                .toList();
        if (below.isEmpty()) {
            return;
        }
        if (table.isWhole() && widest > below.size() + 1 && startsWithLabels(header, below)) {
            right = below.size() + 1;
            return;
        }
        while (right > 2 && isMargin(header, new ColumnValues(below, right - 1))) {
            right--;
        }
        findLabels(header, below);
        if (table.isWhole() && below.size() > 3 && right == widest && filled.size() == all.size()) {
            findUnnamedTotals(header, below);
        }
    }

    /** A row without its margin, and with its label first. */
    Row trim(Row row) {
        if (right == widest) {
            return row;
        }
        List<String> fields =
                new ArrayList<>(row.fields().subList(Math.min(left, row.width()), Math.min(right, row.width())));
        if (labelColumn >= 0) {
            fields.add(0, row.field(labelColumn));
        }
        return new Row(row.line(), fields, row.afterGap());
    }

    boolean isTotals(Row row) {
        return row == unnamedTotals || isNamedTotals(row);
    }

    /** The surveyed rows of the matrix itself, with its titles and header. */
    List<Row> rows() {
        return all.stream().filter(row -> !isTotals(row)).map(this::trim).toList();
    }

    /** Where one of {@link #rows} is in the table. */
    int indexOf(int row) {
        return IntStream.range(0, all.size())
                .filter(at -> !isTotals(all.get(at)))
                .toArray()[row];
    }

    void note(GraphBuilder graph) {
        if (right < widest) {
            graph.note(
                    labelColumn >= 0
                            ? "the labels were taken from column " + (labelColumn + 1)
                            : "the columns from " + (right + 1) + " on were taken for remarks or totals, and left out");
        }
    }

    /** A header may end in "Total" too, so a label at the right counts only in the last row. */
    private boolean isNamedTotals(Row row) {
        return row.line() > all.get(0).line()
                && (Totals.isLabel(row.field(0))
                        || row == all.get(all.size() - 1)
                                && !TextValues.isWord(row.field(0))
                                && Totals.isLabel(row.field(row.width() - 1)))
                && row.hasNumbers();
    }

    /** A header whose labels are numbers still has a word or nothing somewhere above the numbers. */
    private static boolean isAboveNumbers(Row header, List<Row> body) {
        return body.size() > 1
                && IntStream.range(0, body.get(1).width())
                        .anyMatch(column -> !LinkEntries.isEntry(header.field(column))
                                && LinkEntries.isEntry(body.get(1).field(column))
                                && (!header.field(column).isEmpty() || column == 0));
    }

    /** Whether the first columns are named after the rows, so that any others are no part of the matrix. */
    private static boolean startsWithLabels(Row header, List<Row> below) {
        Set<String> left = new HashSet<>(header.fields().subList(1, below.size() + 1));
        return below.size() > 2
                && header != below.get(0)
                && TextValues.isWord(header.field(below.size() + 1))
                && below.stream().allMatch(row -> left.remove(row.field(0)))
                && !new ColumnValues(below, below.size() + 1).all(field -> field.matches("[01]"));
    }

    private boolean isMargin(Row header, ColumnValues column) {
        // Numbers as labels count the rows of a matrix that is square without them.
        boolean numbering = column.column() == widest - 1
                && column.rows().size() == column.column()
                && column.column() > 2
                && column.countsRows()
                && !new ColumnValues(column.rows(), 0).countsRows();
        return numbering || Totals.isLabel(header.field(column.column())) || isWords(column);
    }

    private static boolean isWords(ColumnValues column) {
        return column.any(LinkEntries::isSpoilt) && !column.any(TextValues::isNumber);
    }

    /** Labels at the right are those that the header has too, or else the only ones that there are. */
    private void findLabels(Row header, List<Row> below) {
        Set<String> names = new HashSet<>(header.fields());
        boolean wordsFirst = isWords(new ColumnValues(below, 0));
        boolean bare = !wordsFirst && !header.field(0).isEmpty() && below.size() == right;
        for (int column = right; column < widest && labelColumn < 0; column++) {
            ColumnValues labels = new ColumnValues(below, column);
            if (labels.isUnique()
                    && !labels.any(String::isEmpty)
                    && (bare || below.size() > 1 && labels.all(names::contains))) {
                labelColumn = column;
                while (left < right && isWords(new ColumnValues(below, left))) {
                    left++;
                }
            }
        }
    }

    /**
     * Finds a last row of the columns' sums, under a label of any language or none, perhaps with a column of the rows'
     * sums.
     */
    private void findUnnamedTotals(Row header, List<Row> below) {
        List<Row> above = below.subList(0, below.size() - 1);
        Row last = below.get(above.size());
        int size = above.size();
        int first = header != below.get(0)
                        && widest == size + 1
                        && !TextValues.isNumber(last.field(0))
                        && !header.fields().subList(1, header.width()).contains(last.field(0))
                ? 1
                : 0;
        boolean sums = (widest == size || widest == size + 1)
                && IntStream.range(first, widest)
                        .allMatch(column -> Totals.isSum(
                                TextValues.number(last.field(column)),
                                new ColumnValues(above, column).range().getSum()));
        if (sums && widest - first == size) {
            unnamedTotals = last;
        } else if (sums
                && TextValues.number(last.field(size)) != 0
                && above.stream().allMatch(row -> endsInSum(row, size))) {
            unnamedTotals = last;
            right = size;
        }
    }

    private static boolean endsInSum(Row row, int entries) {
        return Totals.isSum(
                TextValues.number(row.field(entries)),
                row.fields().stream()
                        .limit(entries)
                        .mapToDouble(TextValues::number)
                        .sum());
    }
}
