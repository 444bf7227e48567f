package qmesh.algorithm.qfactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import qmesh.Runs;

class TemporalDifferenceTest {
    @Test
    void aDenseWeightMultipliesFromTheLeft() {
        Learning learning = Runs.scenario("plant={A=1, B=1, Q=2, R=7, S=3}").learning();
        double[] step = new double[4];

        new TemporalDifference(learning)
                .step(new double[4], new double[2], 0.5, new LearningWeight.Dense(new double[] {1, 10, 0, 1}), step);

        assertThat(step).containsExactly(16, 36.5, 1.5, 3.5);
    }

    @Test
    void theSafeguardSymmetrizesAndDropsNegativeEigenvalues() {
        // The symmetric part of Gxx is [[1, 2], [2, 1]], with eigenvalues 3 and -1.
        double[] g = {1, 3, 0, 1, 1, 0, 0, 0, 1};

        assertThat(new ValueMatrix(WellScaled.plant(2, 1), true).of(g))
                .containsExactly(new double[] {1.5, 1.5, 1.5, 1.5}, within(1e-14));
        assertThat(new ValueMatrix(WellScaled.plant(2, 1), false).of(g)).containsExactly(1, 3, 1, 1);
    }

    @Test
    void inputsThatEliminationCannotHandleGetThePseudoInverse() {
        double[] twinInputs = {5, 2, 2, 2, 1, 1, 2, 1, 1};
        double[] zeroPivot = {5, 1, 2, 3, 0, 1, 4, 1, 0};

        assertThat(new ValueMatrix(WellScaled.plant(1, 2), false).of(twinInputs)[0])
                .isCloseTo(1, within(1e-13));
        assertThat(new ValueMatrix(WellScaled.plant(1, 2), false).of(zeroPivot)[0])
                .isCloseTo(5 - 4 - 6, within(1e-13));
    }

    @Test
    void anIdleInputWhoseEntryHasDecayedToNextToNothingStaysHarmless() {
        assertThat(new ValueMatrix(WellScaled.plant(1, 1), false).of(new double[] {3, 0, 0, 1e-320}))
                .containsExactly(3);
    }
}
