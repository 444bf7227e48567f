package qmesh.store.write;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;

/** Chooses the piece of a large network that a picture shows. */
final class ShownSensors {
    private ShownSensors() {}

    /**
     * The sensors, in their order, that start nearest to the first one that a fault hits, or else to the middle of
     * the field. Without positions, nearness is in hops.
     */
    static int[] aroundFaults(Scenario scenario, int most) {
        Topology topology = scenario.graph().topology();
        if (topology.sensors() <= most) {
            return IntStream.range(0, topology.sensors()).toArray();
        }
        int named = Arrays.stream(HitSensors.first(scenario, 1)).findFirst().orElse(-1);
        double[] places = scenario.graph().positions();
        if (places == null || !Arrays.stream(places).allMatch(Double::isFinite)) {
            return byHops(topology, Math.max(named, 0), most).stream().toArray();
        }
        int centre = named < 0 ? nearest(places, mean(places, 0), mean(places, 1), 1)[0] : named;
        return nearest(places, places[2 * centre], places[2 * centre + 1], most);
    }

    /** The sensors nearest to the first one, and then those of further components. */
    static BitSet byHops(Topology topology, int first, int most) {
        int[] queue = new int[Math.min(topology.sensors(), most)];
        BitSet reached = new BitSet();
        int size = 0;
        for (int head = 0; size < queue.length; head++) {
            if (head == size) {
                queue[size++] = head == 0 ? first : reached.nextClearBit(0);
                reached.set(queue[head]);
            }
            int firstArc = topology.firstArc(queue[head]);
            for (int slot = 0; slot < topology.degree(queue[head]) && size < queue.length; slot++) {
                int neighbour = topology.sender(firstArc + slot);
                if (!reached.get(neighbour)) {
                    reached.set(neighbour);
                    queue[size++] = neighbour;
                }
            }
        }
        return reached;
    }

    private static double mean(double[] places, int axis) {
        double sum = 0;
        for (int i = axis; i < places.length; i += 2) {
            sum += places[i];
        }
        return 2 * sum / places.length;
    }

    /**
     * The sensors nearest to a point, in a square because that fills a picture better than a disc. A tie goes to the
     * earlier sensor.
     */
    private static int[] nearest(double[] places, double x, double y, int most) {
        double[] distances = new double[places.length / 2];
        Arrays.setAll(distances, i -> Math.max(Math.abs(places[2 * i] - x), Math.abs(places[2 * i + 1] - y)));
        Comparator<Integer> farthestFirst = Comparator.<Integer>comparingDouble(i -> distances[i])
                .thenComparing(i -> i)
                .reversed();
        Queue<Integer> kept = new PriorityQueue<>(farthestFirst);
        for (int sensor = 0; sensor < distances.length; sensor++) {
            if (kept.size() < most) {
                kept.add(sensor);
            } else if (distances[sensor] < distances[kept.element()]) {
                kept.remove();
                kept.add(sensor);
            }
        }
        return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
    }
}
