package qmesh.plant.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Lapack;
import qmesh.linalg.NegativeEigenvalues;
import qmesh.plant.Plant;
import qmesh.plant.SecondMoments;
import qmesh.plant.riccati.Assessment;
import qmesh.plant.riccati.GainCosts;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.plant.riccati.Solvability;

class PooledSumsTest {
    private final double[] scale = {2, 0.5, 3};

    /** With a free second state, the fitted map makes P indefinite, and the projection of P decides the answer. */
    @ParameterizedTest
    @CsvSource({
        "1, 400, 0.7, 1, false",
        "2, 40, 0.7, 1, false",
        "3, 40, 0, 1, true",
        "4, 25, 0, 1, true",
        "3, 40, 1e-12, 200, true"
    })
    void theSolutionIsTheFixedPointOfTheRegressionsWrittenOut(
            long seed, int count, double weight, double unit, boolean projected) {
        List<double[]> transitions = transitions(seed, count);
        scale[1] *= unit;
        for (double[] y : transitions) {
            y[1] *= unit;
            y[4] *= unit;
        }
        double[] cost = {0.4, 0, 0, 0, weight, 0, 0, 0, 1};
        Plant plant = new Plant(2, 1, cost, sums(transitions).fit().orElseThrow());
        Reference solution = RiccatiSolver.solve(plant).reference().orElseThrow();

        DenseMatrix g = new DenseMatrix(3, 3, cost);
        for (int step = 0; step < 150; step++) {
            DenseMatrix p = new DenseMatrix(2, 2, QFactor.pi(g.data(), 2, 1)).symmetrized();
            NegativeEigenvalues.remove(p.data(), new double[] {1, 1});
            g = new DenseMatrix(3, 3, cost).plus(map(transitions, p));
        }
        assertThat(plant.dynamics().moments().subtracted()).isPositive();
        assertThat(solution.g()).containsExactly(g.data(), within(1e-9));
        assertThat(Lapack.isPositiveDefinite(new DenseMatrix(2, 2, QFactor.pi(g.data(), 2, 1))))
                .isNotEqualTo(projected);
    }

    @Test
    void aGainIsJudgedUnderTheFittedMap() {
        List<double[]> transitions = transitions(2, 40);
        DenseMatrix cost = DenseMatrix.identity(3);
        Plant plant = new Plant(2, 1, cost.data(), sums(transitions).fit().orElseThrow());
        double[] k = {-0.5, 0.1};
        DenseMatrix loop = DenseMatrix.feedback(new DenseMatrix(1, 2, k));
        DenseMatrix value = DenseMatrix.zero(2, 2);
        DenseMatrix power = DenseMatrix.identity(2);
        double radius = 0;
        for (int step = 0; step < 150; step++) {
            value = cost.plus(map(transitions, value)).between(loop);
            power = map(transitions, power).between(loop);
            radius = power.norm();
            power = power.times(1 / radius);
        }
        assertThat(new GainCosts(plant).cost(k)).isCloseTo(value.trace(), within(1e-9));
        double[] g = {1, 0, 0.5, 0, 1, -0.1, 0.5, -0.1, 1};
        assertThat(Assessment.of(plant, g, null).spectralRadius()).isCloseTo(radius, within(1e-6));
        assertThat(new GainCosts(plant).cost(new double[] {3, 0})).isInfinite();
    }

    @Test
    void aMissingSolutionIsLaidToTheFittedNoiseOnlyIfTheMeanPlantHasOne() {
        assertThat(reason(0.5, 1)).contains("value iteration", "A and B alone can be stabilized", "data.every");
        assertThat(reason(2, 0)).startsWith("with the fitted A and B, the inputs do not reach an unstable mode");
    }

    private static String reason(double a, double b) {
        SecondMoments moments = new SecondMoments(
                1, 1, new double[] {a, b}, List.of(new double[] {2, 0}), List.of(new double[] {0, 0.1}));
        Solvability found =
                RiccatiSolver.solve(new Plant(1, 1, new double[] {1, 0, 0, 1}, new FittedDynamics(moments, true)));
        assertThat(found.reference()).isEmpty();
        return found.reason();
    }

