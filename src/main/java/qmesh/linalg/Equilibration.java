package qmesh.linalg;

import java.util.Arrays;

/**
 * Brings the rows and columns of a square matrix to a common size. Eigenvalues, singular values and pivots are compared
 * with each other, and that comparison means nothing while one row is in pascals and the next in metres.
 */
public final class Equilibration {
    /** Diagonal entries within this factor of each other are left as they are: their units differ by at most 100. */
    public static final double WIDEST_SPREAD = 1e4;

    private Equilibration() {}

    /** The weights that change nothing. */
    public static double[] none(int size) {
        double[] weights = new double[size];
        Arrays.fill(weights, 1);
        return weights;
    }

    /** The weights that bring a matrix's own diagonal to 1, if it is spread too widely. */
    public static double[] ofDiagonal(double[] matrix, int size) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int i = 0; i < size; i++) {
            double entry = Math.abs(matrix[i * size + i]);
            smallest = entry < Double.MIN_NORMAL ? smallest : Math.min(smallest, entry);
            largest = Math.max(largest, entry);
        }
        if (!(largest > WIDEST_SPREAD * smallest)) {
            return none(size);
        }
        double[] weights = new double[size];
        for (int i = 0; i < size; i++) {
            double entry = Math.abs(matrix[i * size + i]);
            weights[i] = 1 / Math.sqrt(entry < Double.MIN_NORMAL ? largest : entry);
        }
        // A diagonal entry that is small by chance, not by its unit, would make the rest of its row large.
        double[] equilibrated = Arrays.copyOf(matrix, size * size);
        apply(equilibrated, weights);
        double growth = Entries.largest(equilibrated);
        return largest > WIDEST_SPREAD * growth * growth * smallest ? weights : none(size);
    }

    /** Turns M into W M W, where the diagonal matrix W holds the weights. */
    public static void apply(double[] matrix, double[] weights) {
        for (int row = 0, at = 0; row < weights.length; row++) {
            for (double weight : weights) {
                matrix[at++] *= weights[row] * weight;
            }
        }
    }

    /** The reverse of {@link #apply}. */
    public static void undo(double[] matrix, double[] weights) {
        for (int row = 0, at = 0; row < weights.length; row++) {
            for (double weight : weights) {
                matrix[at++] /= weights[row] * weight;
            }
        }
    }
}
