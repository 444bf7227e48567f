package qmesh.algorithm.qfactor;

import java.util.Arrays;
import java.util.stream.IntStream;
import qmesh.linalg.Entries;
import qmesh.linalg.Equilibration;

/**
 * The order of magnitude of each diagonal entry of G, for the few steps that compare one state or input with another:
 * the test of a pivot, the safeguard, the start from a singular cost, and starting over. A magnitude changes with the
 * units exactly as that entry does, so these steps do the same in any units. Where the magnitudes are alike, the steps
 * work in the units as written.
 *
 * <p>The magnitude of a state or input is its own cost, or that of its largest effect on a later state if that is more.
 * For a state without a cost of its own, the least cost of moving it is an upper bound.
 */
public final class Magnitudes {
    /** Near the edge of solvability the first samples may have no solution, so G starts over past this growth. */
    private static final double LARGEST_GROWTH = 1e10;

    /** A start that is too large is slow to forget, so no size is guessed higher than this many times its lower bound. */
    private static final double LARGEST_GUESS = 1e3;

    private static final double SPREAD = Equilibration.WIDEST_SPREAD;

    private final int states;
    private final double[] sizes;

    /** A variable without a cost could have any magnitude between these two. */
    private final double[] least;

    private final double[] most;

    /** How many times more than its effect an input can cost. An unstable plant's G is larger by as much. */
    private final double expense;

    private final boolean statesAlike;

    private Magnitudes(int states, double[] sizes, double[] least, double[] most, double expense, boolean statesAlike) {
        this.states = states;
        this.sizes = sizes;
        this.least = least;
        this.most = most;
        this.expense = expense;
        this.statesAlike = statesAlike;
    }

    /**
     * @param cost C, d x d
     * @param rms n x d: the root mean square of each entry of U(k)
     */
    public static Magnitudes of(int states, int inputs, double[] cost, double[] rms) {
        int d = states + inputs;
        double[][] effects = new double[d][d];
        double[][] causes = new double[d][d];
        for (int entry = 0; entry < rms.length; entry++) {
            effects[entry % d][entry / d] = rms[entry] * rms[entry];
            causes[entry / d][entry % d] = rms[entry] * rms[entry];
        }
        double[] own = new double[d];
        Arrays.setAll(own, j -> Math.max(0, cost[j * d + j]));
        double[] costs = alongPaths(own, effects);
        double[] bought = new double[d];
        Arrays.setAll(bought, j -> own[j] > 0 ? 1 / costs[j] : 0);
        double[] reach = alongPaths(bought, causes);

        double[] least = new double[d];
        double[] sizes = new double[d];
        double[] most = new double[d];
        for (int j = 0; j < d; j++) {
            double moving = own[j] > 0 || !usable(reach[j]) ? costs[j] : Math.max(costs[j], 1 / reach[j]);
            if (usable(costs[j])) {
                // A costless state lies between what its effect costs and what moving it costs.
                double ratio = Math.min(Math.sqrt(moving / costs[j]), LARGEST_GUESS);
                least[j] = costs[j];
                sizes[j] = costs[j] * ratio;
                most[j] = moving / Math.sqrt(ratio);
            } else if (usable(moving)) {
                least[j] = moving / SPREAD;
                sizes[j] = moving;
                most[j] = moving;
            }
        }
        // Nothing fixes the unit of a variable that is connected to nothing. A small size does no harm.
        double smallest = Arrays.stream(sizes).filter(Magnitudes::usable).min().orElse(1);
        Arrays.setAll(most, j -> usable(sizes[j]) ? most[j] : Double.POSITIVE_INFINITY);
        Arrays.setAll(sizes, j -> usable(sizes[j]) ? sizes[j] : smallest);
        double expense = IntStream.range(states, d)
                .mapToDouble(j -> sizes[j] / largestProduct(effects[j], sizes, j))
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        return new Magnitudes(states, sizes, least, most, expense, false);
    }

