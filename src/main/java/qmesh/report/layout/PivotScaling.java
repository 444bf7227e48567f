package qmesh.report.layout;

import java.util.Arrays;
import qmesh.random.KeyedRandom;

/**
 * Pivot MDS (Brandes and Pich, "Eigensolver methods for progressive multidimensional scaling of large data", 2006):
 * classical scaling from the distances to a few nodes, in time linear in the size of a connected graph.
 */
final class PivotScaling {
    private static final int PIVOTS = 40;
    private static final int POWER_STEPS = 100;

    private PivotScaling() {}

    /** Returns x and y of each node in turn, in no particular unit. */
    static double[] of(int[][] neighbours) {
        double[][] c = centredSquares(neighbours);
        double[][] gram = new double[c.length][c.length];
        for (int i = 0; i < c.length; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = dot(c[i], c[j]);
                gram[j][i] = gram[i][j];
            }
        }
        double[] places = new double[2 * neighbours.length];
        KeyedRandom random = new KeyedRandom().moveTo(0, 0);
        for (int axis = 0; axis < 2; axis++) {
            double[] vector = new double[c.length];
            Arrays.setAll(vector, i -> random.nextDouble() - 0.5);
            double eigenvalue = takeLargest(gram, vector);
            // The eigenvalues of the Gram matrix grow with the fourth power of the extent along their axis.
            double weight = eigenvalue > 0 ? StrictMath.pow(eigenvalue, -0.25) : 0;
            for (int pivot = 0; pivot < c.length; pivot++) {
                for (int node = 0; node < neighbours.length; node++) {
                    places[2 * node + axis] += weight * vector[pivot] * c[pivot][node];
                }
            }
        }
        return places;
    }

    /** Squared distances from pivots that lie far from each other, less the means of rows and columns. */
    private static double[][] centredSquares(int[][] neighbours) {
        int nodes = neighbours.length;
        double[][] c = new double[Math.min(PIVOTS, nodes)][nodes];
        double[] nodeMeans = new double[nodes];
        int[] nearest = new int[nodes];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        int pivot = 0;
        for (double[] row : c) {
            int[] hops = Distances.from(neighbours, pivot);
            Arrays.setAll(row, node -> (double) hops[node] * hops[node]);
            double mean = Arrays.stream(row).sum() / nodes;
            pivot = 0;
            for (int node = 0; node < nodes; node++) {
                row[node] -= mean;
                nodeMeans[node] += row[node] / c.length;
                nearest[node] = Math.min(nearest[node], hops[node]);
                pivot = nearest[node] > nearest[pivot] ? node : pivot;
            }
        }
        for (double[] row : c) {
            Arrays.setAll(row, node -> row[node] - nodeMeans[node]);
        }
        return c;
    }

    /** Turns {@code vector} into the dominant eigenvector, removes it from the matrix, and returns its eigenvalue. */
    private static double takeLargest(double[][] matrix, double[] vector) {
        double eigenvalue = 0;
        double[] product = new double[vector.length];
        for (int step = 0; step < POWER_STEPS; step++) {
            Arrays.setAll(product, i -> dot(matrix[i], vector));
            eigenvalue = Math.sqrt(dot(product, product));
            for (int i = 0; eigenvalue > 0 && i < vector.length; i++) {
                vector[i] = product[i] / eigenvalue;
            }
        }
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                matrix[i][j] -= eigenvalue * vector[i] * vector[j];
            }
        }
        return eigenvalue;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
