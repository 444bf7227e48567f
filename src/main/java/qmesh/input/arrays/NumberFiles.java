package qmesh.input.arrays;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.Rows;
import qmesh.input.TextRows;

/** Tables of numbers, from text or from a binary array. An array of shape (r, a, b) has r rows of a * b entries. */
public final class NumberFiles {
    private static final int ANY_WIDTH = 0;

    private NumberFiles() {}

    /**
     * Streams the rows. The width that the caller expects settles whether "1,5" is one number or two, and whether a
     * vector is a row or a column. The rows may still have another width, which the caller must check.
     */
    public static Rows open(ArrayLocation location, int expectedWidth) {
        StoredArray array = ArrayFiles.find(location);
        if (array == null) {
            return TextRows.open(location.path(), expectedWidth, location.asRelease02());
        }
        boolean lying = expectedWidth == 1 && array.shape().length == 2 && array.size(0) == 1;
        return (lying ? array.lastAxisFirst() : array).rows();
    }

    /** Streams matrices, each as a row. They must not be square: their shape tells which of three axes counts them. */
    public static Rows openMatrices(ArrayLocation location, int rows, int columns) {
        StoredArray array = ArrayFiles.find(location);
        if (array == null) {
            return TextRows.open(location.path(), rows * columns, location.asRelease02());
        }
        if (array.shape().length < 3 || array.size(1) == rows && array.size(2) == columns) {
            return array.rows();
        }
        if (array.size(0) == rows && array.size(1) == columns) {
            return array.lastAxisFirst().rows();
        }
        throw new InputException(location + " holds matrices of " + array.size(1) + " x " + array.size(2)
                + ", but [A B] is " + rows + " x " + columns);
    }

    public static double[][] matrix(ArrayLocation location) {
        StoredArray array = ArrayFiles.find(location);
        if (array != null) {
            array.checkRoom();
        }
        try (Rows rows =
                array == null ? TextRows.open(location.path(), ANY_WIDTH, location.asRelease02()) : array.rows()) {
            List<double[]> matrix = new ArrayList<>();
            for (double[] row = new double[rows.width()]; rows.next(row); ) {
                matrix.add(row.clone());
                Limits.checkEntries((long) matrix.size() * row.length, location.toString());
            }
            return matrix.toArray(double[][]::new);
        }
    }

    public static double[][] matrix(Path path) {
        return matrix(new ArrayLocation(path, ""));
    }

    public static Rows open(Path path, int expectedWidth) {
        return open(new ArrayLocation(path, ""), expectedWidth);
    }
}
