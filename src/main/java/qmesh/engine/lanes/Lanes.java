package qmesh.engine.lanes;

import java.util.Arrays;

/**
 * Loops over one entry of many sensors, a lane for each. HotSpot vectorizes a loop only if it is small and all its
 * arrays share one index, hence a method for each and no offsets.
 */
final class Lanes {
    private Lanes() {}

    /** out = 0 + v (a - own) + w (b - own) */
    static void twoPulls(double[] out, double[] v, double[] a, double[] w, double[] b, double[] own, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double g = own[i];
            out[i] = (0.0 + v[i] * (a[i] - g)) + w[i] * (b[i] - g);
        }
    }

    /** sum = sum + v (a - own) + w (b - own) */
    static void addPulls(double[] sum, double[] v, double[] a, double[] w, double[] b, double[] own, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double g = own[i];
            sum[i] = (sum[i] + v[i] * (a[i] - g)) + w[i] * (b[i] - g);
        }
    }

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

    static void scale(double[] out, double a, double[] x, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = a * x[i];
        }
    }

    /** out = from + a x + b y */
    static void addTerms(double[] out, double[] from, double a, double[] x, double b, double[] y, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = (from[i] + a * x[i]) + b * y[i];
        }
    }

    static void multiply(double[] out, double[] a, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a[i] * x[i];
        }
    }

    /** out = a x + b y */
    static void twoProducts(double[] out, double[] a, double[] x, double[] b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a[i] * x[i] + b[i] * y[i];
        }
    }

    /** sum = sum + a x + b y */
    static void addProducts(double[] sum, double[] a, double[] x, double[] b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] = (sum[i] + a[i] * x[i]) + b[i] * y[i];
        }
    }

    /** The sum over k below {@code count} of {@code a[i + k iStride] x[j + k jStride]}, in that order. */
    static void dot(
            double[] out,
            double[][] a,
            int i,
            int iStride,
            double[][] x,
            int j,
            int jStride,
            int count,
            int from,
            int to) {
        int first = 2 - count % 2;
        if (first == 1) {
            multiply(out, a[i], x[j], from, to);
        } else {
            twoProducts(out, a[i], x[j], a[i + iStride], x[j + jStride], from, to);
        }
        for (int k = first; k < count; k += 2) {
            int atA = i + k * iStride;
            int atX = j + k * jStride;
            addProducts(out, a[atA], x[atX], a[atA + iStride], x[atX + jStride], from, to);
        }
    }

    static void addScaled(double[] sum, double a, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += a * x[i];
        }
    }
}
