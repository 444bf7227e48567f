package qmesh.store.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.Rule;
import qmesh.fault.rules.RuleIndex;
import qmesh.network.LinkSlots;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;
import qmesh.store.Json;

/** The links among the sensors of {@link FrameTrace}: which there are, which are cut, and what each has carried. */
final class FrameLinks {
    private static final int MOST_LINKS = 3_000;

    private final int[] shown;
    private final LinkSlots slots;
    private final List<LinkRule> outages;
    private final RuleIndex outageIndex;
    private final boolean counted;

    /** The latest {@code FaultState.counts} of each shown sensor. */
    private final double[][] counts;

    private int countedAfter = -1;
    private @Nullable Topology listed;
    private List<Arc> latest = List.of();

    /** The sample of the latest links, with both directions of a two-way link. */
    private final List<Arc> arcs = new ArrayList<>();

    /** The ends are places among the shown sensors. */
    private record Arc(int from, int to) {}

    FrameLinks(Scenario scenario, int[] shown) {
        this.shown = shown;
        slots = LinkSlots.of(scenario.graph());
        outages = scenario.links().stream().filter(Rule::losesAll).toList();
        outageIndex = new RuleIndex(outages);
        counted = !slots.pooled()
                && !(scenario.links().isEmpty() && scenario.sensors().isEmpty());
        counts = new double[shown.length][];
    }

    /** Whether frames have counts by link. Without a rule, every link delivers all. */
    boolean areCounted() {
        return counted;
    }

    void takeCounts(int roundsDone, int receiver, double[] ofItsLinks) {
        countedAfter = roundsDone;
        counts[Arrays.binarySearch(shown, receiver)] = ofItsLinks;
    }

    /** Adds the sender and the receiver of each link. Of very many links it takes an even sample. */
    void putLinks(Json json, Topology present) {
        List<Arc> all = links(present);
        json.put("links", ends(sample(all)));
        if (all.size() > MOST_LINKS) {
            json.put("linksLeftOut", all.size() - MOST_LINKS);
        }
    }

    /** Adds, for the links of {@link #putLinks}, the arcs that were cut in the last round and the counts so far. */
    void putFaults(Json json, Topology present, int roundsDone) {
        if (roundsDone == 0 || (outages.isEmpty() && !counted)) {
            return;
        }
        links(present);
        if (!outages.isEmpty()) {
            List<Arc> cut =
                    arcs.stream().filter(arc -> isCut(arc, roundsDone - 1)).toList();
            if (!cut.isEmpty()) {
                json.put("cut", ends(cut));
            }
        }
        if (countedAfter == roundsDone) {
            json.put("delivered", column(0)).put("dropped", column(1));
        }
    }

    private long[] column(int tally) {
        long[] column = new long[arcs.size()];
        for (int i = 0; i < column.length; i++) {
            column[i] = (long) counts[arcs.get(i).to()][2 * slot(arcs.get(i)) + tally];
        }
        return column;
    }

    private boolean isCut(Arc arc, int round) {
        int receiver = shown[arc.to()];
        int member = slots.anyPair() ? receiver : (int) slots.link(receiver, slot(arc));
        for (int i = 0, found = outageIndex.find(member, round); i < found; i++) {
            if (outages.get(outageIndex.found(i)).admits(shown[arc.from()], receiver)) {
                return true;
            }
        }
        return false;
    }

    private int slot(Arc arc) {
        return slots.slot(shown[arc.from()], shown[arc.to()]);
    }

    /** A two-way link is listed once. The links of a graph that does not change are found once. */
    private List<Arc> links(Topology present) {
        if (present != listed) {
            listed = present;
            latest = new ArrayList<>();
            for (int to = 0; to < shown.length; to++) {
                for (int arc = present.firstArc(shown[to]); arc < present.firstArc(shown[to] + 1); arc++) {
                    int from = Arrays.binarySearch(shown, present.sender(arc));
                    if (from >= 0 && (from < to || present.isDirected())) {
                        latest.add(new Arc(from, to));
                    }
                }
            }
            arcs.clear();
            for (Arc link : sample(latest)) {
                arcs.add(link);
                if (!present.isDirected()) {
                    arcs.add(new Arc(link.to(), link.from()));
                }
            }
        }
        return latest;
    }

    private static List<Arc> sample(List<Arc> all) {
        int kept = Math.min(all.size(), MOST_LINKS);
        return IntStream.range(0, kept)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / kept)))
                .toList();
    }

    private static int[] ends(List<Arc> arcs) {
        int[] ends = new int[2 * arcs.size()];
        Arrays.setAll(
                ends, i -> i % 2 == 0 ? arcs.get(i / 2).from() : arcs.get(i / 2).to());
        return ends;
    }
}
