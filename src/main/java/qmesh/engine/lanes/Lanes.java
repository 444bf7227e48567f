package qmesh.engine.lanes;

import java.util.Arrays;

/**
 * Loops over one entry of many sensors, a lane for each. HotSpot vectorizes a loop only if it is small and all its
 * arrays share one index, hence a method for each and no offsets.
 */
final class Lanes {
    private Lanes() {}

    static void add(double[] sum, double[] term, int lanes) {
        for (int i = 0; i < lanes; i++) {
            sum[i] += term[i];
        }
    }

    /** Turns each value into zero if it is at most the limit, and into something else if not. */
    static void keepExcess(double[] values, double limit, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double excess = values[i] - limit;
            values[i] = excess + Math.abs(excess);
        }
    }

    /** Gives {@code lanes} if there is none. The JIT vectorizes no loop with a comparison, but has this search built in. */
    static int nextNonZero(double[] values, double[] zeros, int from, int lanes) {
        int found = Arrays.mismatch(values, from, lanes, zeros, from, lanes);
        return found < 0 ? lanes : from + found;
    }

    /** out = from + |a| + |b| + |c| */
    static void addSizes(double[] out, double[] from, double[] a, double[] b, double[] c, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = from[i] + Math.abs(a[i]) + Math.abs(b[i]) + Math.abs(c[i]);
        }
    }

    static void divide(double[] out, double[] a, double[] b, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = a[i] / b[i];
        }
    }

    static void subtractProduct(double[] out, double[] from, double[] a, double[] b, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = from[i] - a[i] * b[i];
        }
    }

    static void average(double[] a, double[] b, int lanes) {
        for (int i = 0; i < lanes; i++) {
            a[i] = 0.5 * (a[i] + b[i]);
        }
        System.arraycopy(a, 0, b, 0, lanes);
    }
}
