package qmesh.algorithm.matrix;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import qmesh.algorithm.program.Entrywise;
import qmesh.algorithm.program.Host.Routine;
import qmesh.algorithm.program.Operation;
import qmesh.linalg.DenseMatrix;

/** Linear algebra for one sensor. {@link PlaneAlgebra} does the same operations in the same order. */
final class Routines {
    private Routines() {}

    static Routine of(Operation call) {
        if (call instanceof Calls.Product product) {
            return (arrays, at, lanes) -> multiply(product, arrays[at[1]], arrays[at[2]], arrays[at[0]]);
        }
        if (call instanceof Calls.Reduce reduce) {
            return (arrays, at, lanes) -> arrays[at[0]][0] = reduce(reduce.operation(), arrays[at[1]]);
        }
        if (call instanceof Calls.Factor factor) {
            return (arrays, at, lanes) -> factor(arrays[at[1]], factor.size(), arrays[at[0]]);
        }
        if (call instanceof Calls.Substitute substitute) {
            return (arrays, at, lanes) ->
                    substitute(arrays[at[1]], substitute.size(), arrays[at[2]], substitute.columns(), arrays[at[0]]);
        }
        if (call instanceof Calls.Mapping mapping) {
            return (arrays, at, lanes) ->
                    System.arraycopy(mapping.apply(arrays[at[1]].clone()), 0, arrays[at[0]], 0, arrays[at[0]].length);
        }
        if (call instanceof Calls.Concatenate) {
            return (arrays, at, lanes) -> {
                System.arraycopy(arrays[at[1]], 0, arrays[at[0]], 0, arrays[at[1]].length);
                System.arraycopy(arrays[at[2]], 0, arrays[at[0]], arrays[at[1]].length, arrays[at[2]].length);
            };
        }
        throw new IllegalArgumentException("no routine for " + call);
    }

    /** A^-1 B from the entries of A, and then those of B. */
    static double[] solve(double[] both, int size) {
        DMatrixRMaj a = DMatrixRMaj.wrap(size, size, Arrays.copyOf(both, size * size));
        DMatrixRMaj b =
                DMatrixRMaj.wrap(size, both.length / size - size, Arrays.copyOfRange(both, size * size, both.length));
        DMatrixRMaj x = b.createLike();
        if (!CommonOps_DDRM.solve(a, b, x)) {
            x.fill(Double.NaN);
        }
        return x.data;
    }

    private static void multiply(Calls.Product shape, double[] a, double[] b, double[] out) {
        int inner = shape.inner();
        int columns = shape.columns();
        if (shape.needsBlas()) {
            DenseMatrix product = new DenseMatrix(shape.rows(), inner, a).times(new DenseMatrix(inner, columns, b));
            System.arraycopy(product.data(), 0, out, 0, out.length);
            return;
        }
        for (int row = 0, at = 0; row < shape.rows(); row++) {
            for (int column = 0; column < columns; column++) {
                double sum = a[row * inner] * b[column];
                for (int k = 1; k < inner; k++) {
                    sum += a[row * inner + k] * b[k * columns + column];
                }
                out[at++] = sum;
            }
        }
    }

    private static double reduce(Entrywise operation, double[] entries) {
        double result = entries[0];
        for (int i = 1; i < entries.length; i++) {
            result = switch (operation) {
                case MIN -> Math.min(result, entries[i]);
                case MAX -> Math.max(result, entries[i]);
                default -> result + entries[i];
            };
        }
        return result;
    }

    private static void factor(double[] a, int size, double[] factor) {
        for (int column = 0; column < size; column++) {
            for (int row = column; row < size; row++) {
                double rest = a[row * size + column];
                for (int k = 0; k < column; k++) {
                    rest -= factor[row * size + k] * factor[k * size + column];
                }
                factor[column * size + row] = rest;
            }
            double reciprocal = 1 / factor[column * size + column];
            for (int row = column + 1; row < size; row++) {
                factor[row * size + column] = factor[column * size + row] * reciprocal;
            }
        }
    }

    private static void substitute(double[] factor, int size, double[] b, int columns, double[] x) {
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < size; row++) {
                double rest = b[row * columns + column];
                for (int k = 0; k < row; k++) {
                    rest -= factor[row * size + k] * x[k * columns + column];
                }
                x[row * columns + column] = rest;
            }
            for (int row = size - 1; row >= 0; row--) {
                double rest = x[row * columns + column] * (1 / factor[row * size + row]);
                for (int k = row + 1; k < size; k++) {
                    rest -= factor[k * size + row] * x[k * columns + column];
                }
                x[row * columns + column] = rest;
            }
        }
    }
}
