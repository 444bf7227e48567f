package qmesh.network.read.survey;

import java.math.BigInteger;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.TextValues;

/** The values in one column of some rows. */
public record ColumnValues(List<Row> rows, int column) {
    private static final BigInteger SMALLEST_STEP = BigInteger.valueOf(5);

    public boolean all(Predicate<String> test) {
        return fields().allMatch(test);
    }

    public boolean any(Predicate<String> test) {
        return fields().anyMatch(test);
    }

    public long distinct() {
        return fields().distinct().count();
    }

    public boolean isUnique() {
        return distinct() == rows.size();
    }

    /** Whether the column has numbers and no words, so that a word above it would be a header. */
    public boolean isNumeric() {
        return any(TextValues::isNumber) && !any(TextValues::isWord);
    }

    /** Whether the values are numbers or times that never fall, and are not all equal. */
    public boolean grows() {
        double[] values = fields().mapToDouble(Times::parse).toArray();
        return values.length > 1
                && values[0] < values[values.length - 1]
                && IntStream.range(1, values.length).allMatch(i -> values[i - 1] <= values[i]);
    }

    /** Whether the values are 0, 1, 2... or 1, 2, 3... */
    public boolean countsRows() {
        int start = !rows.isEmpty() && TextValues.number(rows.get(0).field(column)) == 1 ? 1 : 0;
        return IntStream.range(0, rows.size())
                .allMatch(i -> TextValues.number(rows.get(i).field(column)) == start + i);
    }

    /** Whether the numbers have wide gaps between them, as times and coordinates have and ids seldom do. */
    public boolean isSparse() {
        DoubleSummaryStatistics range = range();
        return range.getMax() - range.getMin() > 2 * distinct();
    }

    /** Whether the values are several multiples of one interval, as the times of a logger are. */
    public boolean isInSteps() {
        BigInteger step = fields().map(field -> BigInteger.valueOf((long) TextValues.number(field)))
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        return all(TextValues::isWhole) && distinct() > 1 && step.compareTo(SMALLEST_STEP) >= 0;
    }

    /** Whether no row has a larger number or time here than in another column. */
    public boolean isAtMost(int other) {
        return rows.stream().allMatch(row -> Times.parse(row.field(column)) <= Times.parse(row.field(other)));
    }

    /** The least, the greatest and the sum of the values; NaN if a field is no number. */
    public DoubleSummaryStatistics range() {
        return fields().mapToDouble(TextValues::number).summaryStatistics();
    }

    private Stream<String> fields() {
        return rows.stream().map(row -> row.field(column));
    }
}
