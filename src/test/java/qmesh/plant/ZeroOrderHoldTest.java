package qmesh.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.linalg.DenseMatrix;

class ZeroOrderHoldTest {
    /** The expected values are those of scipy.linalg.expm_frechet. */
    @Test
    void aTermThatDoesNotCommuteWithThePlantMatchesSciPy() {
        ZeroOrderHold hold = new ZeroOrderHold(2, new double[] {-0.5, 2, 0.3, 1, -3, 0.1, 0, -2}, 1.5);
        assertThat(hold.sampled())
                .containsExactly(
                        new double[] {
                            -0.6041240237276604,
                            -0.2948530266516009,
                            -0.05268763776441525,
                            -1.3035832947713968,
                            0.44227953997740127,
                            -0.6925799317231407,
                            -0.2537905130002528,
                            -0.8331048089050783
                        },
                        within(1e-14));
        assertThat(hold.derivative(new double[] {0.2, 0, 1, 0, -1, 0.4, 0, 0.5}))
                .containsExactly(
                        new double[] {
                            -0.001980759630221887,
                            -0.4035293474972581,
                            -0.2677759005000961,
                            0.27051410872597237,
                            0.7527205345716876,
                            -0.15252486654455943,
                            -0.864034337156946,
                            0.5268125676778798
                        },
                        within(1e-14));
    }

    @Test
    void aDoubleIntegratorNeedsNoInverseOfA() {
        ZeroOrderHold hold = new ZeroOrderHold(2, new double[] {0, 1, 0, 0, 0, 1}, 3);
        assertThat(hold.sampled()).containsExactly(new double[] {1, 3, 4.5, 0, 1, 3}, within(1e-14));
        assertThat(hold.derivative(new double[] {0, 0, 0, 0, 0, 2}))
                .containsExactly(new double[] {0, 0, 9, 0, 0, 6}, within(1e-14));
    }

    /** The two sizes lie on either side of the change from Java's products to those of BLAS. */
    @ParameterizedTest
    @ValueSource(ints = {3, 151})
    void aSlowModeKeepsItsDigitsBesideAFastOne(int n) {
        double[] rates = new double[n];
        Arrays.setAll(rates, i -> i == 0 ? -1e9 : -0.001 * i);
        double[] plant = DenseMatrix.of(n, n + 1, (i, j) -> j == n ? 1 : i == j ? rates[i] : 0)
                .data();
        DenseMatrix exact = DenseMatrix.of(
                n, n + 1, (i, j) -> j == n ? Math.expm1(2 * rates[i]) / rates[i] : i == j ? Math.exp(2 * rates[i]) : 0);
        assertThat(new ZeroOrderHold(n, plant, 2).sampled()).containsExactly(exact.data(), within(1e-14));
    }
}
