package qmesh.algorithm.qfactor;

import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import qmesh.linalg.Entries;
import qmesh.linalg.Equilibration;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/** The choices of G_i(0). Each is a function from the sensor to a new d x d array. */
public final class Starts {
    /** A cost counts as singular if an eigenvalue is below this share of the mean eigenvalue. */
    private static final double SINGULAR = 1e-12;

    private record Seeded(double[] base, long key) implements IntFunction<double[]> {
        @Override
        public double[] apply(int sensor) {
            double factor = 1 + 9 * new KeyedRandom().moveTo(key, sensor).nextDouble();
            double[] start = new double[base.length];
            for (int i = 0; i < start.length; i++) {
                start[i] = factor * base[i];
            }
            return start;
        }
    }

    private Starts() {}

    /** C times a seeded factor in [1, 10] for each sensor. */
    public static IntFunction<double[]> random(double[] cost, Magnitudes magnitudes, long seed) {
        return new Seeded(madeDefinite(cost, magnitudes), Purpose.START.key(seed));
    }

    /** The same choice under another seed. */
    static IntFunction<double[]> withSeed(IntFunction<double[]> starts, long seed) {
        return starts instanceof Seeded seeded ? new Seeded(seeded.base(), Purpose.START.key(seed)) : starts;
    }

    public static IntFunction<double[]> allAt(double[] start) {
        return sensor -> start.clone();
    }

    public static IntFunction<double[]> identity(int size) {
        return allAt(CommonOps_DDRM.identity(size).data);
    }

    public static IntFunction<double[]> listed(List<double[]> starts) {
        return sensor -> starts.get(sensor).clone();
    }

    /** From a singular start the sensors can learn a solution that does not stabilize. */
    private static double[] madeDefinite(double[] cost, Magnitudes magnitudes) {
        double[] weights = magnitudes.weights();
        int size = weights.length;
        double[] judged = cost.clone();
        Equilibration.apply(judged, magnitudes.wellScaled() ? weights : Equilibration.ofDiagonal(cost, size));
        double[] lowered = shifted(judged, size, -SINGULAR * meanEigenvalue(judged, size));
        if (Entries.largest(cost) > 0
                && MatrixFeatures_DDRM.isPositiveDefinite(DMatrixRMaj.wrap(size, size, lowered))) {
            return cost;
        }
        double[] start = cost.clone();
        Equilibration.apply(start, weights);
        double mean = meanEigenvalue(start, size);
        start = shifted(start, size, mean == 0 ? 1 : mean);
        Equilibration.undo(start, weights);
        return start;
    }

    private static double meanEigenvalue(double[] matrix, int size) {
        return CommonOps_DDRM.trace(DMatrixRMaj.wrap(size, size, matrix)) / size;
    }

    private static double[] shifted(double[] matrix, int size, double shift) {
        double[] shifted = matrix.clone();
        for (int i = 0; i < size; i++) {
            shifted[i * (size + 1)] += shift;
        }
        return shifted;
    }
}
