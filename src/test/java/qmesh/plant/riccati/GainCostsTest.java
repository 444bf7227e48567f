package qmesh.plant.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.linalg.DenseMatrix;
import qmesh.metrics.ByHand;
import qmesh.plant.Plant;
import qmesh.plant.Plants;

class GainCostsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 6, 7})
    void gainsOnBothSidesOfStabilityCostWhatKroneckerProductsSay(int states) {
        Random random = new Random(states);
        Plant plant = Plants.random(random, states, 2, 2);
        DenseMatrix optimal = new DenseMatrix(2, states, Plants.solved(plant).k());
        GainCosts costs = new GainCosts(plant);
        int stable = 0;
        for (int draw = 0; draw < 30; draw++) {
            double[] k = optimal.plus(Plants.gaussian(random, 2, states, 0.06 * draw / Math.sqrt(states)))
                    .data();
            double expected = ByHand.cost(plant, k);
            if (Double.isFinite(expected)) {
                stable++;
                assertThat(costs.cost(k)).isCloseTo(expected, withinPercentage(1e-6));
            } else {
                assertThat(costs.cost(k)).isEqualTo(expected);
            }
        }
        assertThat(stable).isBetween(3, 27);
    }

    @Test
    void aPlantOfManyStatesIsJudgedAsAnAssessmentJudgesIt() {
        Plant plant = Plants.random(new Random(3), 18, 2, 1);
        Reference reference = Plants.solved(plant);
        GainCosts costs = new GainCosts(plant);
        double[] wild = new DenseMatrix(2, 18, reference.k()).times(-5).data();

        assertThat(costs.cost(reference.k()))
                .isCloseTo(new DenseMatrix(18, 18, reference.p()).trace(), withinPercentage(1e-6));
        assertThat(costs.radius(wild)).isGreaterThan(1);
        assertThat(costs.cost(wild)).isInfinite();
    }

    @Test
    void theEdgeOfStabilityAndGainsOutOfRangeDoNotStabilize() {
        GainCosts costs = new GainCosts(Plants.plant("[1 1]", Plants.diagonal(1, 1)));

        assertThat(costs.cost(new double[] {-1e-9})).isCloseTo(5e8, withinPercentage(1e-3));
        for (double k : new double[] {0, 1e-9, -2, 1e200, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThat(costs.cost(new double[] {k})).as("K = %s", k).isEqualTo(Double.POSITIVE_INFINITY);
        }
    }
}
