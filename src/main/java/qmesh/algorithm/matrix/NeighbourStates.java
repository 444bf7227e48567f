package qmesh.algorithm.matrix;

import java.util.Arrays;

/**
 * The layout of a sensor's saved state: its own numbers, and then a block for each neighbour that it has met. A block is
 * the neighbour's index followed by the numbers kept for it, and the blocks are in the order of those indices.
 */
public record NeighbourStates(int ownSize, int sizeOfEach) {
    public static NeighbourStates of(Trace trace) {
        return new NeighbourStates(trace.stateSize(), trace.neighbourStateSize());
    }

    /** The length of a state that has so many neighbours. */
    public int length(int neighbours) {
        return sizeOfEach == 0 ? ownSize : Math.toIntExact(ownSize + (long) neighbours * (1 + sizeOfEach));
    }

    /** Where the numbers of the block at a place begin. The neighbour's index stands just before them. */
    public int start(int block) {
        return length(block) + 1;
    }

    /** Fills {@code starts} with the {@link #start} of each present neighbour, after adding those that are new. */
    double[] meet(TraceHost sensor, int[] starts) {
        double[] state = sensor.state(ownSize);
        int known = (state.length - ownSize) / (1 + sizeOfEach);
        int missing = 0;
        for (int j = 0; j < sensor.neighbours(); j++) {
            int block = search(state, known, sensor.neighbourIndex(j));
            missing += block < 0 ? 1 : 0;
            starts[j] = block;
        }
        state = sensor.state(length(known + missing));
        // From the back, each stretch of old blocks moves up by the number of new ones that come before it.
        for (int j = sensor.neighbours() - 1, end = known; j >= 0; j--) {
            int block = starts[j];
            if (block < 0) {
                block = -block - 1;
                System.arraycopy(state, length(block), state, length(block + missing), length(end) - length(block));
                end = block;
                missing--;
                state[length(block + missing)] = sensor.neighbourIndex(j);
                Arrays.fill(state, start(block + missing), length(block + missing + 1), 0);
            }
            starts[j] = start(block + missing);
        }
        return state;
    }

    /** As {@link Arrays#binarySearch}, among the blocks. */
    private int search(double[] state, int blocks, int neighbour) {
        int low = 0;
        for (int high = blocks - 1; low <= high; ) {
            int middle = (low + high) >>> 1;
            double index = state[length(middle)];
            if (index == neighbour) {
                return middle;
            }
            low = index < neighbour ? middle + 1 : low;
            high = index < neighbour ? high : middle - 1;
        }
        return -low - 1;
    }
}
