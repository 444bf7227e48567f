package qmesh.input.arrays;

import java.util.Arrays;
import java.util.function.Supplier;
import qmesh.input.HeldRows;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.Rows;

/**
 * An array in a binary file. Its shape is known, and can be refused, before any of its numbers is read.
 *
 * @param held whether it can only be read whole
 * @param source gives a row for each index of the first axis, with the other axes in row-major order. Its numbers need
 *     not be finite
 */
record StoredArray(String where, long[] shape, boolean held, Supplier<Rows> source) {
    StoredArray {
        if (shape.length > 3) {
            throw new InputException(where + ": the array has " + shape.length + " axes; at most 3 are read");
        }
        if (Arrays.stream(shape).anyMatch(size -> size <= 0)) {
            throw new InputException(where + ": the array is empty");
        }
        Limits.checkEntries(product(shape, 1), where);
    }

    /** An array that can only be read whole. {@code entries} gives it in row-major order. */
    static StoredArray whole(String where, long[] shape, Supplier<double[]> entries) {
        return new StoredArray(where, shape, true, () -> new HeldRows(entries.get(), (int) product(shape, 1)));
    }

    static InputException complex(String where) {
        return new InputException(where + ": the array is complex, but qmesh takes real numbers only");
    }

    /** The length of an axis; 1 for an axis that the array lacks. */
    long size(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    /** Refuses an array that is too large to be held whole. */
    void checkRoom() {
        Limits.checkEntries(product(shape, 0), where);
        checkMemory();
    }

    /** Counts the file's bytes, the decoder's copy, the numbers and the caller's copy. */
    void checkMemory() {
        Limits.checkMemory(4L * Double.BYTES * product(shape, 0), where);
    }

    /** The rows of the source, which refuse a number that is not finite. */
    Rows rows() {
        if (held) {
            checkRoom();
        }
        return new FiniteRows(where, source.get());
    }

    /** The entries in row-major order. */
    double[] entries() {
        checkRoom();
        try (Rows rows = rows()) {
            double[] entries = new double[(int) product(shape, 0)];
            double[] row = new double[rows.width()];
            for (int at = 0; rows.next(row); at += row.length) {
                System.arraycopy(row, 0, entries, at, row.length);
            }
            return entries;
        }
    }

    /** The same array with its last axis first: a row becomes a column, and MATLAB's pages a list of matrices. */
    StoredArray lastAxisFirst() {
        long[] turned = new long[shape.length];
        Arrays.setAll(turned, axis -> shape[(axis + shape.length - 1) % shape.length]);
        return whole(where, turned, () -> {
            double[] entries = entries();
            int rows = (int) turned[0];
            int width = entries.length / rows;
            double[] moved = new double[entries.length];
            Arrays.setAll(moved, i -> entries[i % width * rows + i / width]);
            return moved;
        });
    }

    /** The product of the sizes from this axis on; it stops at the largest long. */
    private static long product(long[] shape, int firstAxis) {
        return (long) Arrays.stream(shape).skip(firstAxis).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private static final class FiniteRows implements Rows {
        private final String where;
        private final Rows rows;
        private long count;

        FiniteRows(String where, Rows rows) {
            this.where = where;
            this.rows = rows;
        }

        @Override
        public int width() {
            return rows.width();
        }

        @Override
        public boolean next(double[] row) {
            if (!rows.next(row)) {
                return false;
            }
            count++;
            for (int i = 0; i < width(); i++) {
                if (!Double.isFinite(row[i])) {
                    throw new InputException(where + ", row " + count + ": entry " + (i + 1) + " is " + row[i]
                            + ", not a finite number");
                }
            }
            return true;
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
