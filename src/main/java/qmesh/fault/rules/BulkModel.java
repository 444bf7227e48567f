package qmesh.fault.rules;

/**
 * A built-in model that only loses or delays messages, or only takes sensors down, and can decide so for many sites at
 * once. It must decide just as it does for one. A loop without a branch is one that the JIT can vectorize.
 */
public interface BulkModel {
    /** The effect that stands for a lost message or a sensor that is down. It is above any sum of delays. */
    long LOST = 1L << 40;

    /**
     * Links or sensors in one round.
     *
     * @param indices the number of each arc or sensor
     * @param draws the first that {@code transmit} or {@code act} would make
     * @param roundDraws the first that {@code beginRound} would make, for a link model that keeps state
     * @param states the one number of {@code state(1)}, for a model that keeps it
     * @param effects receives the delay of each, or {@link #LOST}
     */
    record Sites(int round, int[] indices, long[] draws, long[] roundDraws, long[] states, long[] effects) {}

    /** Writes the effects of a range of the sites, and moves their states on. */
    void decide(Sites sites, int from, int to);

    /** Whether every effect is {@link #LOST}, whatever the draws. */
    default boolean losesAll() {
        return false;
    }

    default boolean keepsState() {
        return false;
    }

    /** On any of a network's arcs. */
    default int longestDelay(int arcs) {
        return 0;
    }

    /** Whether a sensor that it took down comes back with its start. */
    default boolean resets() {
        return false;
    }
}
