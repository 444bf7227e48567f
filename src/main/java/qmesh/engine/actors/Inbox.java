package qmesh.engine.actors;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.network.Topology;

/** The neighbours' messages of the current round and the next, in neighbour order whatever their order of arrival. */
final class Inbox {
    private static final int LONGEST_SCAN = 8;

    private final int[] senders;
    private double[] @Nullable [] current;
    private double[] @Nullable [] next;
    private int currentCount;
    private int nextCount;
    private int round;

    Inbox(Topology topology, int sensor, int round) {
        senders = new int[topology.degree(sensor)];
        Arrays.setAll(senders, slot -> topology.sender(topology.firstArc(sensor) + slot));
        this.round = round;
        current = new double[senders.length][];
        next = new double[current.length][];
    }

    void put(int sentIn, int sender, double @Nullable [] values) {
        int slot = slotOf(sender);
        if (sentIn == round) {
            current[slot] = values;
            currentCount++;
        } else if (sentIn == round + 1) {
            next[slot] = values;
            nextCount++;
        } else {
            throw new IllegalStateException("a message of round " + sentIn + " came in round " + round);
        }
    }

    private int slotOf(int sender) {
        if (senders.length > LONGEST_SCAN) {
            return Arrays.binarySearch(senders, sender);
        }
        // Counts the smaller ones by their sign bits: the order of arrival would defeat any branch.
        int slot = 0;
        for (int other : senders) {
            slot += (other - sender) >>> 31;
        }
        return slot;
    }

    int round() {
        return round;
    }

    boolean complete() {
        return currentCount == current.length;
    }

    double[] @Nullable [] values() {
        return current;
    }

    void nextRound() {
        double[] @Nullable [] used = current;
        Arrays.fill(used, null);
        current = next;
        next = used;
        currentCount = nextCount;
        nextCount = 0;
        round++;
    }
}
