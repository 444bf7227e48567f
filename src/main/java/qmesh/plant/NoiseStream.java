package qmesh.plant;

/** The realizations U(k), or the draws w(k), of successive rounds. */
public interface NoiseStream extends AutoCloseable {
    /** Fills {@code row} with those of the next round. */
    void next(double[] row);

    @Override
    void close();
}
