package qmesh.linalg;

import java.util.List;

/** Entry-by-entry work on matrices and vectors held as flat arrays. */
public final class Entries {
    private Entries() {}

    /** The largest magnitude, or NaN if an entry is NaN. */
    public static double largest(double[] a) {
        double largest = 0;
        for (double entry : a) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    public static boolean finite(double[] a) {
        return Double.isFinite(largest(a));
    }

    /** The Euclidean norm, in any units. */
    static double norm(double[] a) {
        double largest = largest(a);
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double unit = Math.scalb(1.0, Math.getExponent(largest));
        double[] scaled = times(1 / unit, a);
        return unit * Math.sqrt(dot(scaled, scaled));
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds {@code factor} times x to y. */
    public static void addTo(double[] y, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            y[i] += factor * x[i];
        }
    }

    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        addTo(product, factor, a);
        return product;
    }

    /** Adds the weighted sum of the terms to y. */
    public static void addTo(double[] y, double[] weights, List<double[]> terms) {
        for (int t = 0; t < weights.length; t++) {
            if (weights[t] != 0) {
                addTo(y, weights[t], terms.get(t));
            }
        }
    }
}
