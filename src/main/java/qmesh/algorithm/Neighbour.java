package qmesh.algorithm;

/** The sender of one link into a sensor, inside {@link Agent#foldNeighbours}. */
public interface Neighbour {
    /** Its place in the topology from 0, 1 x 1, like {@link Agent#index}. */
    Matrix index();

    /** The mixing weight w_ij, 1 x 1. */
    Matrix weight();

    /** The condition that a message of it is at hand in this round, fresh or held. */
    Matrix heard();

    /** Its message if one was heard, and else {@code otherwise}, which has the same shape or is 1 x 1. */
    default Matrix messageOr(Matrix otherwise) {
        return messageOr(Agent.MESSAGE, otherwise);
    }

    /** The same for one part of its message. */
    Matrix messageOr(String part, Matrix otherwise);

    /**
     * What the sensor keeps about this neighbour under a name, like {@link Agent#state}. It stays with the neighbour while
     * the link is away.
     */
    Matrix state(String name, Matrix start);

    /** Replaces what the sensor keeps about this neighbour. */
    void keep(String name, Matrix value);
}
