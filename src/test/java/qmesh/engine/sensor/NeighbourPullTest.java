package qmesh.engine.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeighbourPullTest {
    private static double[] pull(int trim, double[] own, double[][] heard, double[] weights) {
        double[] sum = new double[own.length];
        new NeighbourPull(trim).sum(own, heard, 0, weights, sum);
        return sum;
    }

    @Test
    void trimmingLeavesOutTheExtremesOfEachEntryAndKeepsTheOtherWeights() {
        double[][] heard = {{9, 0}, null, {1, 5}, {2, -7}, {Double.NaN, 3}};
        double[] weights = {0.1, 0.2, 0.3, 0.4, 0.5};

        assertThat(pull(1, new double[] {1, 1}, heard, weights))
                .containsExactly(new double[] {0.1 * 8 + 0.4 * 1, 0.1 * -1 + 0.5 * 2}, within(1e-15));
    }

    @Test
    void aSensorThatHearsTwiceTheTrimOrFewerHearsNobody() {
        assertThat(pull(1, new double[] {1}, new double[][] {{9}, null, {5}}, new double[] {1, 1, 1}))
                .containsExactly(0);
    }

    @Test
    void trimmingKeepsTheMiddleOfAStableSortWhateverTheTies() {
        double[] pool = {-3, -1, -0.0, 0, 1, 1, 2.5, Double.NEGATIVE_INFINITY, Double.NaN};
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int count = 3 + random.nextInt(20);
            int trim = 1 + random.nextInt((count - 1) / 2);
            int kinds = 1 + random.nextInt(pool.length);
            double[][] heard = random.ints(count, 0, kinds)
                    .mapToObj(i -> new double[] {pool[i]})
                    .toArray(double[][]::new);
            double[] weights = random.doubles(count).toArray();
            double expected = IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> heard[j][0] + 0.0))
                    .skip(trim)
                    .limit(count - 2L * trim)
                    .sorted()
                    .mapToDouble(j -> weights[j] * (heard[j][0] - 0.5))
                    .reduce(0, Double::sum);

            assertThat(pull(trim, new double[] {0.5}, heard, weights)).containsExactly(expected);
        }
    }
}
