package qmesh.engine.lanes;

import java.util.function.IntConsumer;

/** Finds the lanes whose estimates may have diverged, with vector loops alone while there are none. */
final class LargeEstimates {
    private final int[] entries;
    private final double limit;
    private final double[] sizes;
    private final double[] zeros;

    /** @param entries those of an estimate that have a plane of their own */
    LargeEstimates(int[] entries, double limit, int capacity) {
        this.entries = entries;
        this.limit = Math.min(limit, Double.MAX_VALUE);
        sizes = new double[capacity];
        zeros = new double[capacity];
    }

    /** Finds every lane that has an entry past the limit or not a number, and perhaps some more. */
    void find(Tile tile, IntConsumer found) {
        double[][] g = tile.estimates;
        int last = entries.length - 1;
        for (int i = 0; i <= last; i += 3) {
            double[] second = g[entries[Math.min(i + 1, last)]];
            double[] third = g[entries[Math.min(i + 2, last)]];
            Lanes.addSizes(sizes, i == 0 ? zeros : sizes, g[entries[i]], second, third, tile.lanes);
        }
        Lanes.keepExcess(sizes, limit, tile.lanes);
        for (int lane = next(0, tile); lane < tile.lanes; lane = next(lane + 1, tile)) {
            found.accept(lane);
        }
    }

    private int next(int from, Tile tile) {
        return Lanes.nextNonZero(sizes, zeros, from, tile.lanes);
    }
}
