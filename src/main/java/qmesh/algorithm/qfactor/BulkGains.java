package qmesh.algorithm.qfactor;

import qmesh.linalg.PseudoInverse;

/** {@link QFactor#gamma} for many estimates at once, with the same bits. An instance belongs to one thread at a time. */
public final class BulkGains {
    private final int n;
    private final int m;
    private final double[] inverses;
    private final double[] single;

    /** @param capacity the most estimates that are given at once */
    public BulkGains(int states, int inputs, int capacity) {
        n = states;
        m = inputs;
        inverses = new double[capacity];
        single = new double[(n + m) * (n + m)];
    }

    /** Both {@code g} and the result {@code gains} are indexed by entry, then estimate. */
    public void compute(double[][] g, double[][] gains, int count) {
        if (m > 1) {
            computeEach(g, gains, count);
            return;
        }
        double[] guu = g[g.length - 1];
        for (int i = 0; i < count; i++) {
            inverses[i] = PseudoInverse.of(guu[i]);
        }
        for (double[] entry : g) {
            spoilWhereNotFinite(inverses, entry, count);
        }
        for (int j = 0; j < n; j++) {
            negateProducts(gains[j], inverses, g[n * (n + 1) + j], count);
        }
    }

    private void computeEach(double[][] g, double[][] gains, int count) {
        for (int i = 0; i < count; i++) {
            for (int entry = 0; entry < single.length; entry++) {
                single[entry] = g[entry][i];
            }
            double[] gain = QFactor.gamma(single, n, m);
            for (int entry = 0; entry < gain.length; entry++) {
                gains[entry][i] = gain[entry];
            }
        }
    }

    /** A finite number times zero changes no sum, and any other makes it NaN. */
    private static void spoilWhereNotFinite(double[] values, double[] tested, int count) {
        for (int i = 0; i < count; i++) {
            values[i] += tested[i] * 0;
        }
    }

    private static void negateProducts(double[] out, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = 0 - a[i] * b[i];
        }
    }
}
