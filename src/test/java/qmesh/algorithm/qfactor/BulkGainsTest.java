package qmesh.algorithm.qfactor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BulkGainsTest {
    private static final double[] EDGES = {
        0, -0.0, 1e-310, -Double.MIN_NORMAL, 1e308, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 1", "2, 2"})
    void eachGainHasTheBitsOfASingleOne(int n, int m) {
        int count = 600;
        Random random = new Random(1);
        double[][] g = new double[(n + m) * (n + m)][count];
        for (double[] entry : g) {
            Arrays.setAll(
                    entry,
                    i -> random.nextInt(g.length) == 0 ? EDGES[random.nextInt(EDGES.length)] : random.nextGaussian());
        }
        double[][] gains = new double[m * n][count];

        new BulkGains(n, m, count + 5).compute(g, gains, count);

        for (int i = 0; i < count; i++) {
            assertThat(bits(column(gains, i))).containsExactly(bits(QFactor.gamma(column(g, i), n, m)));
        }
    }

    private static double[] column(double[][] planes, int i) {
        return Arrays.stream(planes).mapToDouble(plane -> plane[i]).toArray();
    }

    private static long[] bits(double[] values) {
        return Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray();
    }
}
