package qmesh.plant.riccati;

import qmesh.linalg.DenseMatrix;
import qmesh.linalg.DoubleDouble;

/**
 * Newton's method for the Riccati equation (Hewer, 1971). From a stabilizing gain every gain is stabilizing, and P
 * falls to the largest solution: quadratically if that solution is stabilizing, linearly if it is not. Each step
 * solves for a correction to P, so it also mends the errors of the steps before.
 *
 * @param change the last correction, relative to P
 */
record PolicyIteration(DenseMatrix p, DenseMatrix gain, double change) {
    private static final int MAX_STEPS = 200;
    private static final int PATIENCE = 4;
    private static final double CONVERGED = 1e-13;
    private static final double ACCEPTABLE = 1e-9;
    private static final double NEAR = 1e-5;
    private static final double COST_ROUND_OFF = 5e-16;
    /** What a gain of the size of round-off costs, in balanced units. */
    private static final double NEGLIGIBLE_COST = 1e-27;
    /** The multiplications that a residual in twice the precision may take. */
    private static final double PRECISION_BUDGET = 1e8;

    boolean converged() {
        return change <= ACCEPTABLE;
    }

    static PolicyIteration from(BalancedPlant problem, DenseMatrix stabilizing) {
        int n = problem.states();
        boolean affordable = (double) problem.dynamics().stack().data().length * n <= PRECISION_BUDGET;
        PolicyIteration current = new PolicyIteration(DenseMatrix.zero(n, n), stabilizing, Double.POSITIVE_INFINITY);
        double leastMovement = Double.POSITIVE_INFINITY;
        int stalled = 0;
        boolean precise = false;
        for (int step = 0; step < MAX_STEPS; step++) {
            if (costsNothing(problem, current.gain)) {
                DenseMatrix zero = DenseMatrix.zero(n, n);
                return new PolicyIteration(zero, new Greedy(problem, zero).improve(current.gain), 0);
            }
            precise |= affordable && (current.change < NEAR || stalled >= PATIENCE);
            PolicyIteration next = current.step(problem, precise);
            if (!next.p.finite() || !next.gain.finite()) {
                break;
            }
            // A mode that costs next to nothing hardly shows in P, so the gain must come to rest too.
            double turn = next.gain.minus(current.gain).largest() / Math.max(1, next.gain.largest());
            double movement = Math.max(next.change, turn);
            stalled = movement < leastMovement ? 0 : stalled + 1;
            leastMovement = Math.min(leastMovement, movement);
            current = next;
            if (movement <= CONVERGED && precise == affordable || current.converged() && stalled >= PATIENCE) {
                break;
            }
        }
        return current;
    }

    /** Whether T' C T is only round-off. P is then zero, and further steps would chase noise. */
    private static boolean costsNothing(BalancedPlant problem, DenseMatrix gain) {
        DenseMatrix t = DenseMatrix.feedback(gain);
        DenseMatrix stage = problem.cost().between(t);
        DenseMatrix terms = problem.cost().absolute().between(t.absolute());
        for (int i = 0; i < stage.rows(); i++) {
            if (!(stage.at(i, i) < COST_ROUND_OFF * terms.at(i, i) + NEGLIGIBLE_COST)) {
                return false;
            }
        }
        return true;
    }

    private PolicyIteration step(BalancedPlant problem, boolean precise) {
        Factors loop = problem.dynamics().closedBy(gain);
        DenseMatrix residual = precise
                ? preciseResidual(problem)
                : problem.cost()
                        .between(DenseMatrix.feedback(gain))
                        .plus(loop.apply(p))
                        .minus(p);
        DenseMatrix correction = Lyapunov.of(loop).solve(residual);
        DenseMatrix next = p.plus(correction);
        Units units = problem.units();
        DenseMatrix q = problem.stateCost();
        double size = Math.max(
                share(correction, next, q),
                share(units.originalForm(correction), units.originalForm(next), units.originalForm(q)));
        return new PolicyIteration(next, new Greedy(problem, next).improve(gain), size);
    }

    /** A P far below the round-off of Q is known to no relative precision. */
    private static double share(DenseMatrix correction, DenseMatrix p, DenseMatrix q) {
        return correction.largest() == 0 ? 0 : correction.largest() / (p.largest() + Math.ulp(q.largest()));
    }

    /** T' C T + E[T' U' P U T] - P. Near the edge of stability its round-off is amplified by 1 / (1 - radius). */
    private DenseMatrix preciseResidual(BalancedPlant problem) {
        DoubleDouble t = DoubleDouble.of(DenseMatrix.feedback(gain));
        DoubleDouble loop = DoubleDouble.of(problem.dynamics().stack()).times(t);
        DoubleDouble weighted = DoubleDouble.of(p)
                .times(loop.reshaped(p.rows()))
                .reshaped(loop.high().rows());
        DoubleDouble stage =
                t.transposed().timesPlus(DoubleDouble.of(problem.cost()).times(t), DoubleDouble.of(p.times(-1)));
        DoubleDouble signed = DoubleDouble.of(problem.dynamics().signedStack()).times(t);
        return signed.transposed().timesPlus(weighted, stage).rounded();
    }
}
