package qmesh.scenario.logs;

import qmesh.algorithm.transitions.LoggedTransitions;
import qmesh.plant.fit.FittedLog;

/** A log that is shared out among so many sensors. */
public record DealtLog(FittedLog fitted, int sensors) implements LoggedTransitions {
    /** The rounds that a run goes on after the last transition, so that the sensors agree and their iteration ends. */
    private static final int ROUNDS_TO_SETTLE = 1000;

    public int defaultRounds() {
        return longestShare() + ROUNDS_TO_SETTLE;
    }

    public int longestShare() {
        return fitted.log().longestShare(sensors);
    }

    @Override
    public double[] scale() {
        return fitted.scale();
    }

    @Override
    public boolean read(int sensor, int round, double[] y) {
        return fitted.log().deal(sensors, sensor, round, y);
    }
}
