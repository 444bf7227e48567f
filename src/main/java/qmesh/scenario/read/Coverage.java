package qmesh.scenario.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import qmesh.fault.models.Tap;
import qmesh.fault.rules.Span;
import qmesh.input.Limits;
import qmesh.network.Graph;
import qmesh.network.LinkSlots;
import qmesh.network.Topology;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/** Reads which links, sensors and rounds a rule covers. */
final class Coverage {
    private static final int UNLISTED = -1;
    private static final int IDS_SHOWN = 8;

    private final Topology topology;

    private final boolean anyPair;

    /** What {@link qmesh.fault.rules.LinkRule} needs to know its links. */
    record Covered(int @Nullable [] members, Topology.@Nullable ArcFilter pairs) {}

    Coverage(Graph graph) {
        topology = graph.topology();
        anyPair = !graph.staysWithinTopology();
    }

    static Span rounds(Setting rule) {
        Setting rounds = rule.get("rounds");
        if (!rounds.present()) {
            return Span.ALWAYS;
        }
        List<Setting> ends = pair(rounds, "[from, until]");
        long from = Scalars.whole(ends.get(0), 0, Long.MAX_VALUE);
        long until = Scalars.whole(ends.get(1), 0, Long.MAX_VALUE);
        if (until < from) {
            throw rounds.error("must be [from, until], but ends at " + until + ", before it starts at " + from);
        }
        return new Span((int) Math.min(from, Integer.MAX_VALUE), (int) Math.min(until, Integer.MAX_VALUE));
    }

    /** The sensors named by {@code ids}, ascending, or null for all. */
    int @Nullable [] sensors(Setting rule) {
        Setting ids = rule.get("ids");
        return ids.present()
                ? ids.oneOrMore().stream()
                        .mapToInt(this::sensor)
                        .sorted()
                        .distinct()
                        .toArray()
                : null;
    }

    /** The links named by {@code between} and {@code arcs}, or all; of those, the ones that join {@code groups}, if given. */
    Covered links(Setting rule, @Nullable Setting groups) {
        long[] named = namedPairs(rule);
        Topology.ArcFilter cut = groups == null ? (from, to) -> true : between(groups);
        if (named == null && groups == null) {
            return new Covered(null, null);
        }
        if (named == null) {
            return anyPair ? new Covered(null, cut) : new Covered(arcsOf(topology.keeping(cut)), null);
        }
        long[] pairs = Arrays.stream(named)
                .filter(pair -> cut.keeps(senderOf(pair), receiverOf(pair)))
                .toArray();
        return anyPair
                ? new Covered(
                        Arrays.stream(pairs)
                                .mapToInt(Coverage::receiverOf)
                                .distinct()
                                .toArray(),
                        (from, to) -> Arrays.binarySearch(pairs, pairOf(from, to)) >= 0)
                : new Covered(
                        Arrays.stream(pairs)
                                .mapToInt(pair -> topology.arc(senderOf(pair), receiverOf(pair)))
                                .toArray(),
                        null);
    }

    /** The tap on a rule's links: those of {@code arcs}, then of {@code between}, as they are listed; else on all. */
    Tap tap(Setting rule, long tappedBefore) {
        long[] pairs = listedPairs(rule);
        long all = anyPair ? topology.sensors() * (topology.sensors() - 1L) : topology.arcs();
        long count = pairs == null ? all : pairs.length;
        Limits.checkTappedArcs(tappedBefore + count, rule.origin().prefix() + rule.key() + " (tap)");
        long[] tapped = pairs == null ? allPairs() : pairs;
        return new Tap(
                Arrays.stream(tapped).mapToInt(Coverage::senderOf).toArray(),
                Arrays.stream(tapped).mapToInt(Coverage::receiverOf).toArray());
    }

    /** By receiver, then by sender. */
    private long[] allPairs() {
        LinkSlots slots = new LinkSlots(topology, anyPair);
        return LongStream.range(0, topology.sensors())
                .flatMap(to -> IntStream.range(0, slots.count((int) to))
                        .map(slot -> slots.sender((int) to, slot))
                        .filter(from -> from != to)
                        .mapToLong(from -> pairOf(from, (int) to)))
                .toArray();
    }

