package qmesh.plant.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qmesh.plant.Plants.assertClose;
import static qmesh.plant.Plants.diagonal;
import static qmesh.plant.Plants.matrix;
import static qmesh.plant.Plants.plant;
import static qmesh.plant.Plants.refusal;
import static qmesh.plant.Plants.solved;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;
import qmesh.plant.Plants;

class RiccatiSolverTest {
    @Test
    void randomNoisyPlantsAgreeWithValueIterationAndTheKroneckerRadius() {
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            Plant plant = Plants.random(random, 1 + random.nextInt(6), 2 + random.nextInt(2), random.nextInt(4));
            Reference reference = solved(plant);
            assertClose(reference.p(), Plants.byValueIteration(plant, 300), 1e-10);
            assertClose(
                    QFactor.gamma(reference.g(), plant.states(), plant.inputs()),
                    new DenseMatrix(plant.inputs(), plant.states(), reference.k()),
                    1e-10);
            assertThat(reference.spectralRadius())
                    .isCloseTo(Plants.kroneckerRadius(plant, reference.k()), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"17, 1, 0", "24, 4, 12", "100, 20, 2"})
    void largePlantsAgreeWithValueIteration(int n, int m, int terms) {
        Plant plant = Plants.random(new Random(n), n, m, terms);
        assertClose(solved(plant).p(), Plants.byValueIteration(plant, 120), 1e-9);
    }

    @Test
    void theUnitsOfStatesAndInputsDoNotMatter() {
        Random random = new Random(2);
        for (int n : new int[] {2, 3, 5, 8, 20}) {
            Plant plant = Plants.random(random, n, 3, 2);
            double[] units = random.doubles(n + 3, -9, 9)
                    .map(power -> Math.pow(10, power))
                    .toArray();
            DenseMatrix back = DenseMatrix.of(n, n, (i, j) -> i == j ? 1 / units[i] : 0);
            Reference scaled = solved(Plants.inCoordinates(plant, diagonal(units), back));
            assertClose(
                    new DenseMatrix(n, n, scaled.p()).between(back).data(),
                    new DenseMatrix(n, n, solved(plant).p()),
                    1e-11);
        }
    }

    /** x' = (a + w) x + u can be stabilized exactly when the variance of w is below 1. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 20})
    void theVerdictIsRightWithinABillionthOfTheThreshold(int n) {
        DenseMatrix mean =
                DenseMatrix.of(n, 2 * n, (i, j) -> j < n ? 1.0 / (1 + i + j) + (i == j ? 1 : 0) : j - n == i ? 1 : 0);
        DenseMatrix noise = DenseMatrix.of(n, 2 * n, (i, j) -> i == j ? 1 : 0);
        DenseMatrix cost = DenseMatrix.of(2 * n, 2 * n, (i, j) -> i == j && i < n ? 1 : 0);
        double below = 1 - 0x1p-31;
        Reference reference = solved(plant(cost, List.of(mean, noise.times(below))));
        assertClose(reference.p(), DenseMatrix.identity(n).times(1 / ((1 - below) * (1 + below))), 1e-9);
        assertThat(refusal(plant(cost, List.of(mean, noise.times(1 + 0x1p-31)))))
                .contains("the noise is too strong", "1.000000001");
    }

    @Test
    void thePapersPlantLosesItsSolutionNearAVarianceOf0967() {
        assertThat(solved(Plants.paper(0.9671)).spectralRadius()).isBetween(0.999, 1.0);
        assertThat(refusal(Plants.paper(0.9672))).contains("the noise is too strong");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1.5 0 0; 1 2 1]", "[1 0 0; 0 0.5 1]", "[2 0 1; 0 2 1]", "[1 1 1; 0 1 0]"})
    void anUnreachableModeIsNamedAsTheCause(String dynamics) {
        Plant plant = plant(dynamics, DenseMatrix.identity(3));
        assertThat(refusal(plant)).contains("do not reach an unstable mode");
        assertThat(refusal(rotated(plant))).contains("do not reach an unstable mode");
    }

    @ParameterizedTest
    @CsvSource({"[1 0 1; 0 2 1], 1", "[1 1 0; 0 1 1], 1", "[1 1 0; 0 1 1], 0", "[0.6 0.8 1; -0.8 0.6 0], 0"})
    void aFreeModeOnTheUnitCircleHasNoStabilizingSolution(String dynamics, double secondWeight) {
        Plant plant = plant(dynamics, diagonal(0, secondWeight, 1));
        assertThat(refusal(plant)).contains("on the edge of stability costs nothing");
        assertThat(refusal(rotated(plant))).contains("on the edge of stability costs nothing");
    }

    @Test
    void aFreeModeJustOffTheUnitCircleIsLeftOrMirrored() {
        double step = 0x1p-20;
        assertThat(solved(plant(diagonal(0, 1), List.of(new DenseMatrix(1, 2, new double[] {1 - step, 1}))))
                        .p())
                .containsExactly(0);
        Reference mirrored = solved(plant(diagonal(0, 1), List.of(new DenseMatrix(1, 2, new double[] {1 + step, 1}))));
        assertClose(mirrored.p(), diagonal(step * (2 + step)), 1e-10);
    }

    @Test
    void redundantFreeInputsShareTheWorkAsThePseudoInverseDoes() {
        Solvability verdict = RiccatiSolver.solve(plant("[2 1 100]", diagonal(1, 0, 0)));
        assertClose(verdict.reference().orElseThrow().k(), matrix("[1; 100]").times(-2.0 / 10001), 1e-13);
        assertThat(verdict.reason()).isEmpty();
    }

    @Test
    void whereGammaDoesNotStabilizeAnOptimalGainThatDoesIsGivenWithACaveat() {
        Plant plant = plant("[2 0 1 0; 0 3 0 1]", diagonal(1, 0, 0, 0));
        Solvability verdict = RiccatiSolver.solve(plant);
        Reference reference = verdict.reference().orElseThrow();
        assertClose(reference.p(), diagonal(1, 0), 1e-14);
        assertThat(Plants.kroneckerRadius(plant, reference.k())).isLessThan(1);
        assertThat(Assessment.of(plant, reference.g(), reference).spectralRadius())
                .isCloseTo(9, within(1e-9));
        assertThat(verdict.reason()).contains("Guu is singular");
    }

    @Test
    void anOutputThatCanBeHeldAtZeroCostsExactlyNothing() {
        DenseMatrix output = matrix("[1 -1 0 1]");
        Plant plant = plant("[-1 -2 2 -2; 0 1 1 -1]", output.transposeTimes(output));
        Reference reference = solved(plant);
        assertThat(reference.p()).containsOnly(0);
        assertThat(Plants.kroneckerRadius(plant, reference.k())).isLessThan(1);
    }

    @Test
    void numbersThatOverflowGetAVerdict() {
        assertThat(refusal(plant("[1e200 1]", diagonal(1, 1)))).contains("too large");
        assertThat(refusal(plant("[100 1]", diagonal(1e307, 1e307)))).contains("too large");
    }

    /** Rotating the states hides a plant's structure in round-off. */
    private static Plant rotated(Plant plant) {
        return Plants.inCoordinates(
                plant, matrix("[0.28 0.96 0; -0.96 0.28 0; 0 0 1]"), matrix("[0.28 -0.96; 0.96 0.28]"));
    }
}
