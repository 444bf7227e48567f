package qmesh.fault;

/** A sensor at the start of a round. */
public interface Sensor extends Site {
    /** The id from the topology. */
    String id();

    /** Takes the sensor out for this round: it neither sends nor updates, and what reaches it is dropped. */
    void takeDown();

    /** Puts the sensor back to its G_i(0) in the first round, from this one on, in which it is up. */
    void resetWhenUp();

    /** The d x d values that it sends this round, row by row. Changes to the array leave its own estimate alone. */
    double[] outgoing();

    /** A copy of the cost matrix C, row by row. */
    double[] cost();
}
