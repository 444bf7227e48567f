package qmesh.algorithm.qfactor;

/** The innovation in plain loops, which beat a call into BLAS for small plants. */
final class LoopInnovation implements Innovation {
    private final int n;
    private final int d;
    private final ValueMatrix value;
    private final double[] pu;

    LoopInnovation(Magnitudes magnitudes, boolean safeguard) {
        n = magnitudes.states();
        d = n + magnitudes.inputs();
        value = new ValueMatrix(magnitudes, safeguard);
        pu = new double[n * d];
    }

    @Override
    public void apply(double[] g, double[] u, double[] product) {
        double[] p = value.of(g);
        for (int row = 0; row < n; row++) {
            combineRows(p, row * n, 1, u, pu, row * d);
        }
        for (int row = 0; row < d; row++) {
            combineRows(u, row, d, pu, product, row * d);
        }
    }

    /** One row of a product: the n rows of {@code rows}, weighted by n factors that lie {@code stride} apart. */
    private void combineRows(double[] factors, int first, int stride, double[] rows, double[] out, int at) {
        int column = 0;
        // Three sums at once hide the latency of the additions.
        for (; column + 3 <= d; column += 3) {
            double a = 0;
            double b = 0;
            double c = 0;
            for (int k = 0, f = first, r = column; k < n; k++, f += stride, r += d) {
                double factor = factors[f];
                a += factor * rows[r];
                b += factor * rows[r + 1];
                c += factor * rows[r + 2];
            }
            out[at + column] = a;
            out[at + column + 1] = b;
            out[at + column + 2] = c;
        }
        for (; column < d; column++) {
            double sum = 0;
            for (int k = 0; k < n; k++) {
                sum += factors[first + k * stride] * rows[k * d + column];
            }
            out[at + column] = sum;
        }
    }
}
