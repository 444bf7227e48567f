package qmesh.network.changing;

import qmesh.network.Graph;
import qmesh.network.Timeline;
import qmesh.network.Topology;

/**
 * How much of a changing graph is there at a time.
 *
 * @param rounds how many were looked at, from round 0
 * @param longestAlone the most rounds in a row in which some sensor has no incoming link
 * @param loneliest the first sensor to be alone for that long
 */
public record Presence(int rounds, double meanLinks, int longestAlone, int loneliest) {
    /** The work is bounded by this many visits to arcs and sensors. */
    private static final long WORK = 100_000_000;

    private static final int ROUND_WORK = 20;

    /** Looks at so many rounds, or at fewer if those would take more than some seconds. */
    public static Presence of(Graph graph, int rounds) {
        Timeline.Cursor cursor = graph.cursor();
        int[] alone = new int[graph.topology().sensors()];
        int longest = 0;
        int loneliest = 0;
        long links = 0;
        int round = 0;
        for (long work = 0; round < Math.max(1, rounds) && work < WORK; round++) {
            Topology present = cursor.at(round).topology();
            for (int sensor = 0; sensor < alone.length; sensor++) {
                alone[sensor] = present.degree(sensor) == 0 ? alone[sensor] + 1 : 0;
                if (alone[sensor] > longest) {
                    longest = alone[sensor];
                    loneliest = sensor;
                }
            }
            links += present.links();
            work += ROUND_WORK + alone.length + present.arcs();
        }
        return new Presence(round, (double) links / round, longest, loneliest);
    }
}
