package qmesh.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import qmesh.algorithm.transitions.Experiment;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plants;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;

class PooledFloorTest {
    private static final int SEEDS = 101;

    /** The manual quotes these figures. A sensor stands for each of the experiment's 1,023 rollouts of 12 steps. */
    @Test
    void theFitOfXingsPlantHasTheErrorsInTheManual() {
        Scenario scenario = load("xing.conf", "data.rollout=12");
        DenseMatrix truth = Plants.factors(scenario.plant()).get(0);
        List<DenseMatrix> misses = LongStream.rangeClosed(1, SEEDS)
                .mapToObj(
                        seed -> PooledFloor.fit(scenario.withSeed(seed), (Experiment) scenario.transitions(), 1023, 12))
                .map(fitted -> Plants.factors(fitted.orElseThrow()).get(0).minus(truth))
                .toList();

        assertThat(medianError(misses, truth, 0, 2)).isCloseTo(0.0089, withinPercentage(2));
        assertThat(medianError(misses, truth, 2, 1)).isCloseTo(0.0032, withinPercentage(2));
    }

    private static double medianError(List<DenseMatrix> misses, DenseMatrix truth, int firstColumn, int columns) {
        double size = DenseMatrix.of(2, columns, (i, j) -> truth.at(i, firstColumn + j))
                .norm();
        return misses.stream()
                .mapToDouble(miss -> DenseMatrix.of(2, columns, (i, j) -> miss.at(i, firstColumn + j))
                                .norm()
                        / size)
                .sorted()
                .toArray()[SEEDS / 2];
    }

    private static Scenario load(String file, String setting) {
        return Scenarios.load(new Request(
                Path.of("src/test/resources/cases", file),
                List.of("learning.algorithm=identify", "noise.sharing=independent", setting),
                Plugins.none()));
    }
}
