package qmesh.report.layout;

import java.util.Arrays;
import qmesh.random.KeyedRandom;

/**
 * Moves the nodes of a connected graph until their distances in the plane are near their hop counts (Zheng, Pawar and
 * Goodman, "Graph drawing by stochastic gradient descent", 2019). Quadratic, so for small graphs only.
 */
final class StressDescent {
    static final int MOST_NODES = 800;

    private static final int LEAST_PASSES = 30;

    /** The eye notices any skew in a very small graph, and more passes cost little there. */
    private static final int LEAST_MOVES = 10_000;

    private static final double LAST_STEP = 0.003;

    private StressDescent() {}

    static void improve(int[][] neighbours, double[] places) {
        int nodes = neighbours.length;
        int[][] hops = new int[nodes][];
        Arrays.setAll(hops, node -> Distances.from(neighbours, node));
        int[] pairs = new int[nodes * (nodes - 1) / 2];
        int diameter = 1;
        for (int a = 0, pair = 0; a < nodes; a++) {
            for (int b = 0; b < a; b++) {
                pairs[pair++] = a * nodes + b;
                diameter = Math.max(diameter, hops[a][b]);
            }
        }
        KeyedRandom random = new KeyedRandom().moveTo(0, 0);
        // Nodes that start on one spot have no direction in which to part.
        Arrays.setAll(places, i -> places[i] + 0.01 * random.nextDouble());
        double firstStep = 1 + diameter * diameter / 9.0;
        int passes = Math.max(LEAST_PASSES, LEAST_MOVES / (10 + pairs.length));
        for (int pass = 0; pass < passes; pass++) {
            double step = firstStep * StrictMath.pow(LAST_STEP / firstStep, pass / (passes - 1.0));
            for (int left = pairs.length; left > 0; left--) {
                int drawn = random.nextInt(left);
                int pair = pairs[drawn];
                pairs[drawn] = pairs[left - 1];
                pairs[left - 1] = pair;
                relax(places, pair / nodes, pair % nodes, hops[pair / nodes][pair % nodes], step);
            }
        }
    }

    private static void relax(double[] places, int a, int b, double wanted, double step) {
        double dx = places[2 * a] - places[2 * b];
        double dy = places[2 * a + 1] - places[2 * b + 1];
        double distance = Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
        double move = Math.min(1, step / (wanted * wanted)) * (distance - wanted) / (2 * distance);
        places[2 * a] -= move * dx;
        places[2 * a + 1] -= move * dy;
        places[2 * b] += move * dx;
        places[2 * b + 1] += move * dy;
    }
}
