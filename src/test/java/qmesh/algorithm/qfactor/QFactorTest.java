package qmesh.algorithm.qfactor;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.plant.Plants.assertClose;
import static qmesh.plant.Plants.diagonal;
import static qmesh.plant.Plants.gaussian;
import static qmesh.plant.Plants.matrix;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.PseudoInverse;

class QFactorTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-250, 1e-4, 1, 1e250})
    void thePseudoInverseMeetsPenrosesConditionsAtAnyRankAndScale(double scale) {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            int size = 1 + random.nextInt(12);
            int rank = trial % 3 == 0 ? size : 1 + random.nextInt(size);
            DenseMatrix a = gaussian(random, size, rank, scale).times(gaussian(random, rank, size, 1));
            DenseMatrix inverse = new DenseMatrix(size, size, PseudoInverse.of(a.data(), size));
            assertClose(a.times(inverse).times(a).data(), a, 1e-9);
            assertClose(inverse.times(a).times(inverse).data(), inverse, 1e-9);
            assertClose(a.times(inverse).data(), a.times(inverse).transposed(), 1e-9);
            assertClose(inverse.times(a).data(), inverse.times(a).transposed(), 1e-9);
        }
    }

    @Test
    void rowsThatAreAlikeCountAsOneButARowInSmallUnitsIsKept() {
        assertThat(PseudoInverse.of(new double[] {1, 1, 1, 1 + 1e-14}, 2)[0]).isBetween(0.2499, 0.2501);
        assertClose(PseudoInverse.of(diagonal(1, 1e-24, 0).data(), 3), diagonal(1, 1e24, 0), 1e-15);
        assertThat(PseudoInverse.of(new double[4], 2)).containsOnly(0);
    }

    @Test
    void anAsymmetricFactorKeepsItsTwoOffDiagonalBlocksApart() {
        double[] g = matrix("[1 2 3; 4 5 6; 7 8 2]").data();
        assertThat(QFactor.gamma(g, 2, 1)).containsExactly(-3.5, -4);
        assertThat(QFactor.pi(g, 2, 1)).containsExactly(-9.5, -10, -17, -19);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
    void anEntryThatIsNotFiniteGivesNaN(double entry) {
        for (double[] result : new double[][] {
            PseudoInverse.of(new double[] {entry}, 1),
            PseudoInverse.of(new double[] {1, 0, entry, 1}, 2),
            QFactor.gamma(new double[] {entry, 1, 1, 1}, 1, 1),
            QFactor.pi(new double[] {1, 0, 0, entry}, 1, 1)
        }) {
            assertThat(Arrays.stream(result)).isNotEmpty().allMatch(value -> value.isNaN());
        }
    }
}
