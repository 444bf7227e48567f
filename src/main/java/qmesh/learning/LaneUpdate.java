package qmesh.learning;

/**
 * {@link Update} for many sensors with diagonal L_i and one shared U, in arrays indexed by entry, then lane. The two
 * must round alike: a change to the order of operations in one needs the same change in the other.
 */
public final class LaneUpdate {
    private final int n;
    private final int d;
    private final double[] cost;
    private final LaneValueMatrix value;
    private final double[][] pu;
    private final double[] product;
    private final double[] step;

    public LaneUpdate(Learning learning, int capacity) {
        n = learning.states();
        d = learning.dimension();
        cost = learning.cost();
        value = new LaneValueMatrix(learning, capacity);
        pu = new double[n * d][capacity];
        product = new double[capacity];
        step = new double[capacity];
    }

    /**
     * Turns {@code g} from G_i(k) into G_i(k+1).
     *
     * @param l the diagonals of the L_i, by row, then lane
     * @param pull the sums of w_ij (G_j - G_i)
     */
    public void advance(double[][] g, double[][] l, double[][] pull, double[] u, double alpha, double beta, int lanes) {
        double[][] p = value.of(g, lanes);
        for (int entry = 0; entry < pu.length; entry++) {
            combine(pu[entry], u, entry % d, p, entry / d * n, 1, lanes);
        }
        for (int entry = 0; entry < g.length; entry++) {
            int row = entry / d;
            int column = entry % d;
            if (column == 0) {
                Lanes.scale(step, alpha, l[row], lanes);
            }
            combine(product, u, row, pu, column, d, lanes);
            Lanes.innovate(product, step, cost[entry], g[entry], lanes);
            Lanes.advance(g[entry], beta, pull[entry], product, lanes);
        }
    }

    /** The sum over k of U[k][column] times {@code terms[first + k stride]}, two terms to a pass. */
    private void combine(double[] out, double[] u, int column, double[][] terms, int first, int stride, int lanes) {
        int k = 2 - n % 2;
        if (k == 1) {
            Lanes.scale(out, u[column], terms[first], lanes);
        } else {
            Lanes.combine(out, u[column], terms[first], u[d + column], terms[first + stride], lanes);
        }
        for (; k < n; k += 2) {
            int term = first + k * stride;
            Lanes.addCombined(
                    out, u[k * d + column], terms[term], u[(k + 1) * d + column], terms[term + stride], lanes);
        }
    }
}
