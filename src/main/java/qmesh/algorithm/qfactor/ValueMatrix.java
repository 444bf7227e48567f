package qmesh.algorithm.qfactor;

import qmesh.linalg.NegativeEigenvalues;

/**
 * Pi(G), safeguarded on request. Gaussian elimination of the inputs gives it whenever Guu is comfortably invertible,
 * and the pseudo-inverse otherwise.
 */
public final class ValueMatrix {
    /** A pivot below this share of the equilibrated Guu's entries would cost more than four digits. */
    public static final double PIVOT_SHARE = 1e-4;

    /** Below this a pivot's reciprocal may overflow. */
    public static final double SMALLEST_PIVOT = 1e-300;

    private final int n;
    private final int d;
    private final boolean safeguard;
    private final double[] stateWeights;
    private final double[] inputWeights;
    private final double[] work;
    private final double[] p;

    public ValueMatrix(Magnitudes magnitudes, boolean safeguard) {
        n = magnitudes.states();
        d = n + magnitudes.inputs();
        stateWeights = magnitudes.stateWeights();
        inputWeights = magnitudes.inputWeights();
        this.safeguard = safeguard;
        work = new double[d * d];
        p = new double[n * n];
    }

    /** The n x n result, valid until the next call. */
    public double[] of(double[] g) {
        if (!eliminateInputs(g)) {
            System.arraycopy(QFactor.pi(g, n, d - n), 0, p, 0, p.length);
        }
        if (safeguard) {
            symmetrize(p, n);
            if (!positiveDefinite()) {
                NegativeEigenvalues.remove(p, stateWeights);
            }
        }
        return p;
    }

    private boolean eliminateInputs(double[] g) {
        double size = 0;
        for (int row = n; row < d; row++) {
            for (int column = n; column < d; column++) {
                size += Math.abs(g[row * d + column]) * (inputWeights[row - n] * inputWeights[column - n]);
            }
        }
        double[] source = g;
        for (int last = d - 1; last >= n; last--) {
            double share = PIVOT_SHARE / (inputWeights[last - n] * inputWeights[last - n]);
            if (!(Math.abs(source[last * d + last]) > share * size + SMALLEST_PIVOT)) {
                return false;
            }
            eliminate(source, d, last, last == n ? p : work, last == n ? n : d);
            source = work;
        }
        return true;
    }

    private boolean positiveDefinite() {
        double[] source = p;
        for (int last = n - 1; last >= 0; last--) {
            if (!(source[last * n + last] > 0)) {
                return false;
            }
            eliminate(source, n, last, work, n);
            source = work;
        }
        return true;
    }

    /** Writes the Schur complement of the entry (last, last) in the block that ends with it. */
    private static void eliminate(double[] source, int width, int last, double[] target, int targetWidth) {
        double pivot = source[last * width + last];
        for (int row = 0; row < last; row++) {
            double factor = source[row * width + last] / pivot;
            for (int column = 0; column < last; column++) {
                target[row * targetWidth + column] =
                        source[row * width + column] - factor * source[last * width + column];
            }
        }
    }

    static void symmetrize(double[] p, int n) {
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < row; column++) {
                double mean = 0.5 * (p[row * n + column] + p[column * n + row]);
                p[row * n + column] = mean;
                p[column * n + row] = mean;
            }
        }
    }
}
