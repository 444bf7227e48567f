package qmesh.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.input.MatlabMatrix;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.plant.riccati.Solvability;

/** Plants for tests, and slow but plain answers that share no method with the solver. */
public final class Plants {
    private Plants() {}

    public static DenseMatrix matrix(String matlab) {
        double[][] rows = MatlabMatrix.parse(matlab);
        return DenseMatrix.of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
    }

    public static DenseMatrix diagonal(double... entries) {
        return DenseMatrix.of(entries.length, entries.length, (i, j) -> i == j ? entries[i] : 0);
    }

    /** The first factor is [A B]; each other is a term of unit variance. */
    public static Plant plant(DenseMatrix cost, List<DenseMatrix> factors) {
        int n = factors.get(0).rows();
        int m = cost.rows() - n;
        List<double[]> terms = factors.stream().skip(1).map(DenseMatrix::data).toList();
        List<NoiseLaw> laws = Collections.nCopies(terms.size(), new NoiseLaw.Gaussian(0, 1));
        return new Plant(
                n, m, cost.data(), new DrawnDynamics(n, m, factors.get(0).data(), terms, laws));
    }

    public static Plant plant(String dynamics, DenseMatrix cost) {
        return plant(cost, List.of(matrix(dynamics)));
    }

    public static Plant paper(double variance) {
        DenseMatrix term = matrix("[0.7 0 0.1; 0 0.8 0.7]");
        return plant(
                diagonal(0.4, 0.7, 1),
                List.of(matrix("[0.2 0 0.7; 0 0.6 0.3]").plus(term), term.times(Math.sqrt(variance))));
    }

    public static DenseMatrix gaussian(Random random, int rows, int columns, double deviation) {
        return DenseMatrix.of(rows, columns, (i, j) -> deviation * random.nextGaussian());
    }

    /** A plant near the edge of open-loop stability, with a cross term in its cost. */
    public static Plant random(Random random, int n, int m, int terms) {
        List<DenseMatrix> factors = new ArrayList<>();
        for (int t = 0; t <= terms; t++) {
            factors.add(gaussian(random, n, n + m, (t == 0 ? 0.9 : 0.2 / terms) / Math.sqrt(n)));
        }
        DenseMatrix root = gaussian(random, 2 * (n + m), n + m, 1);
        return plant(root.transposeTimes(root).symmetrized(), factors);
    }

    public static List<DenseMatrix> factors(Plant plant) {
        return plant.dynamics().moments().factors().stream()
                .map(factor -> new DenseMatrix(plant.states(), plant.size(), factor))
                .toList();
    }

    public static DenseMatrix cost(Plant plant) {
        return new DenseMatrix(plant.size(), plant.size(), plant.cost());
    }

    /** The plant in the coordinates [x; u] = change [y; v], where {@code back} undoes the change of the states. */
    public static Plant inCoordinates(Plant plant, DenseMatrix change, DenseMatrix back) {
        return plant(
                cost(plant).between(change).symmetrized(),
                factors(plant).stream().map(f -> back.times(f).times(change)).toList());
    }

    public static DenseMatrix expected(Plant plant, DenseMatrix p) {
        return factors(plant).stream().map(p::between).reduce(DenseMatrix::plus).orElseThrow();
    }

    public static DenseMatrix byValueIteration(Plant plant, int steps) {
        int n = plant.states();
        DenseMatrix p = DenseMatrix.identity(n);
        for (int step = 0; step < steps; step++) {
            DenseMatrix g = cost(plant).plus(expected(plant, p)).symmetrized();
            p = new DenseMatrix(n, n, QFactor.pi(g.data(), n, plant.inputs()));
        }
        return p;
    }

    public static double kroneckerRadius(Plant plant, double[] k) {
        int n = plant.states();
        DMatrixRMaj sum = new DMatrixRMaj(n * n, n * n);
        for (DenseMatrix factor : factors(plant)) {
            DMatrixRMaj loop = DMatrixRMaj.wrap(
                    n,
                    n,
                    factor.times(DenseMatrix.feedback(new DenseMatrix(plant.inputs(), n, k)))
                            .data());
            CommonOps_DDRM.addEquals(sum, CommonOps_DDRM.kron(loop, loop, null));
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n * n, false, false);
        assertThat(eigen.decompose(sum)).isTrue();
        double radius = 0;
        for (int i = 0; i < n * n; i++) {
            Complex_F64 value = eigen.getEigenvalue(i);
            radius = Math.max(radius, value.getMagnitude());
        }
        return radius;
    }

    public static Reference solved(Plant plant) {
        Solvability verdict = RiccatiSolver.solve(plant);
        assertThat(verdict.reference()).as(verdict.reason()).isPresent();
        return verdict.reference().orElseThrow();
    }

    public static String refusal(Plant plant) {
        Solvability verdict = RiccatiSolver.solve(plant);
        assertThat(verdict.reference()).isEmpty();
        return verdict.reason();
    }

    /** To a share of the largest expected entry. */
    public static void assertClose(double[] actual, DenseMatrix expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected.data());
        DenseMatrix error = new DenseMatrix(expected.rows(), expected.columns(), actual).minus(expected);
        assertThat(error.largest()).isNotNaN().isLessThanOrEqualTo(tolerance * expected.largest());
    }
}
