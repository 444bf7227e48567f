package qmesh.input;

import java.util.List;

/** A table of finite numbers, all rows of one width, read once from first row to last. */
public interface Rows extends AutoCloseable {
    int width();

    /**
     * Fills {@code row} with the next row, or returns false after the last.
     *
     * @throws InputException if the row is malformed
     */
    boolean next(double[] row);

    /** The names above the columns; empty if there are none. */
    default List<String> names() {
        return List.of();
    }

    /** The label at the left of the row that was read last; empty if there is none. */
    default String label() {
        return "";
    }

    @Override
    void close();
}
