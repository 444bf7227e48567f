package qmesh.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;
import qmesh.plant.Plants;

/** The textbook formulas for a gain, on Kronecker products. They share no method with what they check. */
public final class ByHand {
    private ByHand() {}

    public static DenseMatrix square(double[] entries) {
        int size = (int) Math.sqrt(entries.length);
        return new DenseMatrix(size, size, entries);
    }

    public static double[] gain(double[] entries, int n) {
        DenseMatrix g = square(entries);
        int m = g.rows() - n;
        return solve(
                DenseMatrix.of(m, m, (i, j) -> g.at(n + i, n + j)), DenseMatrix.of(m, n, (i, j) -> -g.at(n + i, j)));
    }

    /** trace(P_K), or infinity. */
    public static double cost(Plant plant, double[] k) {
        if (Plants.kroneckerRadius(plant, k) >= 1) {
            return Double.POSITIVE_INFINITY;
        }
        int n = plant.states();
        DenseMatrix system = DenseMatrix.identity(n * n);
        for (DenseMatrix loop : loops(plant, k)) {
            system =
                    system.minus(DenseMatrix.of(n * n, n * n, (i, j) -> loop.at(j / n, i / n) * loop.at(j % n, i % n)));
        }
        DenseMatrix step = Plants.cost(plant).between(feedback(plant, k));
        return square(solve(system, step.reshaped(n * n))).trace();
    }

    /** E|x(t)|^2 from a covariance of I / n, which is carried forwards. */
    public static double[] response(Plant plant, double[] k, int steps) {
        DenseMatrix covariance = DenseMatrix.identity(plant.states()).times(1.0 / plant.states());
        double[] response = new double[steps + 1];
        for (int step = 0; step <= steps; step++) {
            response[step] = covariance.trace();
            covariance = loops(plant, k).stream()
                    .map(DenseMatrix::transposed)
                    .map(covariance::between)
                    .reduce(DenseMatrix::plus)
                    .orElseThrow();
        }
        return response;
    }

    private static List<DenseMatrix> loops(Plant plant, double[] k) {
        return Plants.factors(plant).stream()
                .map(factor -> factor.times(feedback(plant, k)))
                .toList();
    }

    private static DenseMatrix feedback(Plant plant, double[] k) {
        return DenseMatrix.feedback(new DenseMatrix(plant.inputs(), plant.states(), k));
    }

    private static double[] solve(DenseMatrix a, DenseMatrix b) {
        DMatrixRMaj x = new DMatrixRMaj(b.rows(), b.columns());
        assertThat(CommonOps_DDRM.solve(
                        DMatrixRMaj.wrap(a.rows(), a.rows(), a.data()),
                        DMatrixRMaj.wrap(b.rows(), b.columns(), b.data()),
                        x))
                .isTrue();
        return x.data;
    }
}
