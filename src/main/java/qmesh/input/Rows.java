package qmesh.input;

/** A table of finite numbers, all rows of one width, read once from first row to last. */
public interface Rows extends AutoCloseable {
    int width();

    /**
     * Fills {@code row} with the next row, or returns false after the last.
     *
     * @throws InputException if the row is malformed
     */
    boolean next(double[] row);

    @Override
    void close();
}
