package qmesh.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A topology with what else its file or generator says.
 *
 * @param topology where links come and go, their union over the trace; for a generator of motion, those of round 0
 * @param positions x and y by sensor at the start, NaN for a sensor that has none
 * @param labels by sensor; its id where it has none
 * @param notes what was made of the file, a sentence each
 * @param timeline null if the graph is the same in every round
 */
public record Graph(
        Topology topology,
        @Nullable Measurements measurements,
        double @Nullable [] positions,
        @Nullable List<String> labels,
        List<String> notes,
        @Nullable Timeline timeline) {

    public Graph(
            Topology topology,
            @Nullable Measurements measurements,
            double @Nullable [] positions,
            @Nullable List<String> labels,
            List<String> notes) {
        this(topology, measurements, positions, labels, notes, null);
    }

    public static Graph of(Topology topology, double @Nullable [] positions) {
        return new Graph(topology, null, positions, null, List.of());
    }

    /** Whether links come and go. */
    public boolean changes() {
        return timeline != null;
    }

    public boolean isFixedUndirected() {
        return timeline == null && !topology.isDirected();
    }

    /** Whether the links of every round are among those of {@link #topology}. */
    public boolean staysWithinTopology() {
        return timeline == null || timeline.withinTopology();
    }

    /** Whether {@link #topology} is only round 0 of a motion without end, in which any two sensors may meet. */
    public boolean isOpenEnded() {
        return timeline != null && !timeline.withinTopology() && timeline.trace() == null;
    }

    public Timeline.Cursor cursor() {
        return timeline == null ? round -> this : timeline.cursors().get();
    }

    public Graph with(Timeline changes) {
        return new Graph(topology, measurements, positions, labels, notes, changes);
    }

    /** The component with the most sensors; in a tie, the first. Sensors keep their order. */
    public Graph largestComponent() {
        int[] kept = largestComponentSensors();
        return kept.length == topology.sensors()
                ? this
                : only(kept, Arrays.stream(kept).mapToObj(topology::id).toList());
    }

    /** The sensors of {@link #largestComponent}, by their numbers here. */
    public int[] largestComponentSensors() {
        Components components = Components.of(topology);
        int largest = components.largest();
        return IntStream.range(0, topology.sensors())
                .filter(sensor -> isOpenEnded() || components.of(sensor) == largest)
                .toArray();
    }

    private Graph only(int[] kept, List<String> ids) {
        int[] renumbered = new int[topology.sensors()];
        Arrays.fill(renumbered, -1);
        for (int i = 0; i < kept.length; i++) {
            renumbered[kept[i]] = i;
        }
        int[] firstArcs = new int[kept.length + 1];
        int[] arcs = new int[topology.arcs()];
        for (int i = 0, count = 0; i < kept.length; i++) {
            for (int arc = topology.firstArc(kept[i]); arc < topology.firstArc(kept[i] + 1); arc++) {
                if (renumbered[topology.sender(arc)] >= 0) {
                    arcs[count++] = arc;
                }
            }
            firstArcs[i + 1] = count;
        }
        int[] senders = new int[firstArcs[kept.length]];
        Arrays.setAll(senders, arc -> renumbered[topology.sender(arcs[arc])]);
        double[] places = positions;
        List<String> names = labels;
        return new Graph(
                new Topology(ids, firstArcs, senders, topology.isDirected()),
                measurements == null ? null : new Renumbered(measurements, arcs),
                places == null
                        ? null
                        : IntStream.range(0, 2 * kept.length)
                                .mapToDouble(i -> places[2 * kept[i / 2] + i % 2])
                                .toArray(),
                names == null ? null : Arrays.stream(kept).mapToObj(names::get).toList(),
                notes,
                timeline == null ? null : timeline.map((graph, round) -> graph.only(kept, ids), false));
    }

    private record Renumbered(Measurements whole, int[] arcs) implements Measurements {
        @Override
        public double delivery(int arc, double seconds) {
            return whole.delivery(arcs[arc], seconds);
        }

        @Override
        public double delay(int arc) {
            return whole.delay(arcs[arc]);
        }

        @Override
        public double durationSeconds() {
            return whole.durationSeconds();
        }
    }
}
