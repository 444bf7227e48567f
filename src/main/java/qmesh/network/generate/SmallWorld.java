package qmesh.network.generate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import qmesh.input.Limits;
import qmesh.network.EdgeList;
import qmesh.random.KeyedRandom;

/** Watts and Strogatz's model: a ring whose sensors reach a few steps each way, with some links moved at random. */
final class SmallWorld {
    private static final int BYTES_A_SHORTCUT = 200;

    private final int sensors;
    private final int reach;
    private final EdgeList edges;
    /** Whether each link of the ring has been moved, indexed by its sensor and by its distance along the ring. */
    private final boolean[] moved;

    private final Set<Long> shortcuts = new HashSet<>();

    SmallWorld(int sensors, int reach, EdgeList edges) {
        this.sensors = sensors;
        this.reach = reach;
        this.edges = edges.expect((long) sensors * reach);
        moved = new boolean[sensors * reach];
    }

    void rewire(double probability, KeyedRandom random) {
        Limits.checkMemory((long) (probability * moved.length * BYTES_A_SHORTCUT), "the small-world graph");
        int[] degrees = new int[sensors];
        Arrays.fill(degrees, 2 * reach);
        for (int step = 1; step <= reach; step++) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                int other = (sensor + step) % sensors;
                if (random.nextDouble() < probability && degrees[sensor] < sensors - 1) {
                    degrees[other]--;
                    other = stranger(sensor, random);
                    degrees[other]++;
                    moved[sensor * reach + step - 1] = true;
                    shortcuts.add(pair(sensor, other));
                }
                edges.add(sensor, other);
            }
        }
    }

    private int stranger(int sensor, KeyedRandom random) {
        while (true) {
            int other = random.nextInt(sensors);
            if (other != sensor
                    && !onRing(sensor, other)
                    && !onRing(other, sensor)
                    && !shortcuts.contains(pair(sensor, other))) {
                return other;
            }
        }
    }

    private boolean onRing(int from, int to) {
        int step = Math.floorMod(to - from, sensors);
        return step <= reach && !moved[from * reach + step - 1];
    }

    private long pair(int a, int b) {
        return (long) Math.min(a, b) * sensors + Math.max(a, b);
    }
}
