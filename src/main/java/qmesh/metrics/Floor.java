package qmesh.metrics;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.transitions.Experiment;
import qmesh.plant.DrawnDynamics;
import qmesh.plant.Plant;
import qmesh.plant.SampleMoments;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.scenario.Scenario;
import qmesh.scenario.logs.DealtLog;

/** The error of solving exactly with the sample moments of all realizations, or all transitions, that a run drew. */
public final class Floor {
    /** The floor draws the run's noise again, so this limit bounds its time. */
    private static final long MOST_DRAWS = 20_000_000;

    private static final int MOST_TERMS = 100;
    private static final int MOST_STATES = 50;

    private Floor() {}

    /**
     * The floor after so many rounds. It is infinite if the samples have no solution. It is NaN with a recording of
     * U(k), a learned gain or a spread, without an optimum or a round, and past the limits on its work.
     *
     * @param seed the run's own, or another for the floor that it would have had
     */
    public static double of(Scenario scenario, @Nullable Reference reference, int rounds, long seed) {
        return of(scenario, reference, rounds, seed, scenario.graph().topology().sensors());
    }

    /** The floor of the first sensor's samples alone, which are all that the centralized run gets. */
    public static double ofOneSensor(Scenario scenario, @Nullable Reference reference, int rounds, long seed) {
        return of(scenario, reference, rounds, seed, 1);
    }

    private static double of(Scenario scenario, @Nullable Reference reference, int rounds, long seed, int observers) {
        Plant plant = scenario.plant();
        if (reference == null || rounds == 0 || scenario.spread() != null) {
            return Double.NaN;
        }
        if (scenario.transitions() instanceof Experiment experiment) {
            return PooledFloor.canRedraw(experiment, observers, rounds)
                    ? PooledFloor.fit(scenario.withSeed(seed), experiment, observers, rounds)
                            .map(fitted -> errorOfSolving(fitted, scenario, reference))
                            .orElse(Double.POSITIVE_INFINITY)
                    : Double.NaN;
        }
        if (scenario.transitions() instanceof DealtLog dealt) {
            return dealt.fitted().standsFor(plant) || observers < dealt.sensors()
                    ? Double.NaN
                    : errorOfSolving(dealt.fitted().withCostOf(plant), scenario, reference);
        }
        if (!(plant.dynamics() instanceof DrawnDynamics drawn)) {
            return Double.NaN;
        }
        int terms = SampleMoments.terms(drawn);
        if (drawn.moments().factors().size() == 1) {
            return 0;
        }
        int sensors = scenario.independentNoise() ? observers : 0;
        double draws = (double) Math.max(1, sensors) * rounds * terms;
        if (draws > MOST_DRAWS || terms > MOST_TERMS || plant.states() > MOST_STATES) {
            return Double.NaN;
        }
        return errorOfSolving(SampleMoments.of(plant, drawn, seed, sensors, rounds), scenario, reference);
    }

    private static double errorOfSolving(Plant sampled, Scenario scenario, Reference reference) {
        Scorer scorer = new Scorer(scenario, reference);
        return RiccatiSolver.solve(sampled)
                .reference()
                .map(solution -> scorer.error(solution.g()))
                .orElse(Double.POSITIVE_INFINITY);
    }
}
