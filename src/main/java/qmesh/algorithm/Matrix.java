package qmesh.algorithm;

import java.util.function.UnaryOperator;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A matrix of a {@link MatrixAlgorithm}. It stands for the values of every sensor in every round, so it has a shape but
 * shows no entries. Operations return a new matrix and change none. Rows and columns count from 0.
 *
 * <p>In an entrywise operation the shapes must be equal, unless one is 1 x 1: that number then stands in every entry. A
 * <em>condition</em> is a matrix that has 1 where it holds and 0 elsewhere, so {@link #min} is "and" and {@link #max} is
 * "or".
 */
public interface Matrix {
    /** The number of rows. */
    int rows();

    /** The number of columns. */
    int columns();

    /** A number as a 1 x 1 matrix, like {@link Agent#constant(double)}. */
    Matrix constant(double value);

    /** The entrywise sum. */
    Matrix plus(Matrix other);

    /** Adds a number to every entry. */
    default Matrix plus(double number) {
        return plus(constant(number));
    }

    /** The entrywise difference. */
    Matrix minus(Matrix other);

    /** Subtracts a number from every entry. */
    default Matrix minus(double number) {
        return minus(constant(number));
    }

    /** The matrix product. A 1 x 1 factor on either side scales the other. */
    Matrix times(Matrix other);

    /** Multiplies every entry by a number. */
    default Matrix times(double number) {
        return times(constant(number));
    }

    /** The entrywise product. */
    Matrix timesEach(Matrix other);

    /** The entrywise quotient. */
    Matrix dividedBy(Matrix other);

    /** Divides every entry by a number. */
    default Matrix dividedBy(double number) {
        return dividedBy(constant(number));
    }

    /** What is left of every entry after division by a number; it has the sign of that number. */
    default Matrix modulo(double divisor) {
        return minus(dividedBy(divisor).floor().times(divisor));
    }

    /** The entrywise minimum. */
    Matrix min(Matrix other);

    /** Lowers every entry to at most a number. */
    default Matrix min(double number) {
        return min(constant(number));
    }

    /** The entrywise maximum. */
    Matrix max(Matrix other);

    /** Raises every entry to at least a number. */
    default Matrix max(double number) {
        return max(constant(number));
    }

    /** Every entry with the other sign. */
    Matrix negated();

    /** The size of every entry. */
    Matrix abs();

    /** -1, 0 or 1 for every entry. */
    Matrix sign();

    /** Every entry rounded down. */
    Matrix floor();

    /** The square root of every entry. */
    Matrix sqrt();

    /** The exponential of every entry. */
    Matrix exp();

    /** The natural logarithm of every entry. */
    Matrix log();

    /** A power of every entry. */
    Matrix power(double exponent);

    /** The condition that an entry is above the other's. It does not hold for NaN. */
    Matrix above(Matrix other);

    /** The condition that an entry is above a number. */
    default Matrix above(double number) {
        return above(constant(number));
    }

    /** The condition that an entry is below the other's. It does not hold for NaN. */
    Matrix below(Matrix other);

    /** The condition that an entry is below a number. */
    default Matrix below(double number) {
        return below(constant(number));
    }

    /** The opposite of this condition. */
    default Matrix not() {
        return select(constant(0), constant(1));
    }

    /** {@code ifTrue} where this condition holds, and {@code ifFalse} elsewhere. A NaN that is not chosen does no harm. */
    Matrix select(Matrix ifTrue, Matrix ifFalse);

    /** The sum of all entries, 1 x 1. */
    Matrix sum();

    /** The sum of a square matrix's diagonal, 1 x 1. */
    default Matrix trace() {
        return diagonal().sum();
    }

    /** The largest entry, 1 x 1. */
    Matrix largest();

    /** The smallest entry, 1 x 1. */
    Matrix smallest();

    /** The Frobenius norm, 1 x 1. */
    default Matrix norm() {
        return timesEach(this).sum().sqrt();
    }

    /** The transpose. */
    Matrix transposed();

    /** The mean of a square matrix and its transpose. */
    default Matrix symmetrized() {
        return plus(transposed()).times(0.5);
    }

    /** The diagonal of a square matrix, as a column. */
    Matrix diagonal();

    /** One entry, 1 x 1. */
    default Matrix entry(int row, int column) {
        return pickRows(row).pickColumns(column);
    }

    /** The block of the given shape whose first entry is at (row, column). */
    Matrix block(int row, int column, int rows, int columns);

    /** The given rows, in that order and as often as they are given. */
    Matrix pickRows(int... rows);

    /** The given columns, in that order and as often as they are given. */
    Matrix pickColumns(int... columns);

    /** The same entries, row by row, in another shape. */
    Matrix reshaped(int rows, int columns);

    /** [this; lower]. */
    Matrix stackedOn(Matrix lower);

    /** [this, right]. */
    Matrix beside(Matrix right);

    /** The X with this X = b, by elimination with partial pivoting. It is not finite if this is singular. */
    Matrix solve(Matrix b);

    /** The same for a symmetric positive definite matrix, and far faster in lanes. It reads only the lower triangle. */
    Matrix solvePositiveDefinite(Matrix b);

    /**
     * The smallest pivot of this symmetric matrix once it is scaled to a unit diagonal, 1 x 1. It is 1 for a positive
     * diagonal matrix, near 0 for one that is nearly singular, and 0 for one that is not positive definite.
     */
    Matrix definiteness();

    /**
     * Computes whatever is missing here on plain arrays, for each sensor in each round. The function must keep nothing and
     * draw nothing.
     *
     * @param function from a copy of the entries, row by row, to those of a matrix of the given shape
     */
    Matrix map(int rows, int columns, UnaryOperator<double[]> function);

    /** The same with ND4J, whose operations each take some microseconds. */
    Matrix mapNd4j(int rows, int columns, UnaryOperator<INDArray> function);
}
