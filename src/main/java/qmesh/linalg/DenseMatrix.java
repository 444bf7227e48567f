package qmesh.linalg;

import java.util.Arrays;

/** An immutable row-major matrix. It lives on the heap, so that a long solve cannot pile up native memory. */
public record DenseMatrix(int rows, int columns, double[] data) {
    public interface Formula {
        public double at(int row, int column);
    }

    public static DenseMatrix of(int rows, int columns, Formula formula) {
        double[] data = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                data[i * columns + j] = formula.at(i, j);
            }
        }
        return new DenseMatrix(rows, columns, data);
    }

    public static DenseMatrix zero(int rows, int columns) {
        return new DenseMatrix(rows, columns, new double[rows * columns]);
    }

    public static DenseMatrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    /** T = [I; K], which maps x to [x; Kx]. */
    public static DenseMatrix feedback(DenseMatrix gain) {
        int n = gain.columns;
        double[] data = Arrays.copyOf(identity(n).data, n * n + gain.data.length);
        System.arraycopy(gain.data, 0, data, n * n, gain.data.length);
        return new DenseMatrix(n + gain.rows, n, data);
    }

    public double at(int row, int column) {
        return data[row * columns + column];
    }

    public DenseMatrix rowsFrom(int first) {
        return new DenseMatrix(rows - first, columns, Arrays.copyOfRange(data, first * columns, data.length));
    }

    /** The same entries, in the same order, in rows of another length. */
    public DenseMatrix reshaped(int newRows) {
        return new DenseMatrix(newRows, data.length / newRows, data);
    }

    public DenseMatrix transposed() {
        return of(columns, rows, (i, j) -> at(j, i));
    }

    public DenseMatrix absolute() {
        return of(rows, columns, (i, j) -> Math.abs(at(i, j)));
    }

    public DenseMatrix symmetrized() {
        return of(rows, rows, (i, j) -> at(i, j) / 2 + at(j, i) / 2);
    }

    public DenseMatrix plus(double factor, DenseMatrix other) {
        double[] sum = data.clone();
        Entries.addTo(sum, factor, other.data);
        return new DenseMatrix(rows, columns, sum);
    }

    public DenseMatrix plus(DenseMatrix other) {
        return plus(1, other);
    }

    public DenseMatrix minus(DenseMatrix other) {
        return plus(-1, other);
    }

    public DenseMatrix times(double factor) {
        return new DenseMatrix(rows, columns, Entries.times(factor, data));
    }

    public DenseMatrix times(DenseMatrix right) {
        return Products.of(this, false, right);
    }

    public DenseMatrix transposeTimes(DenseMatrix right) {
        return Products.of(this, true, right);
    }

    /** T' this T. */
    public DenseMatrix between(DenseMatrix t) {
        return t.transposeTimes(times(t));
    }

    public double trace() {
        double trace = 0;
        for (int i = 0; i < rows; i++) {
            trace += at(i, i);
        }
        return trace;
    }

    public double largest() {
        return Entries.largest(data);
    }

    public boolean finite() {
        return Entries.finite(data);
    }

    /** The Frobenius norm. */
    public double norm() {
        return Entries.norm(data);
    }

    /** The lower triangle of the symmetric part, weighted so that the vector's norm is the Frobenius norm. */
    public double[] packed() {
        double[] packed = new double[rows * (rows + 1) / 2];
        int next = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < i; j++) {
                packed[next++] = (at(i, j) + at(j, i)) / Math.sqrt(2);
            }
            packed[next++] = at(i, i);
        }
        return packed;
    }

    public static DenseMatrix unpacked(int size, double[] packed) {
        return of(
                size,
                size,
                (i, j) -> packed[Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j)]
                        / (i == j ? 1 : Math.sqrt(2)));
    }
}
