package qmesh.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A topology with what else its file or generator says.
 *
 * @param positions x and y by sensor, NaN for a sensor that has none
 * @param labels by sensor; its id where it has none
 * @param notes what was made of the file, a sentence each
 */
public record Graph(
        Topology topology,
        @Nullable Measurements measurements,
        double @Nullable [] positions,
        @Nullable List<String> labels,
        List<String> notes) {

    /** The part with the most sensors, the earliest of equals. Sensors keep their order. */
    public Graph largestComponent() {
        Components components = Components.of(topology);
        if (components.count() == 1) {
            return this;
        }
        int largest = components.largest();
        int[] kept = IntStream.range(0, topology.sensors())
                .filter(sensor -> components.of(sensor) == largest)
                .toArray();
        int[] renumbered = new int[topology.sensors()];
        int[] firstArcs = new int[kept.length + 1];
        for (int i = 0; i < kept.length; i++) {
            renumbered[kept[i]] = i;
            firstArcs[i + 1] = firstArcs[i] + topology.degree(kept[i]);
        }
        int[] arcs = Arrays.stream(kept)
                .flatMap(sensor -> IntStream.range(topology.firstArc(sensor), topology.firstArc(sensor + 1)))
                .toArray();
        int[] senders =
                Arrays.stream(arcs).map(arc -> renumbered[topology.sender(arc)]).toArray();
        double[] places = positions;
        List<String> names = labels;
        return new Graph(
                new Topology(Arrays.stream(kept).mapToObj(topology::id).toList(), firstArcs, senders),
                measurements == null ? null : new Renumbered(measurements, arcs),
                places == null
                        ? null
                        : IntStream.range(0, 2 * kept.length)
                                .mapToDouble(i -> places[2 * kept[i / 2] + i % 2])
                                .toArray(),
                names == null ? null : Arrays.stream(kept).mapToObj(names::get).toList(),
                notes);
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
