package qmesh.fault;

/**
 * Decides what becomes of messages on a directed link.
 *
 * <p>One instance serves all links of its rule, from several threads. Keep settings in final fields, keep whatever
 * changes in {@link Link#state}, and draw only from {@link Link#random}: then runs repeat and resume exactly.
 */
@FunctionalInterface
public interface LinkModel {
    /** Called for each copy of a message that the earlier rules have let through. */
    void transmit(Message message, Link link);

    /** Called once in each round of the rule, before {@link #transmit} and even if no message comes. */
    default void beginRound(Link link) {}
}
