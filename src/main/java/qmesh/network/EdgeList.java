package qmesh.network;

import java.util.Arrays;
import java.util.List;
import qmesh.input.Limits;

/** Collects pairs of sensors in the order given, and refuses more than the limit on links. */
public final class EdgeList {
    private final String where;
    private int[] ends = new int[64];
    private int size;

    /** {@code where} names the file or generator in a refusal. */
    public EdgeList(String where) {
        this.where = where;
    }

    /** Makes room for this many edges in all, or refuses them before any work is done. */
    public EdgeList expect(long edges) {
        Limits.checkLinks(edges, where);
        ends = Arrays.copyOf(ends, (int) Math.max(ends.length, 2 * edges));
        return this;
    }

    public void add(int source, int target) {
        if (2 * size == ends.length) {
            expect(Math.max(size + 1, Math.min(2L * size, Limits.LINKS)));
        }
        ends[2 * size] = source;
        ends[2 * size + 1] = target;
        size++;
    }

    public int size() {
        return size;
    }

    public int source(int edge) {
        return ends[2 * edge];
    }

    public int target(int edge) {
        return ends[2 * edge + 1];
    }

    public Topology toTopology(List<String> ids) {
        return toTopology(ids, false);
    }

    /** The simple graph of these edges: parallel ones merged, self-loops dropped. A source sends to its target. */
    public Topology toTopology(List<String> ids, boolean directed) {
        // Both ends of an edge receive, or only its target in a directed graph.
        int step = directed ? 2 : 1;
        int sensors = ids.size();
        int[] firstArcs = new int[sensors + 1];
        for (int end = step - 1; end < 2 * size; end += step) {
            firstArcs[ends[end] + 1]++;
        }
        for (int sensor = 0; sensor < sensors; sensor++) {
            firstArcs[sensor + 1] += firstArcs[sensor];
        }
        int[] senders = new int[firstArcs[sensors]];
        int[] filled = Arrays.copyOf(firstArcs, sensors);
        for (int end = step - 1; end < 2 * size; end += step) {
            senders[filled[ends[end]]++] = ends[end ^ 1];
        }
        int kept = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            int first = firstArcs[sensor];
            Arrays.sort(senders, first, filled[sensor]);
            firstArcs[sensor] = kept;
            for (int arc = first, previous = -1; arc < filled[sensor]; arc++) {
                if (senders[arc] != previous && senders[arc] != sensor) {
                    previous = senders[arc];
                    senders[kept++] = previous;
                }
            }
        }
        firstArcs[sensors] = kept;
        return new Topology(ids, firstArcs, kept == senders.length ? senders : Arrays.copyOf(senders, kept), directed);
    }
}
