package qmesh.algorithm.builtin;

import java.util.Arrays;
import java.util.stream.IntStream;
import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;

/** Pairs (a, b) of indices below a size, row by row. They let a symmetric matrix be kept as a column of half the length. */
record IndexPairs(int size, int[] firsts, int[] seconds) {
    static IndexPairs all(int size) {
        return of(size, IntStream.range(0, size * size));
    }

    /** Those with a &lt;= b. */
    static IndexPairs upper(int size) {
        return of(size, IntStream.range(0, size * size).filter(entry -> entry / size <= entry % size));
    }

    /** Those with a &gt;= b. */
    static IndexPairs lower(int size) {
        return of(size, IntStream.range(0, size * size).filter(entry -> entry / size >= entry % size));
    }

    private static IndexPairs of(int size, IntStream entries) {
        int[] places = entries.toArray();
        return new IndexPairs(
                size,
                Arrays.stream(places).map(entry -> entry / size).toArray(),
                Arrays.stream(places).map(entry -> entry % size).toArray());
    }

    int count() {
        return firsts.length;
    }

    /** The column of v_a v_b. */
    Matrix products(Matrix v) {
        return v.pickRows(firsts).timesEach(v.pickRows(seconds));
    }

    /** The column of a square matrix's entries (a, b). */
    Matrix packed(Matrix square) {
        int[] places = new int[count()];
        Arrays.setAll(places, pair -> firsts[pair] * size + seconds[pair]);
        return square.reshaped(size * size, 1).pickRows(places);
    }

    /** The square matrix of a {@link #packed} column. An entry that is no pair equals its mirror image. */
    Matrix unpacked(Matrix column) {
        int[] pairs = new int[size * size];
        for (int pair = 0; pair < count(); pair++) {
            pairs[seconds[pair] * size + firsts[pair]] = pair;
        }
        for (int pair = 0; pair < count(); pair++) {
            pairs[firsts[pair] * size + seconds[pair]] = pair;
        }
        return column.pickRows(pairs).reshaped(size, size);
    }

    /** The column that has one number where a = b, and another elsewhere. */
    Matrix factors(Agent sensor, double onDiagonal, double offDiagonal) {
        double[] factors = new double[count()];
        Arrays.setAll(factors, pair -> firsts[pair] == seconds[pair] ? onDiagonal : offDiagonal);
        return sensor.constant(new double[][] {factors}).transposed();
    }

    /** A matrix with so many columns, each the given one. */
    static Matrix repeated(Matrix column, int columns) {
        return column.pickColumns(new int[columns]);
    }
}
