package qmesh.engine.lanes;

import java.util.stream.IntStream;

/**
 * Copies chosen elements of an array side by side. Where the choice runs through consecutive elements, as it does when
 * neighbouring sensors have neighbouring numbers, it copies whole stretches.
 */
final class Gather {
    /** Below this average length, copying stretches is slower than copying elements. */
    private static final int WORTHWHILE_STRETCH = 16;

    private final int[] indices;

    /** Where each stretch starts, then the end of the last; empty if the stretches are too short. */
    private final int[] starts;

    Gather(int[] indices) {
        this.indices = indices;
        int[] found = IntStream.rangeClosed(0, indices.length)
                .filter(i -> i == 0 || i == indices.length || indices[i] != indices[i - 1] + 1)
                .toArray();
        starts = (found.length - 1) * WORTHWHILE_STRETCH <= indices.length ? found : new int[0];
    }

    int size() {
        return indices.length;
    }

    void copy(double[] source, double[] target) {
        if (starts.length == 0) {
            elements(source, 0, indices, target);
        }
        for (int i = 1; i < starts.length; i++) {
            int start = starts[i - 1];
            System.arraycopy(source, indices[start], target, start, starts[i] - start);
        }
    }

    static void elements(double[] source, int base, int[] indices, double[] target) {
        for (int i = 0; i < indices.length; i++) {
            target[i] = source[base + indices[i]];
        }
    }
}
