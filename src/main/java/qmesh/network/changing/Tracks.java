package qmesh.network.changing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.TextValues;
import qmesh.network.EdgeList;
import qmesh.network.Graph;
import qmesh.network.Proximity;
import qmesh.network.Timeline;
import qmesh.network.Topology;

/** Where the sensors were at certain times. They move in straight lines between those, and rest before and after. */
public final class Tracks {
    private static final int BYTES_A_FIX = 96;

    private final String where;
    private final List<List<Fix>> tracks = new ArrayList<>();
    private long fixes;
    private double first = Double.POSITIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;

    private record Fix(double time, double x, double y, double z) {}

    /** {@code where} names the file in a refusal. */
    public Tracks(String where) {
        this.where = where;
    }

    /** In any order. Two places at one time are a jump to the one that was added later. */
    public void add(int sensor, double time, double x, double y, double z) {
        Limits.checkMemory(++fixes * BYTES_A_FIX, where);
        while (tracks.size() <= sensor) {
            tracks.add(new ArrayList<>());
        }
        tracks.get(sensor).add(new Fix(time, x, y, z));
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    public Graph toGraph(List<String> ids, @Nullable Double radius, Pace pace, List<String> notes) {
        if (radius == null) {
            throw new InputException(
                    where
                            + ": the file holds moving sensors and no links; set network.radius to the distance within which they hear each other");
        }
        for (int sensor = 0; sensor < ids.size(); sensor++) {
            if (sensor >= tracks.size() || tracks.get(sensor).isEmpty()) {
                throw new InputException(where + ": sensor " + TextValues.quote(ids.get(sensor)) + " has no position");
            }
            tracks.get(sensor).sort(Comparator.comparingDouble(Fix::time));
        }
        Pace.Clock clock = pace.over(first, last, where);
        int rounds = clock.roundHolding(last) + 1;
        Timeline.Cursor cursor = round -> at(clock.startOf(round % rounds), ids, radius);
        List<String> all = new ArrayList<>(notes);
        Topology union = new Meetings(cursor, rounds, pace.rounds(), where).union(Meetings.FURTHER_WORK, all);
        return new Graph(
                union,
                null,
                cursor.at(0).positions(),
                null,
                List.copyOf(all),
                new Timeline(() -> cursor, false, false, clock.span(rounds)));
    }

    private Graph at(double time, List<String> ids, double radius) {
        double[] positions = new double[2 * ids.size()];
        double[] heights = new double[ids.size()];
        for (int sensor = 0; sensor < heights.length; sensor++) {
            List<Fix> track = tracks.get(sensor);
            // Round-off in the time must not put a jump off by a round.
            int next = firstAfter(track, time + 4 * Math.ulp(time));
            Fix from = track.get(Math.max(0, next - 1));
            Fix to = track.get(Math.min(next, track.size() - 1));
            double share = to.time() > from.time() ? Math.max(0, time - from.time()) / (to.time() - from.time()) : 0;
            positions[2 * sensor] = from.x() + share * (to.x() - from.x());
            positions[2 * sensor + 1] = from.y() + share * (to.y() - from.y());
            heights[sensor] = from.z() + share * (to.z() - from.z());
        }
        EdgeList near = new EdgeList(where + " with network.radius " + radius);
        Proximity.link(positions, heights, radius, near);
        return Graph.of(near.toTopology(ids), positions);
    }

    private static int firstAfter(List<Fix> track, double time) {
        int low = 0;
        for (int high = track.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (track.get(middle).time() > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
