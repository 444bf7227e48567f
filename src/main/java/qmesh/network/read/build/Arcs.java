package qmesh.network.read.build;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import qmesh.input.TextValues;
import qmesh.network.EdgeList;
import qmesh.network.Topology;

/** A file's edges laid on the arcs of their simple graph. */
final class Arcs {
    private final Edges edges;
    private final EdgeList ends;
    private final Topology topology;
    private final int[] reverse;
    /** Each edge's arc; negative for a self-loop. */
    private final int[] arcs;

    private final BitSet listed = new BitSet();
    private final BitSet covered = new BitSet();
    private final boolean keepsDirection;
    private final boolean allDirected;
    private final boolean someOpposite;
    private int loops;
    private int parallel;
    private boolean someDirected;

    Arcs(Edges edges, List<String> ids, boolean keepsDirection) {
        this.edges = edges;
        this.keepsDirection = keepsDirection;
        ends = edges.ends();
        topology = ends.toTopology(ids);
        reverse = new int[topology.arcs()];
        // The arcs come by ascending receiver, so their reverses fill each sender's row in order.
        int[] filled = new int[topology.sensors()];
        Arrays.setAll(reverse, arc -> topology.firstArc(topology.sender(arc)) + filled[topology.sender(arc)]++);
        arcs = new int[ends.size()];
        Arrays.setAll(arcs, edge -> topology.arc(ends.source(edge), ends.target(edge)));
        Arrays.stream(arcs).filter(arc -> arc >= 0).forEach(listed::set);
        someOpposite = listed.cardinality() > topology.links();
        allDirected = switch (edges.orientation()) {
            case MARKED -> false;
            case DIRECTED, MATRIX -> true;
            case UNSTATED ->
                keepsDirection
                        || someOpposite
                                && (edges.delivery().isUsable() || edges.delay().isUsable());
        };
        for (int edge = 0; edge < arcs.length; edge++) {
            cover(edge);
        }
    }

    private void cover(int edge) {
        int arc = arcs[edge];
        if (arc < 0) {
            loops++;
            return;
        }
        int back = isDirected(edge) ? arc : reverse[arc];
        parallel += covered.get(arc) || covered.get(back) ? 1 : 0;
        someDirected |= back == arc;
        covered.set(arc);
        covered.set(back);
    }

    /** Whether some edge leads this way. */
    boolean isCovered(int arc) {
        return covered.get(arc);
    }

    Topology topology() {
        return topology;
    }

    int reverse(int arc) {
        return reverse[arc];
    }

    /** For each arc, the mean over the edges that have a value for it; NaN where none has. */
    double[] mean(Series byEdge) {
        double[] sums = new double[topology.arcs()];
        int[] counts = new int[topology.arcs()];
        for (int edge = 0; edge < arcs.length; edge++) {
            if (arcs[edge] >= 0 && !Double.isNaN(byEdge.get(edge))) {
                sums[arcs[edge]] += byEdge.get(edge);
                counts[arcs[edge]]++;
                if (!isDirected(edge)) {
                    sums[reverse[arcs[edge]]] += byEdge.get(edge);
                    counts[reverse[arcs[edge]]]++;
                }
            }
        }
        Arrays.setAll(sums, arc -> sums[arc] / counts[arc]);
        return sums;
    }

    /** Says once each what was merged, dropped and ignored. */
    void report(List<String> notes, boolean measured) {
        if (parallel > 0) {
            boolean turned = edges.orientation() == Orientation.UNSTATED && someOpposite && !allDirected;
            notes.add(
                    "merged " + TextValues.count(parallel, "parallel edge") + (turned ? ", in either direction" : ""));
        }
        if (loops > 0) {
            notes.add("dropped " + TextValues.count(loops, "self-loop"));
        }
        if (keepsDirection && !someDirected && topology.links() > 0) {
            notes.add("network.directed is set, but the file's edges have no direction, so each leads both ways");
        }
        if (!keepsDirection
                && someDirected
                && !(edges.orientation() == Orientation.MATRIX && listed.cardinality() == topology.arcs())) {
            notes.add("direction was ignored: an edge either way makes a link"
                    + (measured ? ", but each way keeps its own measurements" : ""));
        }
    }

    private boolean isDirected(int edge) {
        return allDirected || edges.isMarkedDirected(edge);
    }
}
