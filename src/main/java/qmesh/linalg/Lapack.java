package qmesh.linalg;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesv;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyev;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.Arrays;

/**
 * Decompositions by the LAPACK that ND4J brings. They call it directly: ND4J's wrappers throw on the singular and
 * indefinite matrices that are routine here. One that fails, or is given an entry that is not finite, answers with NaN.
 */
public final class Lapack {
    /**
     * Eigenvalues, with an eigenvector in each row of {@code vectors}. A complex pair has the real part of its vector
     * in its first row and the imaginary part in its second.
     */
    public record Spectrum(double[] real, double[] imaginary, DenseMatrix vectors) {
        public double radius() {
            double radius = 0;
            for (int i = 0; i < real.length; i++) {
                radius = Math.max(radius, StrictMath.hypot(real[i], imaginary[i]));
            }
            return radius;
        }
    }

    private Lapack() {}

    /** The x with a x = b. */
    public static double[] solve(DenseMatrix a, double[] b) {
        int n = a.rows();
        double[] x = b.clone();
        double[] work = a.transposed().data();
        if (!a.finite() || Blas.status(() -> LAPACKE_dgesv(LAPACK_COL_MAJOR, n, 1, work, n, new int[n], x, n)) != 0) {
            Arrays.fill(x, Double.NaN);
        }
        return x;
    }

    public static boolean isPositiveDefinite(DenseMatrix symmetric) {
        int n = symmetric.rows();
        double[] work = symmetric.data().clone();
        return symmetric.finite() && Blas.status(() -> LAPACKE_dpotrf(LAPACK_COL_MAJOR, (byte) 'L', n, work, n)) == 0;
    }

    public static Spectrum symmetricSpectrum(DenseMatrix symmetric) {
        int n = symmetric.rows();
        double[] values = new double[n];
        double[] vectors = symmetric.data().clone();
        if (!symmetric.finite()
                || Blas.status(() -> LAPACKE_dsyev(LAPACK_COL_MAJOR, (byte) 'V', (byte) 'L', n, vectors, n, values))
                        != 0) {
            Arrays.fill(values, Double.NaN);
        }
        return new Spectrum(values, new double[n], new DenseMatrix(n, n, vectors));
    }

    public static Spectrum spectrum(DenseMatrix a, boolean withVectors) {
        int n = a.rows();
        double[] real = new double[n];
        double[] imaginary = new double[n];
        double[] vectors = new double[n * n];
        byte job = (byte) (withVectors ? 'V' : 'N');
        double[] work = a.transposed().data();
        double[] unused = new double[1];
        if (!a.finite()
                || Blas.status(() -> LAPACKE_dgeev(
                                LAPACK_COL_MAJOR, (byte) 'N', job, n, work, n, real, imaginary, unused, 1, vectors, n))
                        != 0) {
            Arrays.fill(real, Double.NaN);
        }
        return new Spectrum(real, imaginary, new DenseMatrix(n, n, vectors));
    }
}
