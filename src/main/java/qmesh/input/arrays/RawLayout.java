package qmesh.input.arrays;

import java.nio.ByteOrder;

/**
 * How plain numbers lie one after another, as in .npy files and in MAT-files of version 4.
 *
 * @param kind NumPy's letter: f, i, u or b
 * @param fortran whether the first axis changes fastest
 * @param start where the data begins
 */
record RawLayout(char kind, int itemSize, ByteOrder order, boolean fortran, long[] shape, long start) {
    StoredArray in(ByteSource source) {
        return new StoredArray(source.where(), shape, false, () -> new RawRows(source, this));
    }

    long rows() {
        return size(0);
    }

    int width() {
        return (int) (size(1) * size(2));
    }

    /** The length of an axis; 1 for an axis that the array lacks. */
    long size(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    long end() {
        return (long) (start + (double) size(0) * size(1) * size(2) * itemSize);
    }
}
