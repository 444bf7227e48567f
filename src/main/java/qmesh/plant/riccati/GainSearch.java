package qmesh.plant.riccati;

import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Lapack;

/**
 * Looks for a mean-square stabilizing gain. Value iteration finds one for most plants. For the rest, policy iteration
 * runs on a discounted problem that the gain at hand does stabilize, and the discount is lifted as far as each better
 * gain allows. If the room for lifting it vanishes first, the radius has reached the least that any gain can give.
 *
 * @param radius the mean-square spectral radius under the gain
 * @param conclusive whether the gain stabilizes, or none does; false if round-off ended the search early
 */
record GainSearch(DenseMatrix gain, double radius, boolean conclusive) {
    /** A radius this close to 1 cannot be told from 1. */
    static final double EDGE = 1e-12;

    private static final double COMFORTABLE_MARGIN = 1e-6;
    private static final double REGULARIZATION = 1e-6;
    private static final int VALUE_STEPS = 12;
    private static final int MAX_LIFTS = 200;
    /** The share of the room that a lift leaves, and the share after a lift that did not lower the radius. */
    private static final double CAUTIOUS = 0.1;

    private static final double BOLD = 1e-3;
    /** A search that stalls with less room than this has reached the least radius. */
    private static final double NO_ROOM = 1e-9;

    boolean stabilizes() {
        return radius < 1 - EDGE;
    }

    /** The plant's own cost leads near the optimal gain. Extreme weights can stall it, so cheap inputs get a try. */
    static GainSearch of(BalancedPlant problem) {
        int n = problem.states();
        int d = problem.cost().rows();
        GainSearch first = under(problem.withCost(problem.cost().plus(REGULARIZATION, DenseMatrix.identity(d))));
        double growth = Math.max(1, problem.dynamics().stack().largest());
        boolean extreme = Math.max(1, problem.cost().largest()) * growth * growth > 1 / REGULARIZATION;
        if (first.stabilizes() || first.conclusive && !extreme) {
            return first;
        }
        double price = 1 / (growth * growth);
        GainSearch second = under(problem.withCost(DenseMatrix.of(d, d, (i, j) -> i != j ? 0 : i < n ? 1 : price)));
        return second.conclusive || !(first.radius < second.radius) ? second : first;
    }

    private static GainSearch under(BalancedPlant problem) {
        DenseMatrix gain = byValueIteration(problem);
        double radius = problem.radius(gain);
        double room = 1;
        double share = CAUTIOUS;
        for (int lift = 0; lift < MAX_LIFTS && radius > 1 - COMFORTABLE_MARGIN && room > EDGE; lift++) {
            double discount = Math.min(1, (1 - Math.max(share * room, EDGE / 2)) / radius);
            BalancedPlant discounted = problem.discounted(discount);
            DenseMatrix p = discounted.value(gain);
            DenseMatrix next = new Greedy(discounted, p).improve(gain);
            double nextRadius = problem.radius(next);
            if (!(discount * nextRadius < 1)) {
                break;
            }
            room = 1 - discount * nextRadius;
            share = radius - nextRadius < BOLD * room ? BOLD : CAUTIOUS;
            gain = next;
            radius = nextRadius;
            if (discount == 1) {
                break;
            }
            if (radius >= 1 && growsUnderEveryGain(problem, p, gain)) {
                return new GainSearch(gain, radius, true);
            }
        }
        return new GainSearch(gain, radius, radius < 1 - EDGE || room < NO_ROOM);
    }

    private static DenseMatrix byValueIteration(BalancedPlant problem) {
        int n = problem.states();
        DenseMatrix gain = DenseMatrix.zero(problem.inputs(), n);
        DenseMatrix p = DenseMatrix.zero(n, n);
        // Past this size the cost is lost in the round-off of P.
        for (int step = 0; step < VALUE_STEPS + n && p.largest() < 1 / EDGE; step++) {
            Greedy greedy = new Greedy(problem, p);
            gain = greedy.improve(gain);
            p = greedy.qFactor().between(DenseMatrix.feedback(gain));
        }
        return gain;
    }

    /** Whether E[x' P x] rises in every step whatever the input, which rules out a stabilizing gain. */
    private static boolean growsUnderEveryGain(BalancedPlant problem, DenseMatrix p, DenseMatrix gain) {
        int d = problem.cost().rows();
        Greedy free = new Greedy(problem.withCost(DenseMatrix.zero(d, d)), p);
        DenseMatrix least = free.qFactor().between(DenseMatrix.feedback(free.improve(gain)));
        return Lapack.isPositiveDefinite(p) && Lapack.isPositiveDefinite(least.minus(p));
    }
}
