package qmesh.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qmesh.plant.Plants.assertClose;
import static qmesh.plant.Plants.gaussian;
import static qmesh.plant.Plants.matrix;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import qmesh.input.InputException;
import qmesh.input.Rows;
import qmesh.linalg.DenseMatrix;

class RecordedDynamicsTest {
    @Test
    void samplesHaveTheRecordingsOwnMomentsWithTheirCorrelation() {
        Random random = new Random(1);
        DenseMatrix samples = gaussian(random, 50, 3, 1).times(matrix("[1 1 0; 0 0.5 0; 0 0 0]"));
        List<double[]> terms = Plants.factors(Plants.random(random, 2, 1, 2)).stream()
                .map(DenseMatrix::data)
                .toList();
        assertMomentsAreTheReplays(
                RecordedDynamics.ofSamples(2, 1, new double[] {1, 2, 3, 4, 5, 6}, terms, rows(samples)));
    }

    @Test
    void matricesOfAnyLengthRankAndUnitsHaveTheRecordingsOwnMoments() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            int length = 1 + random.nextInt(20);
            int rank = 1 + random.nextInt(7);
            DenseMatrix varying = gaussian(random, length, rank, 1).times(gaussian(random, rank, 6, 1));
            double rounding = Math.pow(10, 4 + random.nextInt(13));
            double[] units =
                    random.doubles(6, -20, 20).map(power -> Math.pow(10, power)).toArray();
            DenseMatrix table = DenseMatrix.of(
                    length, 6, (k, j) -> Math.rint((j + varying.at(k, j)) * rounding) / rounding * units[j]);
            assertMomentsAreTheReplays(RecordedDynamics.ofMatrices(2, 1, rows(table)));
        }
    }

    @Test
    void wideMatricesDrivenByThreeHiddenTermsKeepFourFactors() {
        Random random = new Random(3);
        DenseMatrix table = gaussian(random, 500, 3, 1).times(gaussian(random, 3, 30 * 35, 1));
        assertThat(RecordedDynamics.ofMatrices(30, 5, rows(table)).moments().factors())
                .hasSize(4);
    }

    @Test
    void aReplayStartsAtAnyRoundAndEndsWithTheRecording() {
        Dynamics dynamics = RecordedDynamics.ofSamples(
                1, 1, new double[] {10, 20}, List.of(new double[] {1, -1}), rows(matrix("[1; 2; 3]")));
        assertThat(dynamics.length()).hasValue(3);
        double[] u = new double[2];
        try (NoiseStream stream = dynamics.open(0, 1)) {
            stream.next(u);
            assertThat(u).containsExactly(12, 18);
            stream.next(u);
            assertThat(u).containsExactly(13, 17);
            assertThatThrownBy(() -> stream.next(u))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("3 rounds");
        }
    }

    @Test
    void aRecordingOfTheWrongWidthOrWithoutRowsIsRefused() {
        assertThatThrownBy(RecordedDynamics.ofMatrices(2, 1, rows(DenseMatrix.zero(4, 5)))::moments)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("width 5 but need 6");
        assertThatThrownBy(RecordedDynamics.ofMatrices(2, 1, rows(DenseMatrix.zero(0, 6)))::length)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no rows");
    }

    /** Compares the mean product of every pair of entries of U, each pair in its own units. */
    private static void assertMomentsAreTheReplays(Dynamics dynamics) {
        int length = dynamics.length().orElseThrow();
        DenseMatrix sums = DenseMatrix.zero(6, 6);
        try (NoiseStream stream = dynamics.open(0, 0)) {
            for (int round = 0; round < length; round++) {
                double[] u = new double[6];
                stream.next(u);
                sums = sums.plus(1.0 / length, outer(u));
            }
        }
        DenseMatrix expected = sums;
        DenseMatrix actual = dynamics.moments().factors().stream()
                .map(RecordedDynamicsTest::outer)
                .reduce(DenseMatrix::plus)
                .orElseThrow();
        DenseMatrix units = DenseMatrix.of(6, 6, (i, j) -> i == j ? 1 / Math.sqrt(expected.at(i, i)) : 0);
        assertClose(actual.between(units).data(), expected.between(units), 1e-11);
    }

    private static DenseMatrix outer(double[] u) {
        return DenseMatrix.of(u.length, u.length, (i, j) -> u[i] * u[j]);
    }

    private static Supplier<Rows> rows(DenseMatrix table) {
        return () -> new Rows() {
            private int next;

            @Override
            public int width() {
                return table.columns();
            }

            @Override
            public boolean next(double[] row) {
                if (next == table.rows()) {
                    return false;
                }
                System.arraycopy(table.data(), next++ * width(), row, 0, width());
                return true;
            }

            @Override
            public void close() {}
        };
    }
}
