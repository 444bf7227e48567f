package qmesh.algorithm;

/**
 * What a sensor does in a round, written in matrices: it sends a message, and then updates its estimate from those that
 * it heard. Neither happens while it is down.
 *
 * <p>qmesh calls these methods before the run, to record the arithmetic that they describe. It then does that arithmetic
 * for every sensor and round, for many at once where it can. So Java's own {@code if} and {@code for} can depend on
 * settings and sizes, but whatever changes during the run is a {@link Matrix}. Keep settings in final fields, and all
 * else in {@link Agent#state}.
 */
public interface MatrixAlgorithm {
    /** Must call {@link Agent#send}. It may change the estimate and the state too. */
    void send(Agent sensor);

    /** Changes the estimate and the state. */
    void update(Agent sensor);

    /** Whether sensors are given U(k), which is the default, or transitions. */
    default Observation learnsFrom() {
        return Observation.DYNAMICS;
    }

    /**
     * Called first.
     *
     * @throws IllegalArgumentException to refuse the task; the user reads the message
     */
    default void check(Task task) {}
}
