package qmesh.engine.lanes;

import java.util.Arrays;
import java.util.stream.IntStream;
import qmesh.algorithm.builtin.Moments;
import qmesh.algorithm.qfactor.Learning;
import qmesh.linalg.Entries;

/** {@link Moments} in lanes, with the same layout of counts and sums. */
final class LaneMoments implements LaneAlgorithm {
    private final int n;
    private final int d;
    private final int size;
    private final boolean mirrored;
    private final double[] scratch;
    private final int[] waiting;

    /** No estimate starts over before it has an entry past this. */
    private final double lowestCeiling;

    LaneMoments(Members members) {
        Learning learning = members.environments().get(0).learning();
        n = learning.states();
        d = learning.dimension();
        size = learning.algorithm().messageSize();
        mirrored = Moments.mirrored(learning.algorithm().task());
        scratch = new double[LaneNetwork.TILE_LANES];
        waiting = new int[LaneNetwork.TILE_LANES];
        lowestCeiling = IntStream.range(0, members.size())
                .mapToDouble(lane -> Arrays.stream(learning.magnitudes().ceilings(members.start(lane)))
                        .min()
                        .orElseThrow())
                .min()
                .orElse(0);
    }

    @Override
    public int stateSize() {
        return size;
    }

    @Override
    public Planes messageLayout(Learning learning) {
        return Planes.of(size);
    }

    @Override
    public double[][] send(LaneLearner sensors, int[] entries) {
        double[][] sums = sensors.tile.algorithmStates;
        double[][] u = sensors.sample();
        for (int r = 0, at = d; r < d; r++) {
            double[] l = sensors.tile.weights[r];
            int from = sensors.tile.holdersFrom[r];
            int to = sensors.tile.holdersTo[r];
            Lanes.add(sums[r], l, l.length);
            for (int c = mirrored ? r : 0; c < d; c++) {
                for (int a = 0; a < n; a++) {
                    for (int b = 0; b < a; b++) {
                        addPair(sums[at++], l, u[a * d + r], u[b * d + c], u[b * d + r], u[a * d + c], from, to);
                    }
                    addOne(sums[at++], l, u[a * d + r], u[a * d + c], from, to);
                }
            }
        }
        return sums;
    }

    @Override
    public void update(LaneLearner sensors, int[] entries) {
        Tile tile = sensors.tile;
        sensors.mix(tile.algorithmStates, entries);
        int count = findWaiting(tile.algorithmStates, tile.lanes);
        SetAside unchanged = new SetAside(tile.estimates);
        unchanged.take(waiting, count);
        double[][] p = sensors.value.of(tile.estimates, tile.lanes);
        if (!sensors.learning.safeguard()) {
            sensors.value.symmetrize(tile.lanes);
        }
        iterate(sensors.learning.cost(), tile.algorithmStates, lowerTriangle(p), tile.estimates);
        sensors.findLarge(lowestCeiling, lane -> {
            double[] start = tile.members.start(lane);
            if (Entries.anyAbove(
                    Planes.read(tile.estimates, lane),
                    sensors.learning.magnitudes().ceilings(start))) {
                Planes.write(tile.estimates, lane, start);
            }
        });
        unchanged.putBack(waiting, count);
    }

    private int findWaiting(double[][] counts, int lanes) {
        System.arraycopy(counts[0], 0, scratch, 0, lanes);
        for (int r = 1; r < d; r++) {
            keepSmaller(scratch, counts[r]);
        }
        int count = 0;
        for (int lane = 0; lane < lanes; lane++) {
            if (scratch[lane] <= Moments.SMALLEST_COUNT) {
                waiting[count++] = lane;
            }
        }
        return count;
    }

    private double[][] lowerTriangle(double[][] p) {
        double[][] triangle = new double[n * (n + 1) / 2][];
        for (int a = 0; a < n; a++) {
            System.arraycopy(p, a * n, triangle, a * (a + 1) / 2, a + 1);
        }
        return triangle;
    }

    private void iterate(double[] cost, double[][] sums, double[][] p, double[][] g) {
        int lanes = g[0].length;
        for (int r = 0, at = d; r < d; r++) {
            for (int c = mirrored ? r : 0; c < d; c++, at += p.length) {
                Lanes.dot(scratch, sums, at, 1, p, 0, 1, p.length, 0, lanes);
                addMean(g[r * d + c], cost[r * d + c], scratch, sums[r]);
                if (mirrored && g[c * d + r] != g[r * d + c]) {
                    System.arraycopy(g[r * d + c], 0, g[c * d + r], 0, lanes);
                }
            }
        }
    }

    private static void addPair(
            double[] sum, double[] l, double[] a, double[] x, double[] b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += l[i] * (a[i] * x[i] + b[i] * y[i]);
        }
    }

    private static void addOne(double[] sum, double[] l, double[] a, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += l[i] * (a[i] * x[i]);
        }
    }

    private static void keepSmaller(double[] least, double[] values) {
        for (int i = 0; i < values.length; i++) {
            least[i] = Math.min(least[i], values[i]);
        }
    }

    /** Adding zero stands for the zero from which one sensor starts its sum; it matters to the sign of a zero. */
    private static void addMean(double[] out, double cost, double[] total, double[] count) {
        for (int i = 0; i < out.length; i++) {
            out[i] = cost + (0.0 + total[i]) / count[i];
        }
    }
}
