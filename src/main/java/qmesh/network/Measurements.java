package qmesh.network;

/** What a topology file says about the quality of each arc. */
public interface Measurements {
    /** The probability that a message arrives, at a time counted from the start of the trace. */
    double delivery(int arc, double seconds);

    /** The delay in the file's own unit; 0 where it gives none. */
    double delay(int arc);

    /** The length of the trace; 0 if the measurements do not change over time. */
    double durationSeconds();
}
