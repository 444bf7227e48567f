package qmesh.engine.actors;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.network.Topology;

/** The neighbours' messages of the current round and the next, in neighbour order whatever their order of arrival. */
final class Inbox {
    private final Topology topology;
    private final int sensor;
    private double[] @Nullable [] current;
    private double[] @Nullable [] next;
    private int currentCount;
    private int nextCount;
    private int round;

    Inbox(Topology topology, int sensor, int round) {
        this.topology = topology;
        this.sensor = sensor;
        this.round = round;
        current = new double[topology.degree(sensor)][];
        next = new double[current.length][];
    }

    void put(int sentIn, int sender, double @Nullable [] values) {
        int slot = topology.arc(sender, sensor) - topology.firstArc(sensor);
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
