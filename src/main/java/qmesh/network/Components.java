package qmesh.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qmesh.input.TextValues;

/**
 * The connected parts of a topology, numbered in the order of their first sensors. In a directed one they are the
 * strongly connected parts, within which every sensor can reach every other (Kosaraju's algorithm).
 */
public final class Components {
    private static final int PARTS_NAMED = 6;
    private static final int SENSORS_NAMED = 5;

    private final Topology topology;
    private final int[] parts;
    private final int[] hops;
    private final int[] sizes;

    private Components(Topology topology) {
        this.topology = topology;
        int sensors = topology.sensors();
        parts = new int[sensors];
        hops = new int[sensors];
        Arrays.fill(parts, -1);
        int[] queue = new int[sensors];
        int[] found = new int[sensors];
        int count = 0;
        int[] roots = topology.isDirected()
                ? byFallingFinish(topology.reversed())
                : IntStream.range(0, sensors).toArray();
        for (int root : roots) {
            if (parts[root] < 0) {
                explore(root, count++, queue);
            }
        }
        int[] numbers = new int[count];
        Arrays.fill(numbers, -1);
        for (int sensor = 0, next = 0; sensor < sensors; sensor++) {
            if (numbers[parts[sensor]] < 0) {
                numbers[parts[sensor]] = next++;
            }
            parts[sensor] = numbers[parts[sensor]];
            found[parts[sensor]]++;
        }
        sizes = Arrays.copyOf(found, count);
    }

    /** The sensors, starting with the one that a depth-first search leaves last. */
    private static int[] byFallingFinish(Topology graph) {
        int[] order = new int[graph.sensors()];
        int[] path = new int[order.length];
        int[] tried = new int[order.length];
        boolean[] seen = new boolean[order.length];
        int left = order.length;
        for (int root = 0; root < order.length; root++) {
            int depth = seen[root] ? -1 : 0;
            path[0] = root;
            while (depth >= 0) {
                int sensor = path[depth];
                seen[sensor] = true;
                if (tried[sensor] == graph.degree(sensor)) {
                    order[--left] = sensor;
                    depth--;
                } else {
                    int next = graph.sender(graph.firstArc(sensor) + tried[sensor]++);
                    if (!seen[next]) {
                        path[++depth] = next;
                    }
                }
            }
        }
        return order;
    }

    public static Components of(Topology topology) {
        return new Components(topology);
    }

    public int count() {
        return sizes.length;
    }

    public int of(int sensor) {
        return parts[sensor];
    }

    public int size(int part) {
        return sizes[part];
    }

    /** The component with the most sensors; in a tie, the first. */
    public int largest() {
        int largest = 0;
        for (int part = 1; part < sizes.length; part++) {
            largest = sizes[part] > sizes[largest] ? part : largest;
        }
        return largest;
    }

    /** The largest parts with a few of their sensors: "3 sensors (a, b, c); 2 sensors (x, y)". */
    public String describe() {
        String named = IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingInt(part -> -sizes[part]))
                .limit(PARTS_NAMED)
                .map(this::describe)
                .collect(Collectors.joining("; "));
        return count() > PARTS_NAMED ? named + "; and " + TextValues.count(count() - PARTS_NAMED, "more part") : named;
    }

    /** The distance from the first sensor of its part, in an undirected graph. */
    int hops(int sensor) {
        return hops[sensor];
    }

    private String describe(int part) {
        String ids = IntStream.range(0, parts.length)
                .filter(sensor -> parts[sensor] == part)
                .limit(SENSORS_NAMED)
                .mapToObj(topology::id)
                .map(id -> id.matches("[^\\s\\p{Cc},;]{1,40}") ? id : TextValues.quote(id))
                .collect(Collectors.joining(", "));
        return TextValues.count(sizes[part], "sensor") + " (" + ids + (sizes[part] > SENSORS_NAMED ? ", ...)" : ")");
    }

    private void explore(int root, int part, int[] queue) {
        int size = 0;
        queue[size++] = root;
        parts[root] = part;
        for (int at = 0; at < size; at++) {
            int sensor = queue[at];
            for (int arc = topology.firstArc(sensor); arc < topology.firstArc(sensor + 1); arc++) {
                int neighbour = topology.sender(arc);
                if (parts[neighbour] < 0) {
                    parts[neighbour] = part;
                    hops[neighbour] = hops[sensor] + 1;
                    queue[size++] = neighbour;
                }
            }
        }
    }
}
