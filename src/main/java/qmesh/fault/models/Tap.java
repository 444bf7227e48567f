package qmesh.fault.models;

import java.util.List;
import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.fault.rules.LinkRule;

/**
 * Changes nothing. The engine reports each message that reaches it, and a run's folder keeps them.
 *
 * @param senders with {@code receivers}, the ends of each arc in the order of the file's second axis
 */
public record Tap(int[] senders, int[] receivers) implements LinkModel {
    /** The arcs of all taps among these rules. */
    public static long arcsOf(List<LinkRule> rules) {
        return rules.stream()
                .mapToLong(rule -> rule.model() instanceof Tap tap ? tap.arcs() : 0)
                .sum();
    }

    @Override
    public void transmit(Message message, Link link) {}

    public int arcs() {
        return senders.length;
    }
}
