package qmesh.engine.lanes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The links from the s-th neighbour of each sensor in a tile. Sensors are sorted by falling degree, so those that have
 * an s-th neighbour fill the first lanes. Further lanes are padding: they hear themselves, which pulls with zero.
 *
 * @param filled the lanes that are no padding
 * @param senders by lane, the neighbour's place in the history
 * @param neighbours by lane, the neighbour's place in the topology; empty unless the algorithm asks for it
 * @param mixing w_ij by lane
 * @param links the faults of the filled lanes, if the run has any
 * @param kept the planes of what the algorithm keeps for this neighbour
 */
record Slot(
        int filled,
        Gather senders,
        double[] neighbours,
        double[] mixing,
        @Nullable LaneLinks links,
        double[][] kept) {
    int lanes() {
        return senders.size();
    }

    /** The weights with which to mix in this round. */
    double[] weights() {
        return links == null ? mixing : links.weights();
    }

    /** Copies one entry of what each lane hears in this round. */
    void hear(History history, int entry, double[] heard) {
        if (links == null || history.longestDelay == 0) {
            senders.copy(history.messages[entry], heard);
        } else {
            Gather.elements(history.messages[entry], 0, links.heard(), heard);
        }
    }

    /** Writes 1 for each filled lane that has a message in this round and 0 for the others, and returns the array. */
    double[] noteHeard(int round, double[] conditions) {
        if (links == null) {
            Arrays.fill(conditions, 0, filled, 1);
        } else {
            links.noteHeard(round, conditions);
        }
        return conditions;
    }
}
