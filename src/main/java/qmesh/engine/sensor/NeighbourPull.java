package qmesh.engine.sensor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.linalg.Vectors;

/** The sum of w_ij (m_j - m_i) over the neighbours that were heard, plain or trimmed. */
final class NeighbourPull {
    private final int trim;
    private final double[][] parts = new double[2][0];
    private int[] present = new int[0];
    private long[] keys = new long[0];
    private long[] reordered = new long[0];

    NeighbourPull(int trim) {
        this.trim = trim;
    }

    /** {@code heard} is in neighbour order, with null for a missing one. Its messages count from {@code offset} on. */
    void sum(double[] own, double[] @Nullable [] heard, int offset, double[] weights, double[] sum) {
        Arrays.fill(sum, 0);
        if (trim > 0) {
            addTrimmed(own, heard, offset, weights, sum);
            return;
        }
        // Two neighbours to a pass halve the traffic of a large message through the cache.
        int waiting = -1;
        for (int slot = 0; slot < heard.length; slot++) {
            if (heard[slot] != null && waiting >= 0) {
                Vectors.addPulls(
                        sum,
                        weights[waiting],
                        part(heard[waiting], offset, sum.length, 0),
                        weights[slot],
                        part(heard[slot], offset, sum.length, 1),
                        own);
                waiting = -1;
            } else if (heard[slot] != null) {
                waiting = slot;
            }
        }
        if (waiting >= 0) {
            Vectors.addPull(sum, weights[waiting], part(heard[waiting], offset, sum.length, 0), own);
        }
    }

    /** The part at the start of an array, since HotSpot vectorizes a loop only if all its arrays share one index. */
    private double[] part(double[] message, int offset, int length, int buffer) {
        if (offset == 0) {
            return message;
        }
        if (parts[buffer].length < length) {
            parts[buffer] = new double[length];
        }
        System.arraycopy(message, offset, parts[buffer], 0, length);
        return parts[buffer];
    }

    /** Leaves out the two ends of a stable sort, in which NaN comes last: equal values rank in neighbour order. */
    private void addTrimmed(double[] own, double[] @Nullable [] heard, int offset, double[] weights, double[] sum) {
        int count = findPresent(heard);
        if (count <= 2L * trim) {
            return;
        }
        for (int entry = 0; entry < sum.length; entry++) {
            for (int i = 0; i < count; i++) {
                keys[i] = key(heard[present[i]][offset + entry]);
            }
            System.arraycopy(keys, 0, reordered, 0, count);
            long lowest = select(reordered, count, trim);
            long highest = select(reordered, count, count - 1 - trim);
            int lowestRank = 0;
            int highestRank = 0;
            for (int i = 0; i < count; i++) {
                lowestRank += keys[i] < lowest ? 1 : 0;
                highestRank += keys[i] < highest ? 1 : 0;
            }
            for (int i = 0; i < count; i++) {
                long key = keys[i];
                int rank = key == lowest ? lowestRank++ : key == highest ? highestRank++ : trim;
                if (key >= lowest && key <= highest && rank >= trim && rank < count - trim) {
                    sum[entry] += weights[present[i]] * (heard[present[i]][offset + entry] - own[entry]);
                }
            }
        }
    }

    private int findPresent(double[] @Nullable [] heard) {
        if (present.length < heard.length) {
            present = new int[heard.length];
            keys = new long[heard.length];
            reordered = new long[heard.length];
        }
        int count = 0;
        for (int slot = 0; slot < heard.length; slot++) {
            if (heard[slot] != null) {
                present[count++] = slot;
            }
        }
        return count;
    }

    /** A long that sorts as the value does. Adding zero makes -0.0 equal to 0.0. */
    private static long key(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits ^ (bits >> 63 & Long.MAX_VALUE);
    }

    /** The key of a given rank from 0, by Hoare's selection, in time that does not depend on the rank. */
    private static long select(long[] keys, int count, int rank) {
        for (int from = 0, to = count - 1; from < to; ) {
            long pivot = keys[(from + to) >>> 1];
            int left = from;
            int right = to;
            while (left <= right) {
                while (keys[left] < pivot) {
                    left++;
                }
                while (keys[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    long swapped = keys[left];
                    keys[left++] = keys[right];
                    keys[right--] = swapped;
                }
            }
            from = right < rank ? left : from;
            to = rank < left ? right : to;
        }
        return keys[rank];
    }
}
