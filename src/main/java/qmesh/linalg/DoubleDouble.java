package qmesh.linalg;

/**
 * A matrix carried to twice the precision of a double, as an unevaluated sum. Products are compensated as in Ogita,
 * Rump and Oishi, "Accurate sum and dot product" (2005).
 */
public record DoubleDouble(DenseMatrix high, DenseMatrix low) {
    public static DoubleDouble of(DenseMatrix exact) {
        return new DoubleDouble(exact, DenseMatrix.zero(exact.rows(), exact.columns()));
    }

    public DoubleDouble reshaped(int rows) {
        return new DoubleDouble(high.reshaped(rows), low.reshaped(rows));
    }

    public DoubleDouble transposed() {
        return new DoubleDouble(high.transposed(), low.transposed());
    }

    public DoubleDouble times(DoubleDouble right) {
        return timesPlus(right, of(DenseMatrix.zero(high.rows(), right.high.columns())));
    }

    /** This times {@code right}, plus {@code addend}. */
    public DoubleDouble timesPlus(DoubleDouble right, DoubleDouble addend) {
        int width = right.high.columns();
        double[] sums = addend.high.data().clone();
        double[] errors = addend.low
                .plus(high.times(right.low))
                .plus(low.times(right.high))
                .data();
        double[] factors = right.high.data();
        for (int i = 0; i < high.rows(); i++) {
            for (int k = 0; k < high.columns(); k++) {
                double weight = high.at(i, k);
                for (int j = 0; weight != 0 && j < width; j++) {
                    double factor = factors[k * width + j];
                    double product = weight * factor;
                    double before = sums[i * width + j];
                    double sum = before + product;
                    double added = sum - before;
                    errors[i * width + j] +=
                            Math.fma(weight, factor, -product) + ((before - (sum - added)) + (product - added));
                    sums[i * width + j] = sum;
                }
            }
        }
        return new DoubleDouble(new DenseMatrix(high.rows(), width, sums), new DenseMatrix(high.rows(), width, errors));
    }

    public DenseMatrix rounded() {
        return high.plus(low);
    }
}
