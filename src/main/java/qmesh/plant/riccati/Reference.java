package qmesh.plant.riccati;

import qmesh.linalg.DenseMatrix;

/**
 * The mean-square stabilizing solution G* of E[Y(G)] = 0, with P = Pi(G*) and the optimal gain K.
 *
 * @param spectralRadius that of E[(U T) kron (U T)] under K
 * @param residual the Frobenius norm of E[Y(G*)] over that of G*
 */
public record Reference(double[] g, double[] p, double[] k, double spectralRadius, double residual) {
    /** How far a gain's trace(P_K) lies above trace(P), as a share of it; NaN if only P is zero. */
    public double costGap(double cost) {
        int n = (int) Math.sqrt(p.length);
        double least = new DenseMatrix(n, n, p).trace();
        // No gain beats the optimum: a negative gap is round-off.
        return cost <= least ? 0 : least > 0 ? cost / least - 1 : Double.NaN;
    }
}
