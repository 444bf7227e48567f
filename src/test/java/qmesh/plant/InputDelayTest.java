package qmesh.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.with;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.linalg.DenseMatrix;

class InputDelayTest {
    private static final String PLANT = """
            plant={A = "[1.05 0.2 0; 0 0.7 0.3; 0.1 0 0.9]", B = "[1 0; 0.5 0.2; 0 1]"
                   Q = "[2 0.5 0; 0.5 1 0; 0 0 3]", R = "[1 0.3; 0.3 2]"
                   noise = [{A = "[0.2 0 0.1; 0 0.3 0; -0.1 0 0.2]", B = "[0.3 0; 0 0.1; 0.2 -0.4]", variance = 0.5}]}""";
    private static final DenseMatrix A = new DenseMatrix(3, 3, new double[] {1.05, 0.2, 0, 0, 0.7, 0.3, 0.1, 0, 0.9});
    private static final DenseMatrix B = new DenseMatrix(3, 2, new double[] {1, 0, 0.5, 0.2, 0, 1});
    private static final DenseMatrix Q = new DenseMatrix(3, 3, new double[] {2, 0.5, 0, 0.5, 1, 0, 0, 0, 3});
    private static final DenseMatrix R = new DenseMatrix(2, 2, new double[] {1, 0.3, 0.3, 2});
    private static final DenseMatrix NOISY_A =
            new DenseMatrix(3, 3, new double[] {0.2, 0, 0.1, 0, 0.3, 0, -0.1, 0, 0.2});
    private static final DenseMatrix NOISY_B = new DenseMatrix(3, 2, new double[] {0.3, 0, 0, 0.1, 0.2, -0.4});
    private static final double VARIANCE = 0.5;

    /** The ZXL gain acts on the prediction A^D x(k) + A^(D-1) B u(k-D) + ... + B u(k-1). */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5})
    void solveGivesTheGainOfTheRiccatiZxlEquation(int delay) {
        DenseMatrix gain = zxlGain(delay);
        DenseMatrix onState = gain.times(power(delay));
        DenseMatrix expected = DenseMatrix.of(
                2,
                3 + 2 * delay,
                (i, j) -> j < 3
                        ? onState.at(i, j)
                        : gain.times(power(delay - 1 - (j - 3) / 2)).times(B).at(i, (j - 3) % 2));

        String solved = Runs.qmesh("solve", "--json", "--set", PLANT, "--set", "plant.delay=" + delay)
                .expect(0)
                .out();

        assertThat(Runs.entries(Runs.json(solved).get("K"))).containsExactly(expected.data(), within(1e-11));
    }

    @Test
    void solveSaysWhatKActsOnAndThatItsSignIsNotThatOfDlqr() {
        assertThat(Runs.qmesh("solve", "conf/input-delay.conf").expect(0).out())
                .contains("u = Kx", "dlqr's K has the opposite sign", "u(k-2)");
    }

    @Test
    void aCrossTermAndADelayTooLongAreRefused() {
        refusal(() -> with("plant.delay=1", "plant.S=[0, 0.1]")).contains("plant.S", "plant.delay");
        refusal(() -> with("plant.delay=998")).contains("plant.delay", "limit of 1,000");
        refusal(() -> with("plant.delay=-1")).contains("plant.delay");
        refusal(() -> with("plant.delay=1.5")).contains("plant.delay", "whole");
        assertThat(with("plant.delay=0", "plant.S=[0, 0.1]").plant().cost()[5]).isEqualTo(0.1);
    }

    /** Iterates the equation of Zhang, Li, Xu and Fu (2015) in Z and X, which are n x n whatever the delay. */
    private static DenseMatrix zxlGain(int delay) {
        DenseMatrix z = Q;
        DenseMatrix x = Q;
        DenseMatrix gain = B.transposed();
        for (int step = 0; step < 500; step++) {
            DenseMatrix upsilon = R.plus(z.between(B)).plus(VARIANCE, x.between(NOISY_B));
            DenseMatrix m = B.transposeTimes(z.times(A)).plus(VARIANCE, NOISY_B.transposeTimes(x.times(NOISY_A)));
            CommonOps_DDRM.invert(DMatrixRMaj.wrap(2, 2, upsilon.data()));
            gain = upsilon.times(m).times(-1);
            DenseMatrix l = m.transposeTimes(gain).times(-1);
            z = Q.plus(z.between(A)).plus(VARIANCE, x.between(NOISY_A)).minus(l).symmetrized();
            x = z;
            for (int i = 0; i < delay; i++) {
                x = x.plus(l.between(power(i)));
            }
        }
        return gain;
    }

    private static DenseMatrix power(int exponent) {
        return exponent == 0 ? DenseMatrix.identity(3) : A.times(power(exponent - 1));
    }
}
