package qmesh.algorithm.builtin;

import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;

/**
 * Sums that each sensor adds to, sends, and mixes with its neighbours'. They lie in one column, one after another and each
 * row by row, so that a single sensor mixes them in one pass.
 */
final class SharedSums {
    private static final String NAME = "sums";

    private final Matrix column;
    private int taken;

    private SharedSums(Matrix column) {
        this.column = column;
    }

    /** Adds a term to each sum, and sends them. */
    static void add(Agent sensor, Matrix first, Matrix... others) {
        Matrix terms = flat(first);
        for (Matrix term : others) {
            terms = terms.stackedOn(flat(term));
        }
        sensor.keep(NAME, sensor.state(NAME, sensor.zerosLike(terms)).plus(terms));
        sensor.send(sensor.state(NAME));
    }

    static SharedSums mix(Agent sensor) {
        sensor.keep(NAME, sensor.mix(sensor.state(NAME)));
        return new SharedSums(sensor.state(NAME));
    }

    /** The next sum, in the order of {@link #add}. */
    Matrix next(int rows, int columns) {
        taken += rows * columns;
        return column.block(taken - rows * columns, 0, rows * columns, 1).reshaped(rows, columns);
    }

    private static Matrix flat(Matrix matrix) {
        return matrix.reshaped(matrix.rows() * matrix.columns(), 1);
    }
}
