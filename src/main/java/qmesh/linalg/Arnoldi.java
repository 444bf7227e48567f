package qmesh.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An orthonormal basis of a Krylov space, and the two methods built on it: GMRES (Saad and Schultz, 1986) and
 * Arnoldi's method for the rightmost eigenvalue. Both need only the operator's action.
 */
public final class Arnoldi {
    /** An approximate eigenpair; the residual is relative to the value. */
    public record Eigenpair(double value, double[] vector, double residual) {}

    private static final int STEPS_BETWEEN_CHECKS = 8;
    private static final double ROUND_OFF = 1e-15;

    private final UnaryOperator<double[]> operator;
    private final List<double[]> basis = new ArrayList<>();
    /** The columns of the Hessenberg matrix. */
    private final List<double[]> columns = new ArrayList<>();

    private Arnoldi(UnaryOperator<double[]> operator, double[] start) {
        this.operator = operator;
        basis.add(Entries.times(1 / Entries.norm(start), start));
    }

    /**
     * The x with operator(x) = b to a relative residual of {@code tolerance}, or to the round-off of x if that is more,
     * or the best after {@code steps}. The operator's norm should be near 1.
     */
    public static double[] solve(UnaryOperator<double[]> operator, double[] b, double tolerance, int steps) {
        double[] rotated = new double[steps + 1];
        rotated[0] = Entries.norm(b);
        double goal = tolerance * rotated[0];
        double[] cosines = new double[steps];
        double[] sines = new double[steps];
        Arnoldi space = new Arnoldi(operator, b);
        double[] weights = {};
        for (int k = 0; k < steps && Math.abs(rotated[k]) > goal + ROUND_OFF * Entries.norm(weights); k++) {
            double[] column = space.extend();
            for (int i = 0; i < k; i++) {
                rotate(column, i, cosines[i], sines[i]);
            }
            double length = StrictMath.hypot(column[k], column[k + 1]);
            cosines[k] = column[k] / length;
            sines[k] = column[k + 1] / length;
            rotate(column, k, cosines[k], sines[k]);
            rotate(rotated, k, cosines[k], sines[k]);
            weights = space.backSubstitute(rotated);
        }
        return weights.length == 0 ? b : space.combine(weights);
    }

    /** The eigenvalue of largest real part, to a residual of {@code tolerance}, or the best after {@code steps}. */
    public static Eigenpair rightmost(UnaryOperator<double[]> operator, double[] start, double tolerance, int steps) {
        Arnoldi space = new Arnoldi(operator, start);
        for (int size = 1; ; size++) {
            double[] column = space.extend();
            boolean exhausted = !(column[size] > tolerance * Entries.norm(column));
            if (exhausted || size == steps || size % STEPS_BETWEEN_CHECKS == 0) {
                Eigenpair pair = space.rightmostRitzPair();
                if (exhausted || size == steps || pair.residual() <= tolerance) {
                    return pair;
                }
            }
        }
    }

    private Eigenpair rightmostRitzPair() {
        int size = columns.size();
        DenseMatrix hessenberg = DenseMatrix.of(size, size, (i, j) -> i <= j + 1 ? columns.get(j)[i] : 0);
        Lapack.Spectrum spectrum = Lapack.spectrum(hessenberg, true);
        int best = 0;
        for (int i = 1; i < size; i++) {
            best = spectrum.real()[i] > spectrum.real()[best] ? i : best;
        }
        double[] weights = new double[size];
        System.arraycopy(spectrum.vectors().data(), best * size, weights, 0, size);
        double value = spectrum.real()[best];
        double miss = Math.abs(columns.get(size - 1)[size] * weights[size - 1]) + Math.abs(spectrum.imaginary()[best]);
        return new Eigenpair(value, combine(weights), miss == 0 ? 0 : miss / Math.abs(value));
    }

    private double[] extend() {
        int size = basis.size();
        double[] next = operator.apply(basis.get(size - 1));
        double[] column = new double[size + 1];
        // A second pass of Gram-Schmidt keeps the basis orthogonal to round-off.
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < size; i++) {
                double overlap = Entries.dot(next, basis.get(i));
                column[i] += overlap;
                Entries.addTo(next, -overlap, basis.get(i));
            }
        }
        column[size] = Entries.norm(next);
        basis.add(Entries.times(1 / column[size], next));
        columns.add(column);
        return column;
    }

    /** Solves with the columns, once rotations have made them triangular. */
    private double[] backSubstitute(double[] right) {
        double[] x = Arrays.copyOf(right, columns.size());
        for (int j = x.length - 1; j >= 0; j--) {
            double[] column = columns.get(j);
            x[j] /= column[j];
            for (int i = 0; i < j; i++) {
                x[i] -= x[j] * column[i];
            }
        }
        return x;
    }

    private double[] combine(double[] weights) {
        double[] sum = new double[basis.get(0).length];
        Entries.addTo(sum, weights, basis);
        return sum;
    }

    private static void rotate(double[] vector, int i, double cosine, double sine) {
        double upper = vector[i];
        vector[i] = cosine * upper + sine * vector[i + 1];
        vector[i + 1] = cosine * vector[i + 1] - sine * upper;
    }
}
