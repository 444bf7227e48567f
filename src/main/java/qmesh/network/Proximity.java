package qmesh.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.random.KeyedRandom;

/** Links the sensors within a radius of each other. Only neighbouring squares of a hashed grid are compared. */
public final class Proximity {
    /** Sensors at 0.2 and 0.3 are within 0.1, whatever the round-off. */
    private static final double SLACK = 1 + 1e-9;

    private static final double SMALLEST_SQUARE = 1e-100;

    private Proximity() {}

    /** {@code positions} has x and y by sensor, and {@code heights} z, if there is one. */
    public static void link(double[] positions, double @Nullable [] heights, double radius, EdgeList edges) {
        int sensors = positions.length / 2;
        double reach = radius * SLACK;
        double side = Math.max(reach, SMALLEST_SQUARE);
        int[] latest = new int[2 * Integer.highestOneBit(Math.max(1, sensors))];
        int[] earlier = new int[sensors];
        Arrays.fill(latest, -1);
        int[] buckets = new int[9];
        for (int sensor = 0; sensor < sensors; sensor++) {
            double x = positions[2 * sensor];
            double y = positions[2 * sensor + 1];
            for (int i = 0; i < buckets.length; i++) {
                buckets[i] =
                        bucket(Math.floor(x / side) + (i % 3 - 1), Math.floor(y / side) + (i / 3 - 1), latest.length);
                for (int other = isRepeat(buckets, i) ? -1 : latest[buckets[i]]; other >= 0; other = earlier[other]) {
                    double dx = (x - positions[2 * other]) / side;
                    double dy = (y - positions[2 * other + 1]) / side;
                    double dz = heights == null ? 0 : (heights[sensor] - heights[other]) / side;
                    if (dx * dx + dy * dy + dz * dz <= 1) {
                        edges.add(other, sensor);
                    }
                }
            }
            int own = buckets[buckets.length / 2];
            earlier[sensor] = latest[own];
            latest[own] = sensor;
        }
    }

    private static int bucket(double column, double row, int buckets) {
        return (int) KeyedRandom.child(Double.doubleToLongBits(column), Double.doubleToLongBits(row)) & (buckets - 1);
    }

    private static boolean isRepeat(int[] buckets, int at) {
        for (int i = 0; i < at; i++) {
            if (buckets[i] == buckets[at]) {
                return true;
            }
        }
        return false;
    }
}
