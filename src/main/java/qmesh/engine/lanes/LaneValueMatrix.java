package qmesh.engine.lanes;

import qmesh.algorithm.qfactor.Magnitudes;
import qmesh.algorithm.qfactor.ValueMatrix;

/** {@code ValueMatrix} for many sensors at once. The rare lane that needs a decomposition is handed to that class. */
final class LaneValueMatrix {
    private static final double MARGIN = 1.001;

    private final int n;
    private final int d;
    private final boolean safeguard;
    private final double[] weights;
    private final double[][] work;
    private final double[] size;
    private final double[] factor;

    /** Not zero where a pivot is too small, or within a margin of it. Such a lane is done again alone. */
    private final double[] shortfall;

    private final double[] zeros;
    private final ValueMatrix single;
    private final double[] singleG;

    LaneValueMatrix(Magnitudes magnitudes, boolean safeguard, int capacity) {
        n = magnitudes.states();
        d = n + magnitudes.inputs();
        this.safeguard = safeguard;
        weights = magnitudes.inputWeights();
        work = new double[d * d][capacity];
        size = new double[capacity];
        factor = new double[capacity];
        shortfall = new double[capacity];
        zeros = new double[capacity];
        single = new ValueMatrix(magnitudes, safeguard);
        singleG = new double[d * d];
    }

    /** Both {@code g} and the result {@code p} are indexed by entry, then lane. */
    void compute(double[][] g, double[][] p, int lanes) {
        eliminateInputs(g, p, lanes);
        if (safeguard) {
            symmetrize(p, lanes);
            testDefiniteness(p, lanes);
        }
        for (int lane = nextShort(0, lanes); lane < lanes; lane = nextShort(lane + 1, lanes)) {
            Planes.read(g, lane, singleG, 0);
            Planes.write(p, lane, single.of(singleG));
        }
    }

    private void eliminateInputs(double[][] g, double[][] p, int lanes) {
        for (int row = n; row < d; row++) {
            for (int column = n; column < d; column++) {
                double weight = weights[row - n] * weights[column - n];
                addSize(size, row == n && column == n ? zeros : size, weight, g[row * d + column], lanes);
            }
        }
        double[][] source = g;
        for (int last = d - 1; last >= n; last--) {
            double share = MARGIN * ValueMatrix.PIVOT_SHARE / (weights[last - n] * weights[last - n]);
            markSmall(shortfall, last == d - 1 ? zeros : shortfall, source[last * d + last], share, size, lanes);
            eliminate(source, d, last, last == n ? p : work, last == n ? n : d, lanes);
            source = work;
        }
    }

    private void testDefiniteness(double[][] p, int lanes) {
        double[][] source = p;
        for (int last = n - 1; last >= 0; last--) {
            markNotPositive(shortfall, source[last * n + last], lanes);
            eliminate(source, n, last, work, n, lanes);
            source = work;
        }
    }

    private static void addSize(double[] out, double[] from, double weight, double[] term, int lanes) {
        for (int i = 0; i < lanes; i++) {
            out[i] = from[i] + Math.abs(term[i]) * weight;
        }
    }

    private static void markSmall(
            double[] marks, double[] from, double[] pivots, double share, double[] sizes, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double lead = Math.abs(pivots[i]) - (share * sizes[i] + MARGIN * ValueMatrix.SMALLEST_PIVOT);
            marks[i] = from[i] + (Math.abs(lead) - lead);
        }
    }

    private static void markNotPositive(double[] marks, double[] pivots, int lanes) {
        for (int i = 0; i < lanes; i++) {
            double lead = pivots[i] - Double.MIN_NORMAL;
            marks[i] += Math.abs(lead) - lead;
        }
    }

    private int nextShort(int from, int lanes) {
        return Lanes.nextNonZero(shortfall, zeros, from, lanes);
    }

    private void eliminate(double[][] source, int width, int last, double[][] target, int targetWidth, int lanes) {
        for (int row = 0; row < last; row++) {
            Lanes.divide(factor, source[row * width + last], source[last * width + last], lanes);
            for (int column = 0; column < last; column++) {
                double[] out = target[row * targetWidth + column];
                Lanes.subtractProduct(out, source[row * width + column], factor, source[last * width + column], lanes);
            }
        }
    }

    private void symmetrize(double[][] p, int lanes) {
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < row; column++) {
                Lanes.average(p[row * n + column], p[column * n + row], lanes);
            }
        }
    }
}
