package qmesh.algorithm.matrix;

import qmesh.algorithm.program.Operation;

/**
 * Numbers that a sensor's round reads or writes.
 *
 * @param offset where they start among all the sensor's numbers of that kind
 */
public record Source(Kind kind, int offset) implements Operation.Input {
    /** Most are named after the methods of {@code Agent} and {@code Neighbour} that give them. */
    public enum Kind {
        ESTIMATE,
        STATE,
        NEIGHBOUR_STATE,
        /** The message that is being sent. */
        MESSAGE,
        /** The condition for sending it. */
        SPEAKS,
        /** The recorded values, in the order of their names. */
        RECORD,
        START,
        CEILINGS,
        COST,
        LEARNING_WEIGHT,
        SAMPLE,
        TRANSITION,
        HAS_TRANSITION,
        SCALE,
        ALPHA,
        BETA,
        ROUND,
        INDEX,
        IN_DEGREE,
        OUT_DEGREE,
        /** The random numbers of this half of the round, in the order in which they are drawn. */
        DRAW,
        NEIGHBOUR_INDEX,
        MIXING_WEIGHT,
        HEARD
    }
}
