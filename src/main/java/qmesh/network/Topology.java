package qmesh.network;

import java.util.Arrays;
import java.util.List;

/**
 * A simple undirected graph in compressed rows. Sensors are numbered in sensor order. Each link is two arcs; the arcs
 * that lead into a sensor are numbered consecutively, by ascending sender.
 */
public final class Topology {
    private final List<String> ids;
    private final int[] firstArcs;
    private final int[] senders;

    /** Takes the arrays over. {@code firstArcs} has one entry more than there are sensors. */
    public Topology(List<String> ids, int[] firstArcs, int[] senders) {
        this.ids = ids;
        this.firstArcs = firstArcs;
        this.senders = senders;
    }

    public int sensors() {
        return ids.size();
    }

    public int links() {
        return senders.length / 2;
    }

    public int arcs() {
        return senders.length;
    }

    public String id(int sensor) {
        return ids.get(sensor);
    }

    public int degree(int sensor) {
        return firstArcs[sensor + 1] - firstArcs[sensor];
    }

    public int firstArc(int receiver) {
        return firstArcs[receiver];
    }

    public int sender(int arc) {
        return senders[arc];
    }

    /** The arc from one sensor to another, or a negative number if they are not linked. */
    public int arc(int sender, int receiver) {
        return Arrays.binarySearch(senders, firstArcs[receiver], firstArcs[receiver + 1], sender);
    }
}
