package qmesh.plant.riccati;

import java.util.ArrayList;
import java.util.List;
import qmesh.linalg.Arnoldi;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Lapack;

/**
 * Solves X = W + sum of M' X M for the factors M of a mean-square stable loop. For a loop that is not stable, X is not
 * finite or, given a positive definite W, not positive definite.
 */
interface Lyapunov {
    /** Up to this many states the map is written out as a matrix, of n (n + 1) / 2 rows. */
    int MAX_DENSE_STATES = 16;

    DenseMatrix solve(DenseMatrix w);

    static Lyapunov of(Factors loop) {
        int n = loop.states();
        if (n <= MAX_DENSE_STATES || loop.subtracted() > 0) {
            DenseMatrix map = loop.asMatrix();
            DenseMatrix system = DenseMatrix.identity(map.rows()).minus(map);
            return w -> DenseMatrix.unpacked(n, Lapack.solve(system, w.packed()));
        }
        Lyapunov noiseless = byDoubling(loop.mean());
        return loop.count() == 1 ? noiseless : byGmres(noiseless, loop.deviations());
    }

    /** Smith's method: with the powers M^(2^k) at hand, each step doubles the number of terms summed. */
    private static Lyapunov byDoubling(DenseMatrix mean) {
        int maxDoublings = 52;
        double vanished = 1e-9;
        List<DenseMatrix> powers = new ArrayList<>();
        for (DenseMatrix power = mean; !(power.norm() < vanished); power = power.times(power)) {
            if (powers.size() == maxDoublings || !power.finite()) {
                return w -> w.times(Double.NaN);
            }
            powers.add(power);
        }
        return w -> {
            DenseMatrix sum = w;
            for (DenseMatrix power : powers) {
                sum = sum.plus(sum.between(power));
            }
            return sum.symmetrized();
        };
    }

    /** GMRES, preconditioned by the equation without noise, which takes care of slow and oscillating modes. */
    private static Lyapunov byGmres(Lyapunov noiseless, Factors noise) {
        int n = noise.states();
        double tolerance = 1e-11;
        int maxSteps = 300;
        return w -> DenseMatrix.unpacked(
                n,
                Arnoldi.solve(
                        packed -> {
                            DenseMatrix x = DenseMatrix.unpacked(n, packed);
                            return x.minus(noiseless.solve(noise.apply(x))).packed();
                        },
                        noiseless.solve(w).packed(),
                        tolerance,
                        maxSteps));
    }
}