    /** In the order of their arcs; null if the rule names none. */
    private long @Nullable [] namedPairs(Setting rule) {
        long[] listed = listedPairs(rule);
        return listed == null ? null : Arrays.stream(listed).sorted().distinct().toArray();
    }

    private long @Nullable [] listedPairs(Setting rule) {
        LongStream.Builder pairs = null;
        for (String key : List.of("arcs", "between")) {
            if (!rule.get(key).present()) {
                continue;
            }
            pairs = pairs == null ? LongStream.builder() : pairs;
            for (Setting link : rule.get(key).items()) {
                List<Setting> ends = pair(link, "a pair of sensors, as in " + key + " = [[a, b], [c, d]]");
                int from = sensor(ends.get(0));
                int to = sensor(ends.get(1));
                boolean back = key.equals("between") && canLink(to, from);
                if (!canLink(from, to) && !back) {
                    throw link.error(
                            canLink(to, from)
                                    ? "there is no link from " + topology.id(from) + " to " + topology.id(to)
                                            + ", only the other way"
                                    : "there is no link between " + topology.id(from) + " and " + topology.id(to));
                }
                if (canLink(from, to)) {
                    pairs.add(pairOf(from, to));
                }
                if (back) {
                    pairs.add(pairOf(to, from));
                }
            }
        }
        return pairs == null ? null : pairs.build().toArray();
    }

    private boolean canLink(int from, int to) {
        return anyPair ? from != to : topology.arc(from, to) >= 0;
    }

    private static long pairOf(int sender, int receiver) {
        return (long) receiver << Integer.SIZE | sender;
    }

    private static int senderOf(long pair) {
        return (int) pair;
    }

    private static int receiverOf(long pair) {
        return (int) (pair >> Integer.SIZE);
    }

    private int[] arcsOf(Topology some) {
        return IntStream.range(0, some.sensors())
                .flatMap(to -> IntStream.range(some.firstArc(to), some.firstArc(to + 1))
                        .map(arc -> topology.arc(some.sender(arc), to)))
                .toArray();
    }

    /** The links between groups. Unlisted sensors keep their links, except that a lone group is cut off from them. */
    private Topology.ArcFilter between(Setting groups) {
        int[] groupOf = groupsBySensor(groups);
        boolean loneGroup = groups.items().size() == 1;
        return (from, to) ->
                groupOf[from] != groupOf[to] && (loneGroup || (groupOf[from] != UNLISTED && groupOf[to] != UNLISTED));
    }

    private int[] groupsBySensor(Setting groups) {
        if (!groups.isList()
                || groups.items().isEmpty()
                || !groups.items().stream().allMatch(Setting::isList)) {
            throw groups.error("must be a list of lists of sensors, as in [[a, b], [c, d]]");
        }
        int[] groupOf = new int[topology.sensors()];
        Arrays.fill(groupOf, UNLISTED);
        for (int group = 0; group < groups.items().size(); group++) {
            for (Setting id : groups.items().get(group).items()) {
                int sensor = sensor(id);
                if (groupOf[sensor] != UNLISTED && groupOf[sensor] != group) {
                    throw id.error("the sensor " + id.shown() + " is in two groups");
                }
                groupOf[sensor] = group;
            }
        }
        return groupOf;
    }

    private int sensor(Setting id) {
        int sensor = topology.indexOf(id.text("the id of a sensor"));
        if (sensor < 0) {
            String first = IntStream.range(0, Math.min(IDS_SHOWN, topology.sensors()))
                    .mapToObj(topology::id)
                    .collect(Collectors.joining(", "));
            throw id.error("unknown sensor " + id.shown() + "; the network has " + first
                    + (topology.sensors() > IDS_SHOWN ? " and " + (topology.sensors() - IDS_SHOWN) + " more" : ""));
        }
        return sensor;
    }

    private static List<Setting> pair(Setting setting, String wanted) {
        if (!setting.required().isList() || setting.items().size() != 2) {
            throw setting.expected(wanted);
        }
        return setting.items();
    }
}
