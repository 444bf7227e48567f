package qmesh.plant;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import qmesh.linalg.DenseMatrix;

/**
 * Samples dx/dt = A x + B u while u is held: [A B] becomes the top rows of exp(h [A B; 0 0]). The exponential and its
 * derivatives come from a Taylor series with scaling and squaring. They are carried without the identity, in which a
 * slow mode's digits would be lost beside a fast one.
 */
public final class ZeroOrderHold {
    /** With these two, the first term left out of either derivative is about 1e-18 of it. */
    private static final double LARGEST_NORM = 0.25;

    private static final int TERMS = 14;
    /** Up to here products run in Java, whose digits are the same on every processor. */
    private static final int MOST_STATES_IN_JAVA = 150;

    private final int states;
    private final int squarings;
    private final double step;
    private final DenseMatrix scaled;

    /** {@code nominal} is [A B], n x d. */
    public ZeroOrderHold(int n, double[] nominal, double sampleTime) {
        states = n;
        DenseMatrix both = new DenseMatrix(n, nominal.length / n, nominal);
        // B does not count, since the result is linear in it.
        double norm = square(both).norm() * sampleTime;
        squarings = Math.max(0, Math.getExponent(norm / LARGEST_NORM) + 1);
        step = Math.scalb(sampleTime, -squarings);
        scaled = both.times(step);
    }

    /** The discrete-time [A B]. Its entries are not finite if the plant grows too much in one sample time. */
    public double[] sampled() {
        DenseMatrix identity = DenseMatrix.of(states, scaled.columns(), (i, j) -> i == j ? 1 : 0);
        return grow(scaled, 0).plus(identity).data();
    }

    /** How {@link #sampled} changes with w as the continuous plant becomes [A B] + w term, at w = 0. */
    public double[] derivative(double[] term) {
        return grow(direction(term), 1).data();
    }

    /** Half the second derivative along the same line: the factor of w squared. */
    public double[] curvature(double[] term) {
        return grow(direction(term), 2).data();
    }

    private DenseMatrix direction(double[] term) {
        return new DenseMatrix(states, scaled.columns(), term).times(step);
    }

    /** The factor of w to this power in the exponential less the identity, at [A B] + w direction. */
    private DenseMatrix grow(DenseMatrix direction, int power) {
        DenseMatrix[] factors = new DenseMatrix[power + 1];
        Arrays.fill(factors, DenseMatrix.zero(states, scaled.columns()));
        for (int k = TERMS; k > 0; k--) {
            for (int j = power; j > 0; j--) {
                DenseMatrix along = times(direction, factors[j - 1]);
                factors[j] = (j == 1 ? direction.plus(along) : along)
                        .plus(times(scaled, factors[j]))
                        .times(1.0 / k);
            }
            factors[0] = scaled.plus(times(scaled, factors[0])).times(1.0 / k);
        }
        for (int i = 0; i < squarings && factors[0].finite(); i++) {
            for (int j = power; j >= 0; j--) {
                DenseMatrix square = times(factors[j], factors[0]);
                for (int part = 1; part <= j; part++) {
                    square = square.plus(times(factors[j - part], factors[part]));
                }
                factors[j] = square.plus(2, factors[j]);
            }
        }
        return factors[power];
    }

    /** The product of two d x d matrices whose last m rows are zero, each given by its first n. */
    private DenseMatrix times(DenseMatrix left, DenseMatrix right) {
        if (states > MOST_STATES_IN_JAVA) {
            return square(left).times(right);
        }
        DenseMatrix product = DenseMatrix.zero(states, right.columns());
        CommonOps_DDRM.mult(
                DMatrixRMaj.wrap(states, states, square(left).data()),
                DMatrixRMaj.wrap(states, right.columns(), right.data()),
                DMatrixRMaj.wrap(states, right.columns(), product.data()));
        return product;
    }

    private DenseMatrix square(DenseMatrix both) {
        return DenseMatrix.of(states, states, both::at);
    }
}
