package qmesh.engine.lanes;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lays out many estimates or messages with one array, a plane, for each entry. */
final class Planes {
    static final double[][] NONE = {};

    /** By entry, the one whose plane it uses. */
    private final int[] owners;

    private final int[] distinct;

    /** Entries that always hold equal numbers share a plane, such as mirror images in a symmetric matrix. */
    Planes(int[] owners) {
        this.owners = owners;
        distinct = IntStream.range(0, owners.length)
                .filter(entry -> owners[entry] == entry)
                .toArray();
    }

    static Planes of(int entries) {
        return new Planes(IntStream.range(0, entries).toArray());
    }

    /** The entries that have a plane of their own, ascending. Not to be changed. */
    int[] distinct() {
        return distinct;
    }

    /** Planes of zeros, by entry. */
    double[][] allocate(int length) {
        double[][] planes = new double[owners.length][];
        Arrays.setAll(planes, entry -> owners[entry] == entry ? new double[length] : planes[owners[entry]]);
        return planes;
    }

    static double[] read(double[][] planes, int lane) {
        double[] values = new double[planes.length];
        read(planes, lane, values, 0);
        return values;
    }

    static void read(double[][] planes, int lane, double[] target, int at) {
        for (int entry = 0; entry < planes.length; entry++) {
            target[at + entry] = planes[entry][lane];
        }
    }

    /** Entries past the end of {@code values} become zero. */
    static void write(double[][] planes, int lane, double[] values) {
        for (int entry = 0; entry < planes.length; entry++) {
            planes[entry][lane] = entry < values.length ? values[entry] : 0;
        }
    }
}
