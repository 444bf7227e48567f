package qmesh.engine.local;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import qmesh.engine.lanes.LaneNoise;
import qmesh.engine.sensor.Rounds;
import qmesh.plant.AffineDynamics;
import qmesh.plant.BulkDraws;
import qmesh.plant.DrawnDynamics;
import qmesh.scenario.Scenario;

/** Makes U(k) for the lanes of some trials of one scenario. A single run is one trial. */
final class TrialNoise {
    private TrialNoise() {}

    /** Null if all their sensors have the U(k) that comes with the rounds, or if they learn from a log. */
    static @Nullable LaneNoise of(List<Scenario> trials) {
        Scenario first = trials.get(0);
        if (first.log().isPresent()) {
            return null;
        }
        if (!(first.plant().dynamics() instanceof DrawnDynamics drawn)) {
            return first.spread() == null ? null : recorded(trials);
        }
        if (!first.independentNoise() && trials.size() == 1 && first.spread() == null) {
            return null;
        }
        BulkDraws draws = new BulkDraws(drawn, first.independentNoise(), LaneNoise.CAPACITY);
        return (trialOf, sensors) -> {
            long[] seeds = Arrays.stream(trialOf)
                    .mapToLong(trial -> trials.get(trial).run().seed())
                    .toArray();
            IntFunction<double[][]> realized = first.spread() == null
                    ? draws.of(seeds, sensors)
                    : draws.of(seeds, sensors, lane -> (DrawnDynamics) own(trials.get(trialOf[lane]), sensors[lane]));
            return (round, rounds) -> realized.apply(round);
        };
    }

    /** Each lane makes its own U(k) from the recording's row, which comes with the rounds. */
    private static LaneNoise recorded(List<Scenario> trials) {
        double[] u = new double
                [trials.get(0).plant().states() * trials.get(0).plant().size()];
        double[][] planes = new double[u.length][LaneNoise.CAPACITY];
        return (trialOf, sensors) -> (round, rounds) -> {
            double[] row = ((Rounds.SharedNoise) rounds.noise()).rows()[round - rounds.from()];
            for (int lane = 0; lane < sensors.length; lane++) {
                own(trials.get(trialOf[lane]), sensors[lane]).realize(row, u);
                for (int entry = 0; entry < u.length; entry++) {
                    planes[entry][lane] = u[entry];
                }
            }
            return planes;
        };
    }

    private static AffineDynamics own(Scenario trial, int sensor) {
        return Objects.requireNonNull(trial.spread()).dynamics(sensor);
    }
}
