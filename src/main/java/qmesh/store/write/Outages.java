package qmesh.store.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.Rule;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;
import qmesh.store.Json;

/**
 * Lists the crashes, outages and partitions that befall the sensors of {@link FrameTrace}. Their rules leave nothing to
 * chance, so the player can give their exact rounds, also between frames.
 */
final class Outages {
    private static final int MOST_NUMBERS = 30_000;
    private static final int MOST_ENDS_OF_A_RULE = 4_000;

    /** A rule's name, type and rounds take about the room of so many numbers. */
    private static final int NUMBERS_OF_A_HEADING = 25;

    private final Scenario scenario;
    private final int[] shown;
    private final List<Json> listed = new ArrayList<>();
    private int numbers;
    private int leftOut;

    private Outages(Scenario scenario, int[] shown) {
        this.scenario = scenario;
        this.shown = shown;
    }

    static void put(Json json, Scenario scenario, int[] shown) {
        Outages outages = new Outages(scenario, shown);
        Stream.<Rule>concat(scenario.sensors().stream(), scenario.links().stream())
                .filter(rule ->
                        rule.losesAll() && rule.rounds().from() < rule.rounds().until())
                .forEach(outages::add);
        if (!outages.listed.isEmpty()) {
            json.list("outages", outages.listed);
        }
        if (outages.leftOut > 0) {
            json.put("outagesLeftOut", outages.leftOut);
        }
    }

    private void add(Rule rule) {
        if (numbers > MOST_NUMBERS) {
            leftOut++;
            return;
        }
        Json json = new Json()
                .put("rule", rule.name())
                .put("type", rule.type())
                .put("from", rule.rounds().from())
                .put("until", rule.rounds().until())
                .put("down", !(rule instanceof LinkRule));
        boolean everywhere = rule.members() == null && !(rule instanceof LinkRule links && links.pairs() != null);
        if (!everywhere) {
            int[] ends = rule instanceof LinkRule links ? ends(links) : new int[0];
            int[] sensors = rule instanceof LinkRule
                    ? Arrays.stream(ends).sorted().distinct().toArray()
                    : IntStream.range(0, shown.length)
                            .filter(place -> rule.covers(shown[place]))
                            .toArray();
            if (sensors.length == 0) {
                return;
            }
            json.put("sensors", sensors);
            numbers += sensors.length;
            if (ends.length > 0 && ends.length <= MOST_ENDS_OF_A_RULE) {
                json.put("arcs", ends);
                numbers += ends.length;
            }
        }
        listed.add(json);
        numbers += NUMBERS_OF_A_HEADING;
    }

    /** The sender's place and the receiver's, for each of the rule's arcs among the shown sensors. */
    private int[] ends(LinkRule rule) {
        IntStream.Builder ends = IntStream.builder();
        int[] arcs = rule.members();
        if (arcs != null && scenario.graph().staysWithinTopology()) {
            Topology topology = scenario.graph().topology();
            for (int arc : arcs) {
                int from = Arrays.binarySearch(shown, topology.sender(arc));
                int to = from < 0 ? -1 : Arrays.binarySearch(shown, topology.receiver(arc));
                if (to >= 0) {
                    ends.add(from).add(to);
                }
            }
            return ends.build().toArray();
        }
        // Sensors that move can form any pair, and there the rule's members are receivers.
        for (int to = 0; to < shown.length; to++) {
            for (int from = 0; from < shown.length && rule.covers(shown[to]); from++) {
                if (from != to && rule.admits(shown[from], shown[to])) {
                    ends.add(from).add(to);
                }
            }
        }
        return ends.build().toArray();
    }
}
