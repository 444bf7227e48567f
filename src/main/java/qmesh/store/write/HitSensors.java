package qmesh.store.write;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.fault.models.Tap;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.Rule;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;

/**
 * Finds the sensors that a fault rule singles out. A sensor rule hits those that it names. A link rule hits the groups
 * that can hear the rest of the network only through its links or, if there is no such group, the receivers of its links.
 */
final class HitSensors {
    /** The searches of all rules together visit at most so many sensors. */
    private static final int MOST_VISITS = 200_000;

    private HitSensors() {}

    /** The first sensors that any rule hits, without repeats. Sensor rules come before link rules. */
    static int[] first(Scenario scenario, int most) {
        return Stream.<Rule>concat(scenario.sensors().stream(), scenario.links().stream())
                .flatMapToInt(rule -> {
                    int[] hit = of(rule, scenario);
                    return hit == null ? IntStream.empty() : Arrays.stream(hit);
                })
                .distinct()
                .limit(most)
                .toArray();
    }

    /** The sensors that a rule hits, in ascending order; null if it treats all sensors alike, or harms none. */
    static int @Nullable [] of(Rule rule, Scenario scenario) {
        if (rule.model() instanceof Tap) {
            return null;
        }
        int[] members = rule.members();
        if (!(rule instanceof LinkRule links)) {
            return members;
        }
        Topology topology = scenario.graph().topology();
        if (!scenario.graph().staysWithinTopology()) {
            return members == null && links.pairs() != null ? smallerSide(links, topology.sensors()) : members;
        }
        if (members == null) {
            return null;
        }
        int[] receivers =
                Arrays.stream(members).map(topology::receiver).distinct().toArray();
        long searches = Math.max(1, (long) scenario.links().size() * receivers.length);
        long largestGroup = Math.min(topology.sensors() / 2, MOST_VISITS / searches);
        BitSet cutOff = new BitSet();
        for (int receiver : receivers) {
            if (!cutOff.get(receiver)) {
                heardWithout(rule, topology, receiver, largestGroup).forEach(cutOff::set);
            }
        }
        return cutOff.isEmpty() ? receivers : cutOff.stream().toArray();
    }

    /** The receiver and all that reach it without the rule's links; none if they are more than {@code most}. */
    private static Set<Integer> heardWithout(Rule rule, Topology topology, int receiver, long most) {
        Set<Integer> heard = new HashSet<>(Set.of(receiver));
        Deque<Integer> waiting = new ArrayDeque<>(heard);
        while (!waiting.isEmpty()) {
            int sensor = waiting.remove();
            for (int arc = topology.firstArc(sensor); arc < topology.firstArc(sensor + 1); arc++) {
                if (!rule.covers(arc) && heard.add(topology.sender(arc))) {
                    waiting.add(topology.sender(arc));
                }
                if (heard.size() > most) {
                    return Set.of();
                }
            }
        }
        return heard;
    }

    /** Sensors that move have no fixed links to search, so a partition of them is asked which pairs it parts. */
    private static int @Nullable [] smallerSide(LinkRule partition, int sensors) {
        int[] apart = IntStream.range(0, sensors)
                .filter(sensor -> partition.admits(sensor, 0))
                .toArray();
        if (apart.length == 0) {
            return null;
        }
        return 2 * apart.length <= sensors
                ? apart
                : IntStream.range(0, sensors)
                        .filter(sensor -> partition.admits(sensor, apart[0]))
                        .toArray();
    }
}
