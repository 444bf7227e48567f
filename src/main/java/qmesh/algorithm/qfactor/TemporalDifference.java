package qmesh.algorithm.qfactor;

import java.util.Arrays;
import qmesh.linalg.Symmetry;

/**
 * Y_k(G) = C + U' Pi(G) U - G, and the step that it gives. An instance has scratch space, so it belongs to one thread at
 * a time. The lanes do the same operations in the same order.
 */
public final class TemporalDifference {
    private final int d;
    private final double[] cost;
    private final Innovation innovation;
    private final double[] product;

    /** Keeps round-off from breaking a symmetry that lets the lanes skip the lower triangle. */
    private final boolean keepSymmetry;

    public TemporalDifference(Learning learning) {
        d = learning.dimension();
        cost = learning.cost();
        innovation = Innovation.of(learning.magnitudes(), learning.safeguard());
        product = new double[learning.entries()];
        keepSymmetry = learning.symmetric() && d < Innovation.SMALLEST_BLAS_DIMENSION;
    }

    /** Writes Y_k(G). */
    public void y(double[] g, double[] u, double[] y) {
        multiply(g, u);
        for (int i = 0; i < y.length; i++) {
            y[i] = (cost[i] + product[i]) - g[i];
        }
    }

    /** Writes alpha L Y_k(G). */
    public void step(double[] g, double[] u, double alpha, LearningWeight l, double[] step) {
        if (l instanceof LearningWeight.Diagonal diagonal) {
            multiply(g, u);
            for (int row = 0, i = 0; row < d; row++) {
                double factor = alpha * diagonal.entries()[row];
                for (int end = i + d; i < end; i++) {
                    step[i] = factor * ((cost[i] + product[i]) - g[i]);
                }
            }
            return;
        }
        y(g, u, product);
        Arrays.fill(step, 0);
        for (int row = 0; row < d; row++) {
            for (int k = 0; k < d; k++) {
                double factor = l.entries()[row * d + k];
                for (int column = 0; column < d; column++) {
                    step[row * d + column] += factor * product[k * d + column];
                }
            }
        }
        for (int i = 0; i < step.length; i++) {
            step[i] *= alpha;
        }
    }

    private void multiply(double[] g, double[] u) {
        innovation.apply(g, u, product);
        if (keepSymmetry && Symmetry.holds(g, d)) {
            Symmetry.mirror(product, d);
        }
    }
}
