package qmesh.algorithm.qfactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightsAndStartsTest {
    @Test
    void rowsFollowTheirDefinitionForAnyNumberOfSensors() {
        for (int sensors = 1; sensors <= 9; sensors++) {
            for (int size = 2; size <= 7; size++) {
                int[] holders = new int[size];
                double[][] expected = new double[sensors][size];
                for (int t = 0; t < Math.max(sensors, size); t++) {
                    holders[t % size]++;
                }
                for (int t = 0; t < Math.max(sensors, size); t++) {
                    expected[t % sensors][t % size] = (double) sensors / holders[t % size];
                }
                LearningWeights rows = LearningWeights.rows(sensors, size);
                for (int sensor = 0; sensor < sensors; sensor++) {
                    assertThat(((LearningWeight.Diagonal) rows.apply(sensor)).entries())
                            .containsExactly(expected[sensor]);
                }
                assertThat(rows.allIdentity()).isEqualTo(sensors == 1);
            }
        }
    }

    @Test
    void theStepCapComesFromTheSpectralNormAndNotFromTheEigenvalues() {
        // The shear's eigenvalues are 1; its larger singular value is 1 + sqrt(2).
        LearningWeights shears = LearningWeights.listed(
                List.of(
                        LearningWeights.ofMatrix(new double[] {1, 2, 0, 1}, 2),
                        LearningWeights.ofMatrix(new double[] {1, -2, 0, 1}, 2)),
                2);
        assertThat(shears.stepCap()).isCloseTo(0.25 / (1 + Math.sqrt(2)), within(1e-15));
        assertThat(shears.sum(2)).containsExactly(2, 0, 0, 2);
    }

    @Test
    void randomStartsAreTheCostTimesAFactorSpreadOverOneToTen() {
        double[] cost = {1, 0.5, 0.5, 2};
        IntFunction<double[]> starts = Starts.random(cost, WellScaled.plant(1, 1), 1);
        DoubleSummaryStatistics factors = IntStream.range(0, 10_000)
                .mapToDouble(sensor -> starts.apply(sensor)[0])
                .summaryStatistics();
        assertThat(factors.getMin()).isBetween(1.0, 1.01);
        assertThat(factors.getMax()).isBetween(9.99, 10.0);
        assertThat(factors.getAverage()).isCloseTo(5.5, within(0.1));
        double factor = starts.apply(3)[0];
        assertThat(starts.apply(3)).containsExactly(factor, factor / 2, factor / 2, 2 * factor);
        assertThat(Starts.random(cost, WellScaled.plant(1, 1), 2).apply(3)[0]).isNotEqualTo(factor);
    }

    @Test
    void aSingularCostFirstGetsItsMeanEigenvalueOnTheDiagonal() {
        double factor = Starts.random(new double[] {1, 0, 0, 1}, WellScaled.plant(1, 1), 1)
                .apply(0)[0];
        assertThat(Starts.random(new double[] {1, 3, 3, 9}, WellScaled.plant(1, 1), 1)
                        .apply(0))
                .containsExactly(6 * factor, 3 * factor, 3 * factor, 14 * factor);
        assertThat(Starts.random(new double[] {1e-20, 0, 0, 1e-20}, WellScaled.plant(1, 1), 1)
                        .apply(0)[0])
                .isEqualTo(1e-20 * factor);
        assertThat(Starts.random(new double[4], WellScaled.plant(1, 1), 1).apply(0))
                .containsExactly(factor, 0, 0, factor);
    }
}
