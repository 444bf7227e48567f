package qmesh.plant.riccati;

import java.util.ArrayList;
import java.util.List;
import qmesh.linalg.Arnoldi;
import qmesh.linalg.Lapack;
import qmesh.linalg.Matrix;

/**
 * Solves X = W + sum of M' X M for the factors M of a mean-square stable loop. For a loop that is not stable, X is not
 * finite or, given a positive definite W, not positive definite.
 */
interface Lyapunov {
    /** Up to this many states the map is written out as a matrix, of n (n + 1) / 2 rows. */
    int MAX_DENSE_STATES = 16;

    Matrix solve(Matrix w);

    static Lyapunov of(Factors loop) {
        int n = loop.states();
        if (n <= MAX_DENSE_STATES || loop.subtracted() > 0) {
            Matrix map = loop.asMatrix();
            Matrix system = Matrix.identity(map.rows()).minus(map);
            return w -> Matrix.unpacked(n, Lapack.solve(system, w.packed()));
        }
        Lyapunov noiseless = byDoubling(loop.mean());
        return loop.count() == 1 ? noiseless : byGmres(noiseless, loop.deviations());
    }

    /** Smith's method: with the powers M^(2^k) at hand, each step doubles the number of terms summed. */
    private static Lyapunov byDoubling(Matrix mean) {
        int maxDoublings = 52;
        double vanished = 1e-9;
        List<Matrix> powers = new ArrayList<>();
        for (Matrix power = mean; !(power.norm() < vanished); power = power.times(power)) {
            if (powers.size() == maxDoublings || !power.finite()) {
                return w -> w.times(Double.NaN);
            }
            powers.add(power);
        }
        return w -> {
            Matrix sum = w;
            for (Matrix power : powers) {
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
        return w -> Matrix.unpacked(
                n,
                Arnoldi.solve(
                        packed -> {
                            Matrix x = Matrix.unpacked(n, packed);
                            return x.minus(noiseless.solve(noise.apply(x))).packed();
                        },
                        noiseless.solve(w).packed(),
                        tolerance,
                        maxSteps));
    }
}
