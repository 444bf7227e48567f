package qmesh.plant.riccati;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;

/**
 * Judges many gains on one plant, as {@link Assessment} would, but without their eigenvalues: a loop is mean-square
 * stable exactly if X = I + E[M' X M] has a solution with X >= I. An instance belongs to one thread.
 */
public final class GainCosts {
    /** Up to here, calling LAPACK would cost more than the arithmetic. */
    private static final int MOST_STATES_IN_JAVA = 6;

    /** The radius is at most 1 - 1 / |X|. Past this size X is too inexact to decide, and the eigenvalues do. */
    private static final double LARGEST_CONCLUSIVE = 1e7;

    private final BalancedPlant problem;
    private final int n;
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(new LUDecompositionAlt_DDRM());
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();

    /** The equation of a closed loop, and the cost of one of its steps. */
    private record Loop(Lyapunov equation, DenseMatrix stepCost) {}

    public GainCosts(Plant plant) {
        problem = BalancedPlant.of(plant);
        n = plant.states();
    }

    /** trace(P_K) of an m x n gain; infinite if it does not stabilize the plant. */
    public double cost(double[] k) {
        DenseMatrix gain = balanced(k);
        if (!gain.finite()) {
            return Double.POSITIVE_INFINITY;
        }
        DenseMatrix feedback = DenseMatrix.feedback(gain);
        Loop loop = n <= MOST_STATES_IN_JAVA
                ? smallLoop(feedback)
                : new Loop(
                        Lyapunov.of(problem.dynamics().closedBy(gain)),
                        problem.cost().between(feedback));
        DenseMatrix x = loop.equation().solve(DenseMatrix.identity(n));
        // The test on X needs a map that keeps matrices positive, which a fitted one may not do.
        boolean conclusive =
                x.largest() < LARGEST_CONCLUSIVE && problem.dynamics().subtracted() == 0;
        boolean stable = conclusive ? exceedsHalfIdentity(x) : radius(k) < 1 - GainSearch.EDGE;
        return stable
                ? problem.units()
                        .originalForm(loop.equation().solve(loop.stepCost()))
                        .trace()
                : Double.POSITIVE_INFINITY;
    }

    /** The mean-square spectral radius under a gain. It takes many times as long as the cost. */
    public double radius(double[] k) {
        return problem.radius(balanced(k));
    }

    private DenseMatrix balanced(double[] k) {
        return problem.units().balancedGain(new DenseMatrix(problem.inputs(), n, k));
    }

    private boolean exceedsHalfIdentity(DenseMatrix x) {
        return cholesky.decompose(wrap(x.plus(-0.5, DenseMatrix.identity(n))));
    }

    private Loop smallLoop(DenseMatrix feedback) {
        Factors dynamics = problem.dynamics();
        solver.setA(system(dynamics.with(product(dynamics.stack(), feedback))));
        Lyapunov equation = w -> {
            double[] packed = w.packed();
            DMatrixRMaj solution = new DMatrixRMaj(packed.length, 1);
            solver.solve(DMatrixRMaj.wrap(packed.length, 1, packed), solution);
            return DenseMatrix.unpacked(n, solution.data);
        };
        return new Loop(equation, product(feedback.transposed(), product(problem.cost(), feedback)));
    }

    /** The identity minus {@link Factors#asMatrix}. */
    private DMatrixRMaj system(Factors loop) {
        DMatrixRMaj system = CommonOps_DDRM.identity(n * (n + 1) / 2);
        int next = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < n; k++) {
                    for (int l = 0; l <= k; l++) {
                        system.data[next++] -= coefficient(loop, i, j, k, l);
                    }
                }
            }
        }
        return system;
    }

    /** What entry (k, l) of a packed X adds to entry (i, j) of the packed E[M' X M]. */
    private static double coefficient(Factors loop, int i, int j, int k, int l) {
        double sum = 0;
        for (int t = 0; t < loop.count(); t++) {
            sum += loop.sign(t) * (loop.at(t, k, i) * loop.at(t, l, j) + loop.at(t, l, i) * loop.at(t, k, j));
        }
        return sum / (i == j && k == l ? 2 : i == j || k == l ? Math.sqrt(2) : 1);
    }

    private static DenseMatrix product(DenseMatrix left, DenseMatrix right) {
        DenseMatrix product = DenseMatrix.zero(left.rows(), right.columns());
        CommonOps_DDRM.mult(wrap(left), wrap(right), wrap(product));
        return product;
    }

    private static DMatrixRMaj wrap(DenseMatrix matrix) {
        return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), matrix.data());
    }
}
