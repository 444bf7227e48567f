package qmesh.plant.riccati;

import java.util.List;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;

/**
 * The map P to the sum of F' P F over some factors F, the first of which is the mean. The factors' rows are
 * interleaved in one matrix, so that the map takes two products however many factors there are.
 *
 * @param stack row {@code i * count + t} is row i of factor t
 * @param subtracted how many of the last factors are subtracted from the sum, as only those of a fitted plant are
 */
record Factors(int count, DenseMatrix stack, int subtracted) {
    static Factors of(Plant plant) {
        List<double[]> factors = plant.dynamics().moments().factors();
        int count = factors.size();
        int d = plant.size();
        return new Factors(
                count,
                DenseMatrix.of(plant.states() * count, d, (row, j) -> factors.get(row % count)[row / count * d + j]),
                plant.dynamics().moments().subtracted());
    }

    /** As many factors, with the same signs and other entries. */
    Factors with(DenseMatrix otherStack) {
        return new Factors(count, otherStack, subtracted);
    }

    double sign(int factor) {
        return factor < count - subtracted ? 1 : -1;
    }

    /** The stack, with the subtracted factors negated. */
    DenseMatrix signedStack() {
        return subtracted == 0
                ? stack
                : DenseMatrix.of(stack.rows(), stack.columns(), (row, j) -> sign(row % count) * stack.at(row, j));
    }

    int states() {
        return stack.rows() / count;
    }

    double at(int factor, int row, int column) {
        return stack.at(row * count + factor, column);
    }

    /** The largest magnitude of one entry over all factors. */
    double magnitude(int row, int column) {
        double largest = 0;
        for (int t = 0; t < count; t++) {
            largest = Math.max(largest, Math.abs(at(t, row, column)));
        }
        return largest;
    }

    DenseMatrix apply(DenseMatrix p) {
        return signedStack().transposeTimes(p.times(stack.reshaped(states())).reshaped(stack.rows()));
    }

    /** The square factors F [I; K] of the loop closed by a gain. */
    Factors closedBy(DenseMatrix gain) {
        return with(stack.times(DenseMatrix.feedback(gain)));
    }

    Factors times(double factor) {
        return with(stack.times(factor));
    }

    DenseMatrix mean() {
        return DenseMatrix.of(states(), stack.columns(), (i, j) -> at(0, i, j));
    }

    /** All factors but the mean. There must be some. */
    Factors deviations() {
        int rest = count - 1;
        return new Factors(
                rest,
                DenseMatrix.of(states() * rest, stack.columns(), (row, j) -> at(1 + row % rest, row / rest, j)),
                subtracted);
    }

    /** The diagonal block of square factors for some of the states. */
    Factors restrictedTo(int[] states) {
        int size = states.length;
        return with(DenseMatrix.of(size * count, size, (row, j) -> at(row % count, states[row / count], states[j])));
    }

    /** The map of square factors as a matrix that acts on {@code DenseMatrix.packed} vectors. */
    DenseMatrix asMatrix() {
        int n = states();
        // Entry (k n + i, l n + j) is the sum of F[k][i] F[l][j].
        DenseMatrix flat = DenseMatrix.of(count, n * n, (t, entry) -> at(t, entry / n, entry % n));
        DenseMatrix sums = flat.transposeTimes(DenseMatrix.of(count, n * n, (t, entry) -> sign(t) * flat.at(t, entry)));
        int size = n * (n + 1) / 2;
        double[] data = new double[size * size];
        int next = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < n; k++) {
                    for (int l = 0; l <= k; l++) {
                        double sum = sums.at(k * n + i, l * n + j) + sums.at(l * n + i, k * n + j);
                        data[next++] = sum / (i == j && k == l ? 2 : i == j || k == l ? Math.sqrt(2) : 1);
                    }
                }
            }
        }
        return new DenseMatrix(size, size, data);
    }
}
