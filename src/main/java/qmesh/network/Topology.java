package qmesh.network;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A simple undirected graph in compressed rows. Sensors are numbered in sensor order. Each link is two arcs; the arcs
 * that lead into a sensor are numbered consecutively, by ascending sender.
 */
public final class Topology {
    private final List<String> ids;
    private final int[] firstArcs;
    private final int[] senders;
    private volatile @Nullable Map<String, Integer> indexes;

    /** Takes the arrays over. {@code firstArcs} has one entry more than there are sensors. */
    public Topology(List<String> ids, int[] firstArcs, int[] senders) {
        this.ids = ids;
        this.firstArcs = firstArcs;
        this.senders = senders;
    }

    public int sensors() {
        return ids.size();
    }

    public int links() {
        return senders.length / 2;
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

    public int degree(int sensor) {
        return firstArcs[sensor + 1] - firstArcs[sensor];
    }

    public int firstArc(int receiver) {
        return firstArcs[receiver];
    }

    public int sender(int arc) {
        return senders[arc];
    }

    /** The arc from one sensor to another, or a negative number if they are not linked. */
    public int arc(int sender, int receiver) {
        return Arrays.binarySearch(senders, firstArcs[receiver], firstArcs[receiver + 1], sender);
    }
}
