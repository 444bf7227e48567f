package qmesh.algorithm.qfactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlasInnovationTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1, 1", "23, 1", "2, 22", "20, 5", "100, 20"})
    void itAgreesWithTheLoopsOnDefiniteAndIndefiniteAsymmetricEstimates(int n, int m) {
        for (double diagonal : new double[] {n + m, 0}) {
            assertAgreement(n, m, estimate(n + m, diagonal));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void aSingularGuuGetsItsPseudoInverse(double multiple) {
        int d = 25;
        double[] g = estimate(d, d);
        for (int column = 20; column < d; column++) {
            g[24 * d + column] = multiple * g[23 * d + column];
        }
        assertAgreement(20, 5, g);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aDivergedEstimateGivesNoFiniteResultAndLeavesNoTrace(double entry) {
        double[] g = estimate(25, 25);
        double[] u = random.doubles(20 * 25, -1, 1).toArray();
        for (boolean safeguard : new boolean[] {false, true}) {
            Innovation innovation = BlasInnovation.of(WellScaled.plant(20, 5), safeguard);
            double[] before = apply(innovation, g, u);
            double[] diverged = new double[g.length];
            Arrays.fill(diverged, entry);
            assertThat(Arrays.stream(apply(innovation, diverged, u))).noneMatch(Double::isFinite);
            assertThat(apply(innovation, g, u)).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyThreadGivesTheSameBitsWhateverItComputedBefore(boolean safeguard) {
        double[] g = estimate(70, 70);
        double[] u = random.doubles(60 * 70, -1, 1).toArray();
        Innovation innovation = Innovation.of(WellScaled.plant(60, 10), safeguard);
        double[] first = apply(innovation, g, u);
        apply(Innovation.of(WellScaled.plant(30, 2), safeguard), estimate(32, 32), new double[30 * 32]);
        assertThat(apply(innovation, g, u)).isEqualTo(first);
        assertThat(CompletableFuture.supplyAsync(() -> apply(innovation, g, u)).join())
                .isEqualTo(first);
    }

    @Test
    void aCallAllocatesNothing() {
        double[] g = estimate(30, 30);
        double[] u = random.doubles(25 * 30, -1, 1).toArray();
        Innovation innovation = Innovation.of(WellScaled.plant(25, 5), true);
        double[] product = apply(innovation, g, u);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        int calls = 5000;
        for (int call = 0; call < calls; call++) {
            innovation.apply(g, u, product);
        }
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / calls).isLessThan(8);
    }

    private void assertAgreement(int n, int m, double[] g) {
        double[] u = random.doubles((long) n * (n + m), -1, 1).toArray();
        for (boolean safeguard : new boolean[] {false, true}) {
            double[] expected = apply(new LoopInnovation(WellScaled.plant(n, m), safeguard), g, u);
            double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            assertThat(apply(BlasInnovation.of(WellScaled.plant(n, m), safeguard), g, u))
                    .containsExactly(expected, within(1e-10 * largest));
        }
    }

    private double[] estimate(int d, double diagonal) {
        double[] g = random.doubles((long) d * d, -1, 1).toArray();
        for (int i = 0; i < d; i++) {
            g[i * d + i] += diagonal;
        }
        return g;
    }

    private static double[] apply(Innovation innovation, double[] g, double[] u) {
        double[] product = new double[g.length];
        innovation.apply(g, u, product);
        return product;
    }
}
