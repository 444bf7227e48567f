package qmesh.network;

/**
 * Numbers the links into each sensor in a way that holds in every round. A slot is a sender's place among the
 * receiver's neighbours in the topology, or the sender's own number if it can meet any other.
 */
public record LinkSlots(Topology topology, boolean anyPair) {
    /** Up to this many sensors, a count for every pair takes only a few megabytes. */
    private static final int MOST_SENSORS_COUNTED_BY_PAIR = 300;

    public static LinkSlots of(Graph graph) {
        return new LinkSlots(graph.topology(), !graph.staysWithinTopology());
    }

    public int count(int receiver) {
        return anyPair ? topology.sensors() : topology.degree(receiver);
    }

    public int slot(int sender, int receiver) {
        return anyPair ? sender : topology.arc(sender, receiver) - topology.firstArc(receiver);
    }

    public int sender(int receiver, int slot) {
        return anyPair ? slot : topology.sender(topology.firstArc(receiver) + slot);
    }

    /** A number for a link among those of all sensors: its arc, or its pair's. */
    public long link(int receiver, int slot) {
        return (anyPair ? (long) receiver * topology.sensors() : topology.firstArc(receiver)) + slot;
    }

    /** Whether the messages into a sensor are counted together, because there are too many pairs to count each. */
    public boolean pooled() {
        return anyPair && topology.sensors() > MOST_SENSORS_COUNTED_BY_PAIR;
    }
}