    /** States that were measured to be of like size are taken as written, whatever their costs and effects. */
    public Magnitudes withStatesAlike(boolean measuredAlike) {
        return new Magnitudes(states, sizes, least, most, expense, measuredAlike);
    }

    /** The same plant taken as well scaled, however far apart its magnitudes are. */
    public Magnitudes asWritten() {
        double[] unbounded = new double[most.length];
        Arrays.fill(unbounded, Double.POSITIVE_INFINITY);
        return new Magnitudes(states, sizes, least, unbounded, expense, true);
    }

    public int states() {
        return states;
    }

    public int inputs() {
        return sizes.length - states;
    }

    /** The weights that equilibrate Pi(G). */
    public double[] stateWeights() {
        return statesAlike ? Equilibration.none(states) : weights(0, states);
    }

    /** The weights that equilibrate Guu. */
    public double[] inputWeights() {
        return weights(states, sizes.length);
    }

    /** The weights that equilibrate G. */
    public double[] weights() {
        return weights(0, sizes.length);
    }

    /** Whether G can be taken in the units as written. */
    public boolean wellScaled() {
        return alike(0, sizes.length);
    }

    /**
     * The rule for starting over: G_i returns to its start once any |G_i[r, c]| is above the ceiling [r, c].
     *
     * @param start G_i(0)
     * @return a new d x d matrix
     */
    public double[] ceilings(double[] start) {
        int d = sizes.length;
        double level = Entries.largest(least);
        double common = Entries.largest(start) * SPREAD > level ? Entries.largest(start) : level;
        boolean asWritten = wellScaled();
        double[] roots = new double[d];
        for (int j = 0; j < d; j++) {
            double size = asWritten ? common : Math.max(sizes[j], Math.abs(start[j * d + j]));
            roots[j] = Math.sqrt(Math.max(LARGEST_GROWTH * size, SPREAD * expense * sizes[j]));
        }
        double[] ceilings = new double[d * d];
        Arrays.setAll(ceilings, entry -> roots[entry / d] * roots[entry % d]);
        return ceilings;
    }

    private double[] weights(int from, int to) {
        return alike(from, to)
                ? Equilibration.none(to - from)
                : Arrays.stream(sizes, from, to)
                        .map(size -> 1 / Math.sqrt(size))
                        .toArray();
    }

    private boolean alike(int from, int to) {
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int j = from; j < to; j++) {
            largest = Math.max(largest, least[j]);
            smallest = Math.min(smallest, most[j]);
        }
        return largest <= SPREAD * smallest;
    }

    /**
     * For each variable, the largest product of a value and the gains on a path to it. A loop that amplifies would
     * raise the products for ever, so then all gains are discounted until none does.
     */
    private static double[] alongPaths(double[] values, double[][] gains) {
        for (double discount = 1; discount > 0; discount = discount * discount / 4) {
            double[] products = values.clone();
            for (int sweep = 0; sweep <= values.length && Entries.finite(products); sweep++) {
                if (!raise(products, gains, discount)) {
                    return products;
                }
            }
        }
        return values;
    }

    private static boolean raise(double[] products, double[][] gains, double discount) {
        boolean raised = false;
        for (int j = 0; j < products.length; j++) {
            double product = discount * largestProduct(gains[j], products, j);
            // The margin keeps round-off from going round a loop whose gain is exactly 1.
            if (product > 1.001 * products[j]) {
                products[j] = product;
                raised = true;
            }
        }
        return raised;
    }

    private static double largestProduct(double[] gains, double[] values, int skipped) {
        double largest = 0;
        for (int i = 0; i < values.length; i++) {
            double product = gains[i] * values[i];
            largest = i != skipped && product > largest ? product : largest;
        }
        return largest;
    }

    private static boolean usable(double size) {
        return size >= Double.MIN_NORMAL && size < Double.POSITIVE_INFINITY;
    }
}
