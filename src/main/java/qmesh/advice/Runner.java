package qmesh.advice;

import java.util.function.Consumer;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;

/** Runs a scenario in memory, for the advice. */
@FunctionalInterface
public interface Runner {
    /**
     * @param observed rounds in ascending order
     * @param frames takes all sensors' estimates at each of those rounds
     * @return how the run ended, which is as interrupted if the user has asked to stop
     */
    Summary run(Scenario scenario, int[] observed, Consumer<double[]> frames);
}
