package qmesh.input.logs;

import java.util.Arrays;

/**
 * One column of a log, with NaN where a value is missing.
 *
 * @param choice what the user named to get it; an array gives several signals
 */
record Signal(ColumnChoice choice, String name, double[] values) {
    /** Of the values that are not missing; NaN if there is none. */
    double mean() {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    }
}
