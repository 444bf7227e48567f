package qmesh.algorithm;

import org.jspecify.annotations.Nullable;

/**
 * What a sensor does in a round: it makes a message, and then updates its estimate from those that it heard. Neither
 * happens while it is down.
 *
 * <p>One instance serves all sensors, from several threads. Keep settings in final fields, keep whatever changes in
 * {@link Learner#estimate} and {@link Learner#state}, and draw only from {@link Learner#random}: then runs repeat and
 * resume exactly.
 */
public interface Algorithm {
    /** The message for all neighbours, or null to stay silent. It is copied, so it may be the estimate or the state. */
    double @Nullable [] send(Learner sensor);

    /** Changes the estimate and the state in place. */
    void update(Learner sensor);

    /** Whether sensors are given U(k), which is the default, or transitions. */
    default Observation learnsFrom() {
        return Observation.DYNAMICS;
    }

    /** How many numbers every message holds. By default it is as large as an estimate. */
    default int messageSize(Task task) {
        return task.dimension() * task.dimension();
    }

    /** What a message would take on the wire. It must leave the message as it is. */
    default long bytes(double[] message) {
        return (long) Double.BYTES * message.length;
    }

    /**
     * Called before the run.
     *
     * @throws IllegalArgumentException to refuse the task; the user reads the message
     */
    default void check(Task task) {}
}
