package qmesh.network;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A simple graph in compressed rows. Sensors are numbered in sensor order. A link is two arcs, or one if the graph is
 * directed; the arcs that lead into a sensor are numbered consecutively, by ascending sender.
 */
public final class Topology {
    private final List<String> ids;
    private final int[] firstArcs;
    private final int[] senders;
    private final boolean directed;
    private volatile @Nullable Map<String, Integer> indexes;
    private volatile @Nullable Topology reversed;

    /** Chooses among the arcs. */
    @FunctionalInterface
    public interface ArcFilter {
        boolean keeps(int sender, int receiver);
    }

    public Topology(List<String> ids, int[] firstArcs, int[] senders) {
        this(ids, firstArcs, senders, false);
    }

    /**
     * The topology keeps the arrays, without copying them. {@code firstArcs} has one entry more than there are sensors.
     */
    public Topology(List<String> ids, int[] firstArcs, int[] senders, boolean directed) {
        this.directed = directed;
        this.ids = ids;
        this.firstArcs = firstArcs;
        this.senders = senders;
    }

    public int sensors() {
        return ids.size();
    }

    public List<String> ids() {
        return ids;
    }

    public boolean isDirected() {
        return directed;
    }

    public int links() {
        return directed ? senders.length : senders.length / 2;
    }

    public int arcs() {
        return senders.length;
    }

    public String id(int sensor) {
        return ids.get(sensor);
    }

    /** The sensor with this id, or -1. */
    public int indexOf(String id) {
        if (ids instanceof NumberedIds numbered) {
            return numbered.sensor(id);
        }
        Map<String, Integer> known = indexes;
        if (known == null) {
            known = new HashMap<>();
            for (int sensor = 0; sensor < ids.size(); sensor++) {
                known.put(ids.get(sensor), sensor);
            }
            indexes = known;
        }
        return known.getOrDefault(id, known.getOrDefault(normalize(id), -1));
    }

    /** An accent is the same whether it is stored with its letter or, as on macOS, after it. */
    public static String normalize(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) >= 0x300) {
                return Normalizer.normalize(id, Normalizer.Form.NFC);
            }
        }
        return id;
    }

    public int largestDegree() {
        int largest = 0;
        for (int sensor = 0; sensor < sensors(); sensor++) {
            largest = Math.max(largest, degree(sensor));
        }
        return largest;
    }

    /** The number of sensors that this one sends to. */
    public int outDegree(int sensor) {
        return reversed().degree(sensor);
    }

    /** The graph with every arc turned around: its senders to a sensor are that sensor's receivers here. */
    public Topology reversed() {
        Topology known = directed ? reversed : this;
        if (known == null) {
            int[] starts = new int[firstArcs.length];
            for (int sender : senders) {
                starts[sender + 1]++;
            }
            for (int sensor = 0; sensor < sensors(); sensor++) {
                starts[sensor + 1] += starts[sensor];
            }
            int[] filled = starts.clone();
            int[] receivers = new int[senders.length];
            for (int sensor = 0; sensor < sensors(); sensor++) {
                for (int arc = firstArcs[sensor]; arc < firstArcs[sensor + 1]; arc++) {
                    receivers[filled[senders[arc]]++] = sensor;
                }
            }
            known = new Topology(ids, starts, receivers, true);
            reversed = known;
        }
        return known;
    }

    /** The same sensors with some of the arcs. Unless the graph is directed, the filter must treat both ways alike. */
    public Topology keeping(ArcFilter filter) {
        int[] starts = new int[firstArcs.length];
        int[] kept = new int[senders.length];
        int count = 0;
        for (int sensor = 0; sensor < sensors(); sensor++) {
            for (int arc = firstArcs[sensor]; arc < firstArcs[sensor + 1]; arc++) {
                if (filter.keeps(senders[arc], sensor)) {
                    kept[count++] = senders[arc];
                }
            }
            starts[sensor + 1] = count;
        }
        return new Topology(ids, starts, Arrays.copyOf(kept, count), directed);
    }

    /** The number of sensors that send to this one. */
    public int degree(int sensor) {
        return firstArcs[sensor + 1] - firstArcs[sensor];
    }

    public int firstArc(int receiver) {
        return firstArcs[receiver];
    }

    public int sender(int arc) {
        return senders[arc];
    }

    /** The sensor that an arc leads to. Finding it takes a search, unlike finding its {@link #sender}. */
    public int receiver(int arc) {
        int low = 0;
        int high = sensors() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (firstArc(middle) <= arc) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The arc from one sensor to another, or a negative number if they are not linked. */
    public int arc(int sender, int receiver) {
        return Arrays.binarySearch(senders, firstArcs[receiver], firstArcs[receiver + 1], sender);
    }
}
