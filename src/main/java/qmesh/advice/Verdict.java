package qmesh.advice;

import java.util.stream.LongStream;
import qmesh.algorithm.transitions.LoggedTransitions;
import qmesh.fault.rules.SensorRule;
import qmesh.metrics.Floor;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;

/** Decides whether a run needs advice. It makes no rerun, so a good run pays next to nothing. */
final class Verdict {
    /** A run within this error is good, provided that its gains are. */
    private static final double CLOSE = 0.03;

    /** Where no floor is known, an error up to this one is taken for noise. */
    private static final double NOTICEABLE = 0.1;

    private static final double TIMES_FLOOR = 4;
    private static final int SEEDS = 4;

    private final Scenario scenario;
    private final Summary summary;
    private final Outcome outcome;
    private final double floor;
    private double expected = Double.NaN;

    Verdict(Scenario scenario, Summary summary, Outcome outcome, double floor) {
        this.scenario = scenario;
        this.summary = summary;
        this.outcome = outcome;
        this.floor = floor;
    }

    /** Whether the run is told why, even if no remedy is found. */
    boolean isFarOff() {
        return outcome.miss() > Outcome.FAR;
    }

    boolean needsAdvice() {
        if (summary.status() != Status.COMPLETED) {
            return summary.status() == Status.DIVERGED;
        }
        int sensors = scenario.graph().topology().sensors();
        boolean scored = summary.rounds() > 0
                && summary.reference() != null
                && SensorRule.dishonest(scenario.sensors(), sensors).cardinality() < sensors;
        boolean close = outcome.distance() <= CLOSE || outcome.distance() <= TIMES_FLOOR * floor;
        return scored && (isFarOff() || (!close && outcome.distance() > expected()));
    }

    /** Whether an exact solution from the same samples would be about as far off. */
    boolean hasFewSamples() {
        return summary.status() == Status.COMPLETED && (summary.neverStarted() || 3 * floor > outcome.distance());
    }

    /** The miss that a remedy should reach. */
    double goal() {
        return Math.min(expected(), Outcome.FAR / 2);
    }

    /** The largest error that noise explains: several times what the samples of one sensor allow. */
    private double expected() {
        if (Double.isNaN(expected)) {
            double alone = floorOfOneSensor();
            expected = Double.isNaN(alone) ? NOTICEABLE : Math.max(CLOSE, TIMES_FLOOR * alone);
        }
        return expected;
    }

    /** One seed's floor can be next to nothing by luck, so this is the root mean square of several. */
    private double floorOfOneSensor() {
        int rounds = scenario.run().rounds();
        if (scenario.transitions() instanceof LoggedTransitions) {
            return Double.isNaN(floor) ? 0 : floor;
        }
        if (scenario.transitions() == null
                && scenario.plant().dynamics().length().orElse(0) == rounds) {
            // The reference of a recording is the solution of all its rows.
            return 0;
        }
        return Math.sqrt(LongStream.range(0, SEEDS)
                .mapToDouble(other -> Floor.ofOneSensor(
                        scenario, summary.reference(), rounds, scenario.run().seed() + other))
                .map(each -> each * each)
                .average()
                .orElseThrow());
    }
}
