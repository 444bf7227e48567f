package qmesh.engine.lanes;

/**
 * Computes one entry of own + beta sum_j w_ij (m_j - own) for a tile, two neighbours to a pass. The sum starts from zero
 * and runs in the neighbours' order, as it does for a single sensor.
 */
final class LaneMixer {
    private final History history;
    private final double[] a;
    private final double[] b;
    private final double[] pull;

    LaneMixer(History history, int capacity) {
        this.history = history;
        a = new double[capacity];
        b = new double[capacity];
        pull = new double[capacity];
    }

    /** Nothing is written to {@code out} before all neighbours are heard, so it may be the plane that they are heard from. */
    void mix(Tile tile, int entry, double beta, double[] own, double[] out) {
        Slot[] slots = tile.slots;
        for (int pair = 0; pair < slots.length; pair += 2) {
            slots[pair].hear(history, entry, a);
            slots[pair + 1].hear(history, entry, b);
            double[] v = slots[pair].weights();
            double[] w = slots[pair + 1].weights();
            int lanes = slots[pair].lanes();
            if (slots.length == 2) {
                mixTwo(out, beta, v, a, w, b, own, lanes);
                return;
            } else if (pair == 0) {
                startPull(pull, v, a, w, b, own, lanes);
            } else if (pair + 2 == slots.length && lanes == tile.lanes) {
                mixLastTwo(out, beta, pull, v, a, w, b, own, lanes);
                return;
            } else {
                addPulls(pull, v, a, w, b, own, lanes);
            }
        }
        addScaled(out, own, beta, pull, tile.lanes);
    }

    private static void mixTwo(
            double[] out, double beta, double[] v, double[] a, double[] w, double[] b, double[] own, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double g = own[i];
            out[i] = g + beta * ((0.0 + v[i] * (a[i] - g)) + w[i] * (b[i] - g));
        }
    }

    private static void startPull(
            double[] sum, double[] v, double[] a, double[] w, double[] b, double[] own, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double g = own[i];
            sum[i] = (0.0 + v[i] * (a[i] - g)) + w[i] * (b[i] - g);
        }
    }

    private static void addPulls(
            double[] sum, double[] v, double[] a, double[] w, double[] b, double[] own, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double g = own[i];
            sum[i] = (sum[i] + v[i] * (a[i] - g)) + w[i] * (b[i] - g);
        }
    }

    private static void mixLastTwo(
            double[] out,
            double beta,
            double[] sum,
            double[] v,
            double[] a,
            double[] w,
            double[] b,
            double[] own,
            int lanes) {
        for (int i = 0; i < lanes; i++) {
            double g = own[i];
            out[i] = g + beta * ((sum[i] + v[i] * (a[i] - g)) + w[i] * (b[i] - g));
        }
    }

    private static void addScaled(double[] out, double[] own, double beta, double[] sum, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = own[i] + beta * sum[i];
        }
    }
}
