package qmesh.network.changing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
    private static final int SAMPLED_TIMES = 24;

    private final String where;
    private final List<List<Fix>> tracks = new ArrayList<>();
    private long fixes;
    private boolean unlinksOffTrack;
    private double first = Double.POSITIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;

    private record Fix(double time, double x, double y, double z) {}

    /** {@code where} names the file in a refusal. */
    public Tracks(String where) {
        this.where = where;
    }

    /** Fixes may come in any order. Two places at one time are a jump to the one that was added later. */
    public void add(int sensor, double time, double x, double y, double z) {
        Limits.checkMemory(++fixes * BYTES_A_FIX, where);
        while (tracks.size() <= sensor) {
            tracks.add(new ArrayList<>());
        }
        tracks.get(sensor).add(new Fix(time, x, y, z));
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    /** The time of the last fix. */
    public double end() {
        return last;
    }

    /** Says whether a sensor has no links before its first fix and after its last. By default it keeps them. */
    public void unlinkOffTrack(boolean unlink) {
        unlinksOffTrack = unlink;
    }

    /** The share of the links, at some evenly spaced times, that have an end before its first fix or after its last. */
    public double shareOfLinksOffTrack(List<String> ids, double radius) {
        tracks.forEach(track -> track.sort(Comparator.comparingDouble(Fix::time)));
        double all = 0;
        double onTrack = 0;
        boolean someOffTrack = IntStream.range(0, tracks.size())
                .anyMatch(sensor -> !isOnTrack(sensor, first) || !isOnTrack(sensor, last));
        for (int sample = 0; someOffTrack && sample < SAMPLED_TIMES; sample++) {
            double time = first + (last - first) * (sample + 0.5) / SAMPLED_TIMES;
            Topology links = at(time, ids, radius).topology();
            all += links.links();
            onTrack += onTrack(links, time).links();
        }
        return all == 0 ? 0 : 1 - onTrack / all;
    }

    private Topology onTrack(Topology links, double time) {
        return links.keeping((sender, receiver) -> isOnTrack(sender, time) && isOnTrack(receiver, time));
    }

    private boolean isOnTrack(int sensor, double time) {
        List<Fix> track = tracks.get(sensor);
        double roundOff = 4 * Math.ulp(time);
        return track.get(0).time() <= time + roundOff
                && time - roundOff <= track.get(track.size() - 1).time();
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
                pace.withNote(all, clock, rounds),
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
        Topology links = near.toTopology(ids);
        return Graph.of(unlinksOffTrack ? onTrack(links, time) : links, positions);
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
