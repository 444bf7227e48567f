package qmesh.report.layout;

import java.util.Arrays;

/** Hop counts in a graph given as lists of neighbours. */
final class Distances {
    private Distances() {}

    /** The hop counts from one node of a connected graph to all. */
    static int[] from(int[][] neighbours, int source) {
        int[] hops = new int[neighbours.length];
        Arrays.fill(hops, -1);
        search(neighbours, source, hops, new int[neighbours.length]);
        return hops;
    }

    /**
     * Breadth-first search over the nodes whose {@code hops} are negative. Returns how many it reached; they are then at
     * the start of {@code queue}.
     */
    static int search(int[][] neighbours, int source, int[] hops, int[] queue) {
        int reached = 0;
        hops[source] = 0;
        queue[reached++] = source;
        for (int next = 0; next < reached; next++) {
            for (int neighbour : neighbours[queue[next]]) {
                if (hops[neighbour] < 0) {
                    hops[neighbour] = hops[queue[next]] + 1;
                    queue[reached++] = neighbour;
                }
            }
        }
        return reached;
    }
}
