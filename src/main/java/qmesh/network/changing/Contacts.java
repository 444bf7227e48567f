package qmesh.network.changing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import qmesh.network.EdgeList;
import qmesh.network.Graph;
import qmesh.network.Timeline;
import qmesh.network.Topology;

/** A trace of who could hear whom, and when. A link is present in each round that holds or overlaps a contact. */
public final class Contacts {
    /** A period is sought among this many contacts. */
    private static final int SAMPLE = 20_000;

    private static final int FEWEST_GAPS = 4;

    /** The gaps between scans may differ from their period by this share of it. */
    private static final double JITTER = 0.1;

    private final String where;
    private final EdgeList pairs;
    /** The start and end of each contact. */
    private double[] times = new double[64];

    private double first = Double.POSITIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;

    /** {@code where} names the file in a refusal. */
    public Contacts(String where) {
        this.where = where;
        pairs = new EdgeList(where);
    }

    /**
     * Contacts may come in any order. Each lasts up to, but without, its end; one that ends as it starts is an instant.
     */
    public void add(int source, int target, double start, double end) {
        int at = 2 * pairs.size();
        pairs.add(source, target);
        if (at == times.length) {
            times = Arrays.copyOf(times, 2 * at);
        }
        times[at] = start;
        times[at + 1] = end;
        cover(start);
        cover(end);
    }

    /** Makes the trace span a time at which there may be no contact. */
    public void cover(double time) {
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    /**
     * The time after which a pair is usually seen again, as by a badge that scans every 20 s. It is empty if there is no
     * such time, or if a round is at least as long.
     */
    public OptionalDouble scanPeriodAbove(Pace pace) {
        Map<Long, Double> latest = new HashMap<>();
        List<Double> gaps = new ArrayList<>();
        IntStream.range(0, Math.min(pairs.size(), SAMPLE))
                .boxed()
                .sorted(Comparator.comparingDouble(contact -> times[2 * contact]))
                .forEach(contact -> {
                    Double before = latest.put(
                            (long) pairs.source(contact) << Integer.SIZE | pairs.target(contact), times[2 * contact]);
                    if (before != null && before < times[2 * contact]) {
                        gaps.add(times[2 * contact] - before);
                    }
                });
        if (gaps.size() < FEWEST_GAPS) {
            return OptionalDouble.empty();
        }
        Collections.sort(gaps);
        double period = gaps.get(gaps.size() / 4);
        boolean regular = 3
                        * gaps.stream()
                                .filter(gap -> Math.abs(gap - period) <= JITTER * period)
                                .count()
                >= gaps.size();
        return regular && period > (1 + JITTER) * pace.over(first, last, where).secondsPerRound()
                ? OptionalDouble.of(period)
                : OptionalDouble.empty();
    }

    public Graph toGraph(List<String> ids, boolean directed, Pace pace, List<String> notes) {
        Pace.Clock clock = pace.over(first, last, where);
        long[] starts = new long[pairs.size()];
        int[] lastRounds = new int[starts.length];
        int lastRound = Math.max(0, clock.roundBefore(last));
        for (int contact = 0; contact < starts.length; contact++) {
            int from = clock.roundHolding(times[2 * contact]);
            starts[contact] = (long) from << Integer.SIZE | contact;
            lastRounds[contact] = Math.max(from, clock.roundBefore(times[2 * contact + 1]));
            lastRound = Math.max(lastRound, lastRounds[contact]);
        }
        Arrays.sort(starts);
        Topology union = pairs.toTopology(ids, directed);
        Timetable timetable = new Timetable(union, pairs, starts, lastRounds, lastRound + 1);
        return new Graph(
                union,
                null,
                null,
                null,
                pace.withNote(notes, clock, timetable.rounds()),
                new Timeline(() -> new Walker(timetable), true, false, clock.span(timetable.rounds())));
    }

    /**
     * @param starts ascending: a contact's first round in the upper half, and its number in the lower
     * @param lastRounds by contact
     */
    private record Timetable(Topology union, EdgeList pairs, long[] starts, int[] lastRounds, int rounds) {}

    /** Moves through the trace with the contacts that are under way. */
    private static final class Walker implements Timeline.Cursor {
        private final Timetable timetable;
        private int[] open = new int[16];
        private int openCount;
        private int started;
        private int now;

        Walker(Timetable timetable) {
            this.timetable = timetable;
        }

        @Override
        public Graph at(int round) {
            moveTo(round % timetable.rounds());
            EdgeList present = new EdgeList("round " + round + " of the contacts");
            for (int i = 0; i < openCount; i++) {
                present.add(timetable.pairs().source(open[i]), timetable.pairs().target(open[i]));
            }
            return Graph.of(
                    present.toTopology(
                            timetable.union().ids(), timetable.union().isDirected()),
                    null);
        }

        private void moveTo(int round) {
            if (round < now) {
                started = 0;
                openCount = 0;
            }
            now = round;
            int before = openCount;
            openCount = 0;
            for (int i = 0; i < before; i++) {
                keepUnlessOver(open[i]);
            }
            long[] starts = timetable.starts();
            for (; started < starts.length && starts[started] >> Integer.SIZE <= now; started++) {
                keepUnlessOver((int) starts[started]);
            }
        }

        private void keepUnlessOver(int contact) {
            if (timetable.lastRounds()[contact] >= now) {
                if (openCount == open.length) {
                    open = Arrays.copyOf(open, 2 * openCount);
                }
                open[openCount++] = contact;
            }
        }
    }
}
