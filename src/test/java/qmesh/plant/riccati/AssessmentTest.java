package qmesh.plant.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qmesh.plant.Plants.assertClose;
import static qmesh.plant.Plants.diagonal;
import static qmesh.plant.Plants.matrix;
import static qmesh.plant.Plants.plant;
import static qmesh.plant.Plants.solved;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;
import qmesh.plant.Plants;

class AssessmentTest {
    private static final Plant SCALAR = plant(diagonal(1, 1), List.of(matrix("[1 1]"), matrix("[0.5 0]")));

    @Test
    void aScalarGainHasItsClosedFormRadiusAndCostGap() {
        Reference reference = solved(SCALAR);
        Assessment assessment = Assessment.of(SCALAR, new double[] {3, 7, 1, 2}, reference);
        assertThat(assessment.k()).containsExactly(-0.5);
        assertThat(assessment.p()).containsExactly(-0.5);
        assertThat(assessment.spectralRadius()).isCloseTo(0.5, within(1e-15));
        assertThat(assessment.stabilizing()).isTrue();
        assertThat(assessment.costGap()).isCloseTo(2.5 / reference.p()[0] - 1, within(1e-14));
    }

    /** Two scalar loops side by side: the solver works in other units, and the trace must be taken in the user's. */
    @Test
    void theCostGapWeighsStatesOfUnlikeSizeAsTheUserDoes() {
        Plant plant = plant(diagonal(1e4, 1, 1e4, 1), List.of(matrix("[1 0 1 0; 0 1 0 1]")));
        double[] g = matrix("[1 0 0.5 0; 0 1 0 1; 0.5 0 1 0; 0 1 0 1]").data();
        double optimum = (1 + Math.sqrt(5)) / 2;
        double cost = 1e4 * 1.25 / 0.75 + 2;

        assertThat(Assessment.of(plant, g, solved(plant)).costGap())
                .isCloseTo(cost / (10_001 * optimum) - 1, within(1e-12));
    }

    @Test
    void thereIsNoCostGapWithoutAReferenceOrAStabilizingGain() {
        assertThat(Assessment.of(SCALAR, new double[] {3, 1, 1, 2}, null).costGap())
                .isNaN();
        Assessment idle = Assessment.of(SCALAR, new double[] {1, 0, 0, 1}, solved(SCALAR));
        assertThat(idle.spectralRadius()).isCloseTo(1.25, within(1e-15));
        assertThat(idle.stabilizing()).isFalse();
        assertThat(idle.costGap()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e300, -1e150, 1e100})
    void aDivergedEstimateIsNotStabilizing(double entry) {
        for (int n : new int[] {2, 20}) {
            Plant plant = Plants.random(new Random(n), n, 2, 1);
            DenseMatrix g = DenseMatrix.of(n + 2, n + 2, (i, j) -> i == j ? 1 : i >= n && j < n ? entry : 0);
            Assessment assessment = Assessment.of(plant, g.data(), solved(plant));
            assertThat(assessment.stabilizing()).isFalse();
            assertThat(assessment.costGap()).isNaN();
        }
    }

    @Test
    void theOptimumHasNoGapOnAnyThread() {
        Plant plant = Plants.random(new Random(3), 64, 8, 1);
        Reference reference = solved(plant);
        Assessment first = Assessment.of(plant, reference.g(), reference);
        assertThat(first.costGap()).isBetween(0.0, 1e-10);
        assertThat(IntStream.range(0, 4).parallel().mapToObj(i -> Assessment.of(plant, reference.g(), reference)))
                .allSatisfy(
                        other -> assertThat(other).usingRecursiveComparison().isEqualTo(first));
        assertThat(Nd4j.dataType()).isEqualTo(DataType.FLOAT);
    }

    @Test
    void theRadiusOfALargeNoisyLoopIsThatOfTheKroneckerSum() {
        Plant plant = Plants.random(new Random(4), 18, 1, 2);
        assertThat(openLoopRadius(plant)).isCloseTo(Plants.kroneckerRadius(plant, new double[18]), within(1e-10));
    }

    @Test
    void theRadiusOfADefectiveCascadeIsExact() {
        DenseMatrix mean = DenseMatrix.of(100, 101, (i, j) -> i == j ? 0.5 : j == i + 1 ? 1 : 0);
        DenseMatrix noise = DenseMatrix.of(100, 101, (i, j) -> i == j ? 0.25 : 0);
        assertThat(openLoopRadius(plant(DenseMatrix.identity(101), List.of(mean, noise))))
                .isCloseTo(0.3125, within(1e-15));
    }

    /** With noise 0.01 I the radius is that of the mean, squared, plus 0.0001, among many eigenvalues nearly as large. */
    @Test
    void theRadiusOfAWeaklyNoisyRingIsFoundAmongItsNeighbours() {
        int n = 40;
        Random random = new Random(5);
        double[] gains = random.doubles(n, 0.8, 1.2).toArray();
        DenseMatrix mean = DenseMatrix.of(n, n + 1, (i, j) -> j == (i + 1) % n ? gains[i] : j == i ? 0.001 : 0);
        DenseMatrix noise = DenseMatrix.of(n, n + 1, (i, j) -> i == j ? 0.01 : 0);
        double product = 1;
        for (double gain : gains) {
            product *= gain;
        }
        double meanRadius = Math.pow(product, 1.0 / n) + 0.001;
        assertThat(openLoopRadius(plant(DenseMatrix.identity(n + 1), List.of(mean, noise))))
                .isCloseTo(meanRadius * meanRadius + 1e-4, within(1e-10));
    }

    @Test
    void theResponseIsTheMeanSquareOfTheState() {
        assertClose(Response.meanSquare(SCALAR, new double[] {-0.5}, 3), matrix("[1 0.5 0.25 0.125]"), 1e-15);
        Plant delay = plant("[0 3 0; 0 0 1]", DenseMatrix.identity(3));
        assertThat(Response.meanSquare(delay, new double[2], 2)).containsExactly(1, 4.5, 0);
    }

    @Test
    void aResponseThatOverflowsIsInfinite() {
        assertThat(Response.meanSquare(SCALAR, new double[] {1e100}, 3))
                .startsWith(1)
                .endsWith(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        assertThat(Response.meanSquare(SCALAR, new double[] {Double.NaN}, 1)[1]).isNaN();
    }

    private static double openLoopRadius(Plant plant) {
        return Assessment.of(plant, DenseMatrix.identity(plant.size()).data(), null)
                .spectralRadius();
    }
}
