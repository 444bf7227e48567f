package qmesh.plant.riccati;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import qmesh.linalg.Arnoldi;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Lapack;

/**
 * The spectral radius of the sum of M kron M over the factors of a loop. The map keeps matrices positive semidefinite,
 * so the radius is itself an eigenvalue, the rightmost one, and it has a symmetric eigenvector. A fitted map
 * need not, so all of its eigenvalues are computed.
 */
final class SpectralRadius {
    private static final double TOLERANCE = 1e-12;
    private static final int DIRECT_STEPS = 96;
    private static final int INVERSE_STEPS = 8;
    private static final int MAX_SHIFTS = 16;

    private SpectralRadius() {}

    /** NaN if a factor is not finite. */
    static double of(Factors loop) {
        if (!loop.stack().finite()) {
            return Double.NaN;
        }
        double radius = 0;
        for (int[] states : coupledStates(loop)) {
            Factors block = Units.balancedLoop(loop.restrictedTo(states));
            double unit = Math.scalb(1.0, Math.getExponent(block.stack().largest()));
            radius = Math.max(radius, ofBlock(block.times(1 / unit)) * unit * unit);
        }
        return radius;
    }

    /**
     * The groups of states that all affect each other. The radius is the largest of the groups', and splitting makes
     * it exact for delay lines and cascades, whose repeated eigenvalues round-off would scatter widely.
     */
    private static List<int[]> coupledStates(Factors loop) {
        int n = loop.states();
        BitSet[] reach = new BitSet[n];
        for (int i = 0; i < n; i++) {
            reach[i] = new BitSet(n);
            for (int j = 0; j < n; j++) {
                reach[i].set(j, i == j || loop.magnitude(i, j) != 0);
            }
        }
        for (int via = 0; via < n; via++) {
            for (BitSet reached : reach) {
                if (reached.get(via)) {
                    reached.or(reach[via]);
                }
            }
        }
        List<int[]> groups = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            int state = i;
            int[] group = reach[i].stream().filter(j -> reach[j].get(state)).toArray();
            if (group[0] == i) {
                groups.add(group);
            }
        }
        return groups;
    }

    private static double ofBlock(Factors loop) {
        if (loop.count() == 1 || loop.deviations().stack().largest() == 0) {
            return withoutNoise(loop);
        }
        int n = loop.states();
        if (n <= Lyapunov.MAX_DENSE_STATES || loop.subtracted() > 0) {
            return Lapack.spectrum(loop.asMatrix(), false).radius();
        }
        Arnoldi.Eigenpair pair = Arnoldi.rightmost(
                packed -> loop.apply(DenseMatrix.unpacked(n, packed)).packed(),
                DenseMatrix.identity(n).packed(),
                TOLERANCE,
                DIRECT_STEPS);
        return pair.residual() <= TOLERANCE ? Math.max(0, pair.value()) : byShifting(loop, pair);
    }

    private static double withoutNoise(Factors loop) {
        double radius = Lapack.spectrum(loop.mean(), false).radius();
        return radius * radius;
    }

    /**
     * Weak noise leaves many eigenvalues close to the radius. The inverse of (shift - map) draws them apart, for
     * shifts that approach the radius from above; a positive definite solution proves that a shift is above it.
     */
    private static double byShifting(Factors loop, Arnoldi.Eigenpair guess) {
        int n = loop.states();
        DenseMatrix identity = DenseMatrix.identity(n);
        double lower = withoutNoise(loop);
        double upper = loop.apply(identity).norm();
        double estimate = Math.max(lower, guess.value());
        double gap = Math.min(guess.residual(), 0.01) * estimate;
        double[] vector = identity.packed();
        for (int round = 0; round < MAX_SHIFTS && upper - lower > TOLERANCE * upper; round++) {
            double shift = Math.min(estimate + gap, (estimate + upper) / 2);
            Lyapunov inverse = Lyapunov.of(loop.times(1 / Math.sqrt(shift)));
            if (!Lapack.isPositiveDefinite(inverse.solve(identity))) {
                lower = shift;
                estimate = shift;
                gap *= 10;
                continue;
            }
            upper = shift;
            Arnoldi.Eigenpair pair = Arnoldi.rightmost(
                    packed -> inverse.solve(DenseMatrix.unpacked(n, packed)).packed(),
                    vector,
                    TOLERANCE,
                    INVERSE_STEPS);
            double distance = shift / pair.value();
            if (!(distance > 0)) {
                break;
            }
            estimate = Math.max(lower, shift - distance);
            if (pair.residual() * distance <= TOLERANCE * shift) {
                break;
            }
            gap = distance * Math.min(0.25, Math.max(2 * pair.residual(), 1e-3));
            vector = pair.vector();
        }
        return estimate;
    }
}
