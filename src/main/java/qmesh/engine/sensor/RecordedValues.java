package qmesh.engine.sensor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.RecordedNames;

/** The numbers that an algorithm recorded at some sensors in some rounds, on their way to being averaged. */
public final class RecordedValues {
    private static final int FIRST_CAPACITY = 2;

    private int[] rounds = new int[FIRST_CAPACITY];
    private int[] sensors = new int[FIRST_CAPACITY];
    private String[] names = new String[FIRST_CAPACITY];
    private double[] values = new double[FIRST_CAPACITY];
    private int size;

    /** Hears of the recorded numbers one by one. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int round, int sensor, String name, double value);
    }

    /** One name in one round, by sensor. */
    private record BySensor(double[] values, BitSet present) {}

    /** Adds a number of round k, the one that takes G(k) to G(k+1). Of two for one sensor and name, the later counts. */
    public void add(int round, int sensor, String name, double value) {
        if (size == values.length) {
            rounds = Arrays.copyOf(rounds, 2 * size);
            sensors = Arrays.copyOf(sensors, 2 * size);
            names = Arrays.copyOf(names, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        rounds[size] = round;
        sensors[size] = sensor;
        names[size] = name;
        values[size++] = value;
    }

    /** As {@link #add} for a list of one sensor's numbers, which then stays short however often it records. */
    void replaceOrAdd(int round, int sensor, String name, double value) {
        int earlier = size - 1;
        for (; earlier >= 0 && rounds[earlier] == round; earlier--) {
            if (names[earlier].equals(name)) {
                values[earlier] = value;
                return;
            }
        }
        RecordedNames.requireFew(size - earlier, name);
        add(round, sensor, name, value);
    }

    public void addAll(@Nullable RecordedValues others) {
        if (others != null) {
            others.forEach(this::add);
        }
    }

    public int size() {
        return size;
    }

    public void forEach(Visitor visitor) {
        for (int i = 0; i < size; i++) {
            visitor.visit(rounds[i], sensors[i], names[i], values[i]);
        }
    }

    /**
     * Each name's mean over the sensors that recorded it. The sums run in sensor order, whoever hosted the sensors.
     *
     * @return by the number of rounds done, so that the numbers of round k stand beside G(k+1)
     */
    public NavigableMap<Integer, SortedMap<String, Double>> means(int sensorCount, BitSet leftOut) {
        Map<Integer, Map<String, BySensor>> gathered = new HashMap<>();
        forEach((round, sensor, name, value) -> {
            if (!leftOut.get(sensor)) {
                BySensor column = gathered.computeIfAbsent(round, key -> new HashMap<>())
                        .computeIfAbsent(name, key -> new BySensor(new double[sensorCount], new BitSet()));
                column.values()[sensor] = value;
                column.present().set(sensor);
            }
        });
        NavigableMap<Integer, SortedMap<String, Double>> means = new TreeMap<>();
        gathered.forEach((round, columns) -> {
            SortedMap<String, Double> ofRound = new TreeMap<>();
            columns.forEach((name, column) -> ofRound.put(name, mean(column)));
            means.put(round + 1, ofRound);
        });
        return means;
    }

    private static double mean(BySensor column) {
        double sum = 0;
        for (double value : column.values()) {
            sum += value;
        }
        return sum / column.present().cardinality();
    }
}
