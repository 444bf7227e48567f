package qmesh.engine.sensor;

/** Arrays for the length of one call of an algorithm. It asks for the same sizes each time, so they are reused. */
final class LentArrays {
    private final double[][] kept = new double[16][0];
    private final boolean onlyRead;
    private int lent;

    /** @param onlyRead whether the algorithm is known to change none of them, and to read a result before its next call */
    LentArrays(boolean onlyRead) {
        this.onlyRead = onlyRead;
    }

    /** An array with any contents. */
    double[] take(int length) {
        if (lent == kept.length) {
            return new double[length];
        }
        if (kept[lent].length != length) {
            kept[lent] = new double[length];
        }
        return kept[lent++];
    }

    double[] copyOf(double[] values) {
        if (onlyRead) {
            return values;
        }
        double[] copy = take(values.length);
        System.arraycopy(values, 0, copy, 0, values.length);
        return copy;
    }

    void takeBack() {
        lent = 0;
    }
}
