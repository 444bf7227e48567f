package qmesh.plant.riccati;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;

/**
 * How good the controller of an estimate G is on the true plant.
 *
 * @param p Pi(G)
 * @param k Gamma(G)
 * @param spectralRadius that of E[(U T) kron (U T)] under k; NaN or infinite after a run that diverged
 * @param costGap trace(P_K) / trace(P) - 1; NaN without a reference or a stabilizing gain, or if only P is zero
 */
public record Assessment(
        double[] g, double[] p, double[] k, double spectralRadius, boolean stabilizing, double costGap) {

    /** Accepts any d x d matrix, whatever its entries. */
    public static Assessment of(Plant plant, double[] g, @Nullable Reference reference) {
        int n = plant.states();
        int m = plant.inputs();
        double[] k = QFactor.gamma(g, n, m);
        BalancedPlant problem = BalancedPlant.of(plant);
        DenseMatrix gain = problem.units().balancedGain(new DenseMatrix(m, n, k));
        double radius = problem.radius(gain);
        boolean stabilizing = radius < 1 - GainSearch.EDGE;
        double costGap = Double.NaN;
        if (stabilizing && reference != null) {
            costGap = reference.costGap(
                    problem.units().originalForm(problem.value(gain)).trace());
        }
        return new Assessment(g.clone(), QFactor.pi(g, n, m), k, radius, stabilizing, costGap);
    }
}
