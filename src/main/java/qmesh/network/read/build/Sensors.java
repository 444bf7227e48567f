package qmesh.network.read.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.input.Limits;
import qmesh.input.TextFile;
import qmesh.network.Topology;

/** A file's nodes in order of first appearance, with their labels and positions. */
public final class Sensors {
    /** The memory counted for a sensor: its id, index entry, label and position, and room for its edges. */
    private static final long BYTES_EACH = 500;

    private final String where;
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final Series positions = new Series();
    private final Series degrees = new Series();
    private final Series heights = new Series();
    private final BitSet declared = new BitSet();

    Sensors(TextFile file) {
        where = file.path().toString();
    }

    /** The sensor with this id, which is added if it is new. */
    public int add(String id) {
        return indexes.computeIfAbsent(Topology.normalize(id), key -> {
            Limits.checkSensors(ids.size() + 1L, where);
            Limits.checkMemory(ids.size() * BYTES_EACH, where);
            ids.add(key);
            return ids.size() - 1;
        });
    }

    /** Adds the sensors with the ids 1 to {@code count} that are new. */
    public void addNumbered(long count) {
        Limits.checkSensors(count, where);
        for (int number = 1; number <= count; number++) {
            add(Integer.toString(number));
        }
    }

    /** The sensor with this id, or -1 if there is none. */
    public int find(String id) {
        return indexes.getOrDefault(Topology.normalize(id), -1);
    }

    /** Returns false if the file has declared this sensor before. */
    public boolean declare(int sensor) {
        boolean first = !declared.get(sensor);
        declared.set(sensor);
        return first;
    }

    /** The sensors that only edges name. */
    public int[] undeclared() {
        return IntStream.range(0, count())
                .filter(sensor -> !declared.get(sensor))
                .toArray();
    }

    public void describe(int sensor, Attributes attributes) {
        String label = attributes.get(Role.LABEL);
        if (!label.isEmpty() && !label.equals(ids.get(sensor))) {
            labels.put(sensor, Topology.normalize(label));
        }
        place(sensor, attributes.position(), positions);
        place(sensor, attributes.degrees(), degrees);
        heights.set(sensor, attributes.height());
    }

    private static void place(int sensor, double[] place, Series places) {
        if (!Double.isNaN(place[0] + place[1])) {
            places.set(2 * sensor + 1, place[1]);
            places.set(2 * sensor, place[0]);
        }
    }

    public int count() {
        return ids.size();
    }

    public List<String> ids() {
        return ids;
    }

    @Nullable
    List<String> labels() {
        return labels.isEmpty()
                ? null
                : IntStream.range(0, count())
                        .mapToObj(sensor -> labels.getOrDefault(sensor, ids.get(sensor)))
                        .toList();
    }

    /** Longitude and latitude if any sensor has them, so that one drawing never mixes two kinds. */
    double @Nullable [] positions() {
        Series places = degrees.isEmpty() ? positions : degrees;
        return places.isEmpty() ? null : places.toArray(2 * count());
    }

    /** Each sensor's height, or 0 where it has none. Heights are not used with longitude and latitude. */
    double @Nullable [] heights() {
        return heights.isEmpty() || !degrees.isEmpty()
                ? null
                : Arrays.stream(heights.toArray(count()))
                        .map(z -> Double.isNaN(z) ? 0 : z)
                        .toArray();
    }
}
