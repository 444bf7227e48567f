package qmesh.plant.riccati;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;
import qmesh.plant.fit.FittedDynamics;

/**
 * Finds the mean-square stabilizing solution of G = C + E[U' Pi(G) U], or says why there is none. The plant is
 * balanced ({@link Units}), a stabilizing gain is found ({@link GainSearch}), and Newton's method takes it to the
 * optimum ({@link PolicyIteration}).
 */
public final class RiccatiSolver {
    /** Within this of 1, a radius may owe its margin to round-off. */
    private static final double SUSPECT_MARGIN = 1e-3;

    private static final double COST_ROUND_OFF = 1e-14;

    private static final String OUT_OF_RANGE = "the plant's numbers are too large to be solved in double precision";
    private static final String ILL_CONDITIONED =
            "the plant can be stabilized, but its Riccati equation is too ill-conditioned for double precision";
    private static final String MARGINAL =
            "a mode on the edge of stability costs nothing, so the optimal gain leaves it"
                    + " there (mean-square spectral radius 1); give that mode a weight in Q";
    private static final String OTHER_GAIN = "Guu is singular, so many gains are optimal. Gamma(G*) does not stabilize"
            + " the plant, and K is an optimal gain that does. A positive definite R avoids this";

    private static final String FITTED_NOISE = ". The fitted A and B alone can be stabilized, so the cause is the"
            + " multiplicative noise that was fitted to their errors. Try more data or a larger data.every, or weigh"
            + " the states in Q by one over their variances. To leave that noise out, give the fitted A and B as"
            + " plant.A and plant.B";

    private RiccatiSolver() {}

    public static Solvability solve(Plant plant) {
        Solvability found = byNewton(plant);
        if (!(plant.dynamics() instanceof FittedDynamics fitted)) {
            return found;
        }
        if (fitted.moments().subtracted() > 0) {
            found = byIteration(plant, found);
        }
        if (found.reference().isPresent()) {
            return found;
        }
        Solvability noiseless =
                byNewton(new Plant(plant.states(), plant.inputs(), plant.cost(), fitted.withoutNoise(), plant.delay()));
        return Solvability.none(
                noiseless.reference().isPresent()
                        ? found.reason() + FITTED_NOISE
                        : "with the fitted A and B, " + noiseless.reason());
    }

    /** Negative variances void the guarantees of Newton's method, and so its reasons for failing too. */
    private static Solvability byIteration(Plant plant, Solvability byNewton) {
        ValueIteration iteration = new ValueIteration(plant);
        if (byNewton.reference().filter(iteration::restsAt).isPresent()) {
            return byNewton;
        }
        Optional<Reference> point = iteration.fixedPoint();
        if (point.isEmpty()) {
            return Solvability.none("value iteration on the fitted model does not come to rest");
        }
        return point.get().spectralRadius() < 1 - GainSearch.EDGE
                ? new Solvability(point, "")
                : Solvability.none("value iteration comes to rest at a gain that does not stabilize the fitted model");
    }

    private static Solvability byNewton(Plant plant) {
        BalancedPlant problem = BalancedPlant.of(plant);
        if (!problem.qFactor(DenseMatrix.identity(plant.states())).finite()) {
            return Solvability.none(OUT_OF_RANGE);
        }
        GainSearch start = GainSearch.of(problem);
        if (!Double.isFinite(start.radius())) {
            return Solvability.none(OUT_OF_RANGE);
        }
        if (!start.stabilizes()) {
            return Solvability.none(unstabilizable(problem, start));
        }
        PolicyIteration optimum = PolicyIteration.from(problem, start.gain());
        if (!problem.units().originalForm(optimum.p()).finite()) {
            return Solvability.none(OUT_OF_RANGE);
        }
        double radius = problem.radius(optimum.gain());
        boolean suspect = Math.abs(1 - radius) < SUSPECT_MARGIN;
        if (!optimum.converged() || !(radius < 1 - GainSearch.EDGE)) {
            return Solvability.none(suspect && start.radius() < radius ? MARGINAL : ILL_CONDITIONED);
        }
        if (suspect && restsOnRoundOff(problem, optimum, radius)) {
            return Solvability.none(MARGINAL);
        }
        return report(plant, problem, optimum, radius);
    }