    @Test
    void anInputThatFollowsTheStateLeavesNoFit() {
        List<double[]> transitions = transitions(1, 50);
        transitions.forEach(y -> y[2] = 0.3 * y[0] - 7 * y[1]);
        assertThat(sums(transitions).firstDependent()).isEqualTo(2);
        assertThat(sums(transitions).fit()).isEmpty();
    }

    private PooledSums sums(List<double[]> transitions) {
        PooledSums sums = new PooledSums(2, scale);
        transitions.forEach(sums::add);
        return sums;
    }

    private static List<double[]> transitions(long seed, int count) {
        Random random = new Random(seed);
        List<double[]> all = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] y = random.doubles(5, -2, 2).toArray();
            y[3] = 0.7 * y[0] + 0.5 * y[2] + 0.3 * random.nextGaussian() * (1 + y[0]) / (1 + 4 * y[1] * y[1]);
            y[4] = 0.1 * y[0] + 0.5 * y[1] + 0.1 * random.nextGaussian() * y[2];
            all.add(y);
        }
        return all;
    }

    /** V'PV + H by two weighted regressions on the transitions themselves. */
    private DenseMatrix map(List<double[]> all, DenseMatrix p) {
        int[] first = {0, 0, 0, 1, 1, 2};
        int[] second = {0, 1, 2, 1, 2, 2};
        DenseMatrix z = DenseMatrix.of(all.size(), 3, (k, a) -> all.get(k)[a]);
        DenseMatrix next = DenseMatrix.of(all.size(), 2, (k, i) -> all.get(k)[3 + i]);
        DenseMatrix t = DenseMatrix.of(all.size(), 3, (k, a) -> z.at(k, a) / scale[a]);
        DenseMatrix s = DenseMatrix.of(
                all.size(),
                1,
                (k, none) -> 3 / (3 + t.at(k, 0) * t.at(k, 0) + t.at(k, 1) * t.at(k, 1) + t.at(k, 2) * t.at(k, 2)));
        DenseMatrix weighted = DenseMatrix.of(all.size(), 3, (k, a) -> s.at(k, 0) * z.at(k, a));
        DenseMatrix right = next.transposeTimes(weighted);
        double[][] rows = new double[2][];
        for (int i = 0; i < 2; i++) {
            int row = i;
            rows[i] = Lapack.solve(
                    weighted.transposeTimes(z),
                    DenseMatrix.of(1, 3, (none, a) -> right.at(row, a)).data());
        }
        DenseMatrix v = DenseMatrix.of(2, 3, (i, a) -> rows[i][a]);
        DenseMatrix r = next.minus(z.times(v.transposed()));
        DenseMatrix rp = r.times(p);
        DenseMatrix target = DenseMatrix.of(
                all.size(), 1, (k, none) -> s.at(k, 0) * (rp.at(k, 0) * r.at(k, 0) + rp.at(k, 1) * r.at(k, 1)));
        DenseMatrix f = DenseMatrix.of(
                all.size(), 7, (k, q) -> s.at(k, 0) * (q == 6 ? 1 : t.at(k, first[q]) * t.at(k, second[q])));
        DenseMatrix gram = f.transposeTimes(f);
        DenseMatrix ridge = DenseMatrix.of(7, 7, (a, b) -> a == b && a < 6 ? gram.at(6, 6) / all.size() : 0);
        double[] theta = Lapack.solve(gram.plus(ridge), f.transposeTimes(target).data());
        double[] h = new double[9];
        for (int q = 0; q < 6; q++) {
            h[first[q] * 3 + second[q]] = theta[q] / scale[first[q]] / scale[second[q]];
        }
        return p.between(v).plus(new DenseMatrix(3, 3, h).symmetrized());
    }
}
