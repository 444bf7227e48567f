package qmesh.engine.packed;

import org.jspecify.annotations.Nullable;

/**
 * The links from the s-th neighbour of each sensor in a tile. Sensors are sorted by falling degree, so those that have
 * an s-th neighbour fill the first lanes.
 *
 * @param senders the neighbours' cells, by lane
 * @param links their faults, if the run has any
 */
record Slot(Gather senders, double[] weights, @Nullable LaneLinks links) {
    int lanes() {
        return weights.length;
    }
}
