package qmesh.network.read.build;

import java.util.Arrays;

/** A growing array of numbers that takes no room until one is set. NaN stands for "none". */
final class Series {
    private double[] values = {};

    void set(int index, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        if (index >= values.length) {
            int length = values.length;
            values = Arrays.copyOf(values, Math.max(index + 1, length + length / 2));
            Arrays.fill(values, length, values.length, Double.NaN);
        }
        values[index] = value;
    }

    double get(int index) {
        return index < values.length ? values[index] : Double.NaN;
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    double[] toArray(int length) {
        double[] array = new double[length];
        Arrays.setAll(array, this::get);
        return array;
    }
}
