package qmesh.learning;

/**
 * Loops over one entry of many sensors, a lane for each. HotSpot vectorizes a loop only if it is small and all its
 * arrays share one index, hence a method for each and no offsets.
 */
public final class Lanes {
    private Lanes() {}

    /** sum += weight (other - own) */
    public static void addPull(double[] sum, double[] weight, double[] other, double[] own, int lanes) {
        for (int i = 0; i < lanes; i++) {
            sum[i] += weight[i] * (other[i] - own[i]);
        }
    }

    public static void add(double[] sum, double[] term, int lanes) {
        for (int i = 0; i < lanes; i++) {
            sum[i] += term[i];
        }
    }

    public static void addAbsolute(double[] sum, double[] term, int lanes) {
        for (int i = 0; i < lanes; i++) {
            sum[i] += Math.abs(term[i]);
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

    static void combine(double[] out, double a, double[] x, double b, double[] y, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    static void addCombined(double[] sum, double a, double[] x, double b, double[] y, int lanes) {
        for (int i = 0; i < lanes; i++) {
            sum[i] = (sum[i] + a * x[i]) + b * y[i];
        }
    }

    /** product = step ((cost + product) - g) */
    static void innovate(double[] product, double[] step, double cost, double[] g, int lanes) {
        for (int i = 0; i < lanes; i++) {
            product[i] = step[i] * ((cost + product[i]) - g[i]);
        }
    }

    /** g = (g + beta pull) + innovation */
    static void advance(double[] g, double beta, double[] pull, double[] innovation, int lanes) {
        for (int i = 0; i < lanes; i++) {
            g[i] = (g[i] + beta * pull[i]) + innovation[i];
        }
    }
}
