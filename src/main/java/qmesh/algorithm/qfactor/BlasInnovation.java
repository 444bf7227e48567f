package qmesh.algorithm.qfactor;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetri_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrmm;

import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;
import qmesh.linalg.Blas;
import qmesh.linalg.Equilibration;
import qmesh.linalg.NativeBlock;
import qmesh.linalg.Natives;
import qmesh.linalg.NegativeEigenvalues;
import qmesh.linalg.PseudoInverse;
import qmesh.linalg.Symmetry;

/**
 * The innovation for large plants, on ND4J arrays. It calls ND4J's BLAS on them directly, since dispatching an
 * operation allocates and takes as long as a whole product.
 *
 * <p>Each thread keeps one instance, so native memory grows with the threads and not with sensors or runs.
 */
final class BlasInnovation {
    /** Past this condition number Guu goes to the pseudo-inverse. */
    private static final double MAX_CONDITION = 1e6;

    private static final ThreadLocal<@Nullable BlasInnovation> OF_THREAD = new ThreadLocal<>();

    private final int n;
    private final int m;
    private final int d;
    /** Holds G, then Pi(G) in its leading block, then the result. */
    private final NativeBlock square;

    private final NativeBlock noise;
    private final NativeBlock inverse;
    /** Holds Guu+ Gux, then Pi(G) U. */
    private final NativeBlock partial;

    private final DoublePointer gxu;
    private final DoublePointer gux;
    private final double[] guu;
    private final double[] guuInverse;
    private final double[] inversionWork;
    private final int[] pivots;
    private final double[] p;

    private BlasInnovation(int states, int inputs) {
        n = states;
        m = inputs;
        d = states + inputs;
        square = NativeBlock.of(d, d);
        noise = NativeBlock.of(n, d);
        inverse = NativeBlock.of(m, m);
        partial = NativeBlock.of(n, d);
        gxu = square.from(0, n);
        gux = square.from(n, 0);
        guu = new double[m * m];
        guuInverse = new double[m * m];
        inversionWork = new double[m];
        pivots = new int[m];
        p = new double[n * n];
    }

    static Innovation of(Magnitudes magnitudes, boolean safeguard) {
        double[] stateWeights = magnitudes.stateWeights();
        double[] inputWeights = magnitudes.inputWeights();
        Natives.loadArrays();
        return (g, u, product) -> {
            Blas.enter();
            try {
                BlasInnovation own = ofThread(stateWeights.length, inputWeights.length);
                own.invertGuu(g, inputWeights);
                own.apply(g, u, safeguard, stateWeights, product);
            } finally {
                Blas.leave();
            }
        };
    }

    private static BlasInnovation ofThread(int states, int inputs) {
        BlasInnovation kept = OF_THREAD.get();
        if (kept != null) {
            if (kept.n == states && kept.m == inputs) {
                return kept;
            }
            OF_THREAD.remove();
            for (NativeBlock block : List.of(kept.square, kept.noise, kept.inverse, kept.partial)) {
                block.array().close();
            }
        }
        BlasInnovation fresh = new BlasInnovation(states, inputs);
        OF_THREAD.set(fresh);
        return fresh;
    }

    private void apply(double[] g, double[] u, boolean safeguard, double[] stateWeights, double[] product) {
        square.buffer().put(0, g, 0, d * d);
        noise.buffer().put(0, u, 0, n * d);
        DoublePointer value = square.pointer();
        DoublePointer work = partial.pointer();
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, n, m, 1, inverse.pointer(), m, gux, d, 0, work, n);
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, m, -1, gxu, d, work, n, 1, value, d);
        if (safeguard) {
            symmetrizeValue();
            // Lower in LAPACK's column-major order is upper here: Pi(G) = R' R.
            if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', n, value, d) == 0) {
                multiplyByRoot(product);
                return;
            }
            NegativeEigenvalues.remove(p, stateWeights);
            storeValue();
        }
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, d, n, 1, value, d, noise.pointer(), d, 0, work, d);
        cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, d, d, n, 1, noise.pointer(), d, work, d, 0, value, d);
        square.buffer().get(0, product, 0, d * d);
    }

    /** (R U)' (R U) takes half the multiplications of U' (P U), which pays for the test of definiteness. */
    private void multiplyByRoot(double[] product) {
        DoublePointer root = square.pointer();
        DoublePointer u = noise.pointer();
        cblas_dtrmm(CblasRowMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, n, d, 1, root, d, u, d);
        cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, d, n, 1, u, d, 0, square.pointer(), d);
        square.buffer().get(0, product, 0, d * d);
        Symmetry.mirror(product, d);
    }

    private void invertGuu(double[] g, double[] weights) {
        for (int row = 0; row < m; row++) {
            System.arraycopy(g, (n + row) * d + n, guu, row * m, m);
        }
        Equilibration.apply(guu, weights);
        // LAPACK sees the transpose, and the inverse of that is the transposed inverse.
        System.arraycopy(guu, 0, guuInverse, 0, guu.length);
        boolean inverted = LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, m, m, guuInverse, m, pivots) == 0
                && LAPACKE_dgetri_work(LAPACK_COL_MAJOR, m, guuInverse, m, pivots, inversionWork, m) == 0
                && largestRowSum(guu) * largestRowSum(guuInverse) <= MAX_CONDITION;
        double[] result = inverted ? guuInverse : PseudoInverse.of(guu, m);
        Equilibration.apply(result, weights);
        inverse.buffer().put(0, result);
    }

    private double largestRowSum(double[] matrix) {
        double largest = 0;
        for (int row = 0; row < m; row++) {
            double sum = 0;
            for (int column = 0; column < m; column++) {
                sum += Math.abs(matrix[row * m + column]);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    private void symmetrizeValue() {
        for (int row = 0; row < n; row++) {
            square.buffer().get(row * d, p, row * n, n);
        }
        ValueMatrix.symmetrize(p, n);
        storeValue();
    }

    private void storeValue() {
        for (int row = 0; row < n; row++) {
            square.buffer().put(row * d, p, row * n, n);
        }
    }
}