    /** Whether a change in the last digits of the cost doubles the margin: the exact cost then leaves none. */
    private static boolean restsOnRoundOff(BalancedPlant problem, PolicyIteration optimum, double radius) {
        DenseMatrix cost = problem.cost();
        DenseMatrix nudged =
                DenseMatrix.of(cost.rows(), cost.rows(), (i, j) -> cost.at(i, j) * (i == j ? 1 + COST_ROUND_OFF : 1));
        DenseMatrix gain =
                PolicyIteration.from(problem.withCost(nudged), optimum.gain()).gain();
        return 1 - problem.radius(gain) > 2 * (1 - radius);
    }

    private static Solvability report(
            Plant plant, BalancedPlant problem, PolicyIteration optimum, double optimumRadius) {
        Units units = problem.units();
        Greedy greedy = new Greedy(problem, optimum.p());
        DenseMatrix gain = units.originalGain(optimum.gain());
        double radius = optimumRadius;
        String caveat = "";
        if (greedy.freeInputs().rows() > 0) {
            DenseMatrix gamma = withoutPartAlong(units.originalInputs(greedy.freeInputs()), gain);
            double gammaRadius = problem.radius(units.balancedGain(gamma));
            if (gammaRadius < 1 - GainSearch.EDGE) {
                gain = gamma;
                radius = gammaRadius;
            } else {
                caveat = OTHER_GAIN;
            }
        }
        DenseMatrix g = units.originalForm(greedy.qFactor());
        DenseMatrix p = units.originalForm(optimum.p());
        double miss = Factors.of(plant)
                .apply(g.between(DenseMatrix.feedback(gain)).minus(p))
                .norm();
        if (!g.finite() || !Double.isFinite(miss)) {
            return Solvability.none(OUT_OF_RANGE);
        }
        double residual = miss == 0 ? 0 : miss / g.norm();
        return new Solvability(Optional.of(new Reference(g.data(), p.data(), gain.data(), radius, residual)), caveat);
    }

    /** Of all optimal gains, the pseudo-inverse picks the one orthogonal to the null space of Guu. */
    private static DenseMatrix withoutPartAlong(DenseMatrix directions, DenseMatrix gain) {
        DenseMatrix remaining = directions;
        DenseMatrix rest = gain;
        while (remaining.rows() > 0) {
            DenseMatrix first = DenseMatrix.of(1, remaining.columns(), remaining::at);
            DenseMatrix unit = first.times(1 / first.norm());
            DenseMatrix projector = DenseMatrix.identity(unit.columns()).minus(unit.transposeTimes(unit));
            rest = projector.times(rest);
            remaining = remaining.times(projector).rowsFrom(1);
        }
        return rest;
    }

    private static String unstabilizable(BalancedPlant problem, GainSearch search) {
        // Enough digits to tell the radius from 1.
        BigDecimal shown = BigDecimal.valueOf(search.radius()).round(new MathContext(search.radius() < 1.001 ? 10 : 4));
        String best = "the best gain found leaves a mean-square spectral radius of "
                + (search.radius() < 1e4 ? shown.stripTrailingZeros().toPlainString() : shown)
                + ", which must be below 1";
        BalancedPlant noiseless =
                new BalancedPlant(new Factors(1, problem.dynamics().mean(), 0), problem.cost(), problem.units());
        if (problem.dynamics().count() > 1 && GainSearch.of(noiseless).stabilizes()) {
            return "the noise is too strong for any gain (" + best + ")";
        }
        return "the inputs do not reach an unstable mode"
                + (search.conclusive() ? "" : ", or reach it too weakly for double precision") + " (" + best + ")";
    }
}
