package qmesh.network.changing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.network.Components;
import qmesh.network.EdgeList;
import qmesh.network.Timeline;
import qmesh.network.Topology;

/**
 * Finds the pairs of moving sensors that are linked in some round. All of the run's own rounds are searched, and as many
 * of the later ones as the work allows.
 *
 * @param where names the file in a refusal
 */
record Meetings(Timeline.Cursor cursor, int traceRounds, int runRounds, String where) {
    /** The search past the run's own rounds visits this many sensors times rounds, which takes some seconds. */
    static final int FURTHER_WORK = 10_000_000;
    /**
     * A network that seems disconnected is about to be refused or cut, so its search may do this many times the work.
     */
    private static final int PATIENCE = 5;
    /** What a round costs apart from its sensors, counted in sensors. */
    private static final int ROUND_WORK = 8;
    /** Past this many pairs the search goes on only while the sensors are not yet connected. */
    private static final int ENOUGH_LINKS = 5_000_000;

    Topology union(long work, List<String> notes) {
        long stride = stride(work);
        Topology union = search(stride, notes);
        if (stride > 1 && Components.of(union).count() > 1) {
            stride = stride(PATIENCE * work);
            union = search(stride, notes);
        }
        if (stride > 1) {
            notes.add("the trace is far longer than the run: after round " + runRounds + ", one round in " + stride
                    + " was searched for links");
        }
        return union;
    }

    private long stride(long work) {
        long affordable = Math.max(1, work / (cursor.at(0).topology().sensors() + ROUND_WORK));
        return Math.max(1, (traceRounds - runRounds + affordable - 1) / affordable);
    }

    private Topology search(long stride, List<String> notes) {
        Topology known = cursor.at(0).topology();
        EdgeList met = new EdgeList(where);
        addLinks(known, null, met);
        for (long round = 1; round < traceRounds; round += round < runRounds ? 1 : stride) {
            addLinks(cursor.at((int) round).topology(), known, met);
            if (met.size() > 1.5 * known.links() + known.sensors()) {
                known = met.toTopology(known.ids());
                if (known.links() > ENOUGH_LINKS && Components.of(known).count() == 1) {
                    notes.add(
                            "so many pairs meet that only those of the first " + (round + 1) + " rounds were counted");
                    return known;
                }
                met = new EdgeList(where);
                addLinks(known, null, met);
            }
        }
        return met.toTopology(known.ids());
    }

    private static void addLinks(Topology links, @Nullable Topology except, EdgeList met) {
        for (int sensor = 0; sensor < links.sensors(); sensor++) {
            for (int arc = links.firstArc(sensor); arc < links.firstArc(sensor + 1); arc++) {
                int other = links.sender(arc);
                if (other < sensor && (except == null || except.arc(other, sensor) < 0)) {
                    met.add(other, sensor);
                }
            }
        }
    }
}
