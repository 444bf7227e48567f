package qmesh.plant.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Entries;
import qmesh.linalg.Lapack;
import qmesh.linalg.Natives;
import qmesh.plant.SecondMoments;

/**
 * The sums of {@code identify} over all transitions, as one sensor with the weight 1 would hold them. They score that
 * algorithm, so they share no code with it. Every sum is kept in units of the scale sigma.
 */
public final class PooledSums {
    /** Below this, an entry of z is a combination of the entries before it. */
    private static final double SINGULAR = 1e-9;

    /** States whose scales are within this factor are of like size. */
    private static final double LIKE_SIZES = 1e3;

    private final int n;
    private final int d;
    private final double[] scale;

    /** M, F and T, with a column of T for each pair a <= b of entries of y. */
    private final double[][] linearSums;

    private final double[][] featureSums;
    private final double[][] quadraticSums;

    private final double[] scaled;
    private final double[] features;
    private final double[] pairs;
    private long count;

    /** @param scale sigma: d positive numbers */
    public PooledSums(int states, double[] scale) {
        n = states;
        d = scale.length;
        this.scale = scale.clone();
        scaled = new double[d + n];
        features = new double[pairsOf(d) + 1];
        pairs = new double[pairsOf(d + n)];
        linearSums = new double[d][d + n];
        featureSums = new double[features.length][features.length];
        quadraticSums = new double[features.length][pairs.length];
    }

    /** How many distinct numbers the sums of a plant hold. */
    public static long size(int states, int inputs) {
        long d = states + inputs;
        long features = d * (d + 1) / 2 + 1;
        return 1 + d * (d + states) + features * (features + 1 + (d + states) * (d + states + 1)) / 2;
    }

    /** Takes y = [x; u; x+]. */
    public void add(double[] y) {
        double squares = 0;
        for (int a = 0; a < d + n; a++) {
            scaled[a] = y[a] / scale[a % d];
            squares += a < d ? scaled[a] * scaled[a] : 0;
        }
        double weight = 1 / (1 + squares / d);
        weightedPairs(d, weight, features);
        features[features.length - 1] = weight;
        weightedPairs(d + n, weight, pairs);
        for (int a = 0; a < d; a++) {
            Entries.addTo(linearSums[a], weight * scaled[a], scaled);
        }
        for (int p = 0; p < features.length; p++) {
            Entries.addTo(featureSums[p], features[p], features);
            Entries.addTo(quadraticSums[p], features[p], pairs);
        }
        count++;
    }

    /** The first entry of z that the entries before it determine, or -1 if the data tell them all apart. */
    public int firstDependent() {
        double[][] rest = new double[d][];
        for (int a = 0; a < d; a++) {
            rest[a] = linearSums[a].clone();
            for (int b = 0; b < a; b++) {
                Entries.addTo(rest[a], -rest[a][b] / rest[b][b], rest[b]);
            }
            if (!(rest[a][a] > SINGULAR * linearSums[a][a])) {
                return a;
            }
        }
        return -1;
    }

    /**
     * The fitted V = [A B] and the map from P to V'PV + H. The fixed point of {@code identify} is the solution of the
     * Riccati equation of a plant with these dynamics. Empty if the sums are singular or not finite.
     */
    public Optional<FittedDynamics> fit() {
        if (firstDependent() >= 0) {
            return Optional.empty();
        }
        Natives.load();
        DenseMatrix mean = solve(
                        DenseMatrix.of(d, d, (a, b) -> linearSums[a][b]),
                        DenseMatrix.of(d, n, (a, i) -> linearSums[a][d + i]))
                .transposed();
        DenseMatrix covariance = residualCovariance(mean);
        if (!mean.finite() || !covariance.finite()) {
            return Optional.empty();
        }
        // Each eigenvector, as an n x d matrix F, adds its eigenvalue times F'PF to H.
        Lapack.Spectrum spectrum = Lapack.symmetricSpectrum(covariance);
        List<double[]> added = new ArrayList<>();
        List<double[]> subtracted = new ArrayList<>();
        for (int k = 0; k < n * d; k++) {
            int vector = k;
            double value = spectrum.real()[k];
            DenseMatrix factor =
                    DenseMatrix.of(n, d, (i, a) -> spectrum.vectors().at(vector, i * d + a));
            (value < 0 ? subtracted : added).add(unscaled(factor.times(Math.sqrt(Math.abs(value)))));
        }
        DoubleSummaryStatistics sizes = Arrays.stream(scale, 0, n).summaryStatistics();
        return Optional.of(new FittedDynamics(
                new SecondMoments(n, d - n, unscaled(mean), added, subtracted),
                sizes.getMax() <= LIKE_SIZES * sizes.getMin()));
    }

    /** Entry (i d + a, j d + b) is what P[i, j] adds to H[a, b]: the fitted covariance of U[i, a] and U[j, b]. */
    private DenseMatrix residualCovariance(DenseMatrix mean) {
        int last = features.length - 1;
        double ridge = featureSums[last][last] / count;
        DenseMatrix system =
                DenseMatrix.of(last + 1, last + 1, (p, q) -> featureSums[p][q] + (p == q && p < last ? ridge : 0));
        DenseMatrix residual = DenseMatrix.of(d + n, n, (a, i) -> a < d ? -mean.at(i, a) : a - d == i ? 1 : 0);
        double[][] products = new double[last + 1][];
        for (int p = 0; p <= last; p++) {
            double[] sums = quadraticSums[p];
            products[p] = DenseMatrix.of(d + n, d + n, (a, b) -> sums[pair(a, b)])
                    .between(residual)
                    .symmetrized()
                    .data();
        }
        DenseMatrix theta = solve(system, DenseMatrix.of(last + 1, n * n, (p, entry) -> products[p][entry]));
        return DenseMatrix.of(
                n * d,
                n * d,
                (row, column) -> theta.at(pair(row % d, column % d), row / d * n + column / d)
                        / (row % d == column % d ? 1 : 2));
    }

    private double[] unscaled(DenseMatrix factor) {
        return DenseMatrix.of(n, d, (i, a) -> factor.at(i, a) * scale[i] / scale[a])
                .data();
    }

    private void weightedPairs(int size, double weight, double[] products) {
        for (int b = 0, next = 0; b < size; b++) {
            for (int a = 0; a <= b; a++) {
                products[next++] = weight * scaled[a] * scaled[b];
            }
        }
    }

    private static int pair(int a, int b) {
        return pairsOf(Math.max(a, b)) + Math.min(a, b);
    }

    private static int pairsOf(int size) {
        return size * (size + 1) / 2;
    }

    /** All NaN if the system is singular. */
    private static DenseMatrix solve(DenseMatrix system, DenseMatrix right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.rows(), right.columns());
        boolean solved = CommonOps_DDRM.solve(
                DMatrixRMaj.wrap(system.rows(), system.columns(), system.data()),
                DMatrixRMaj.wrap(right.rows(), right.columns(), right.data()),
                solution);
        return new DenseMatrix(right.rows(), right.columns(), solution.data).times(solved ? 1 : Double.NaN);
    }
}
