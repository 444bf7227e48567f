package qmesh.fault.rules;

import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;

/**
 * A link model that only loses or delays, by one draw and without state. The packed engine runs such models on many
 * links at once.
 */
public interface TimingModel extends LinkModel {
    /** The effect that stands for a loss; it is above any sum of delays. */
    long LOST = 1L << 40;

    /** The delay that follows from a draw, or {@link #LOST}. */
    long effect(long draw);

    /** Adds {@code effect(draws[i])} to {@code effects[i]}. Each model has its own loop so that the JIT vectorizes it. */
    void addEffects(long[] draws, long[] effects, int count);

    int longestDelay();

    @Override
    default void transmit(Message message, Link link) {
        long effect = effect(link.random().nextLong());
        if (effect == LOST) {
            message.drop();
        } else {
            message.delay((int) effect);
        }
    }
}
