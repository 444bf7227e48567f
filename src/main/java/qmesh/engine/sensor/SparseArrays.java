package qmesh.engine.sensor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Arrays by small index, which cost next to nothing while there are none. */
final class SparseArrays {
    private static final double[][] NONE = new double[0][];

    private double[] @Nullable [] arrays = NONE;

    double @Nullable [] get(int index) {
        return index < arrays.length ? arrays[index] : null;
    }

    void put(int index, double[] array) {
        if (index >= arrays.length) {
            arrays = Arrays.copyOf(arrays, Math.max(index + 1, 2 * arrays.length));
        }
        arrays[index] = array;
    }

    /** The array at an index, created or lengthened with zeros if need be. */
    double[] atLeast(int index, int length) {
        double[] array = get(index);
        if (array == null || array.length < length) {
            array = array == null ? new double[length] : Arrays.copyOf(array, length);
            put(index, array);
        }
        return array;
    }

    /** The indices that hold an array, ascending. */
    int[] indices() {
        return arrays.length == 0
                ? new int[0]
                : IntStream.range(0, arrays.length)
                        .filter(i -> arrays[i] != null)
                        .toArray();
    }
}
