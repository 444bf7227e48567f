package qmesh.advice;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.fault.rules.Rule;
import qmesh.fault.rules.SensorRule;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;

/** The rules of a scenario that took effect in the rounds that were done. */
final class Faults {
    private final Scenario scenario;
    private final List<Rule> active;
    private final BitSet liars;

    Faults(Scenario scenario, int rounds) {
        this.scenario = scenario;
        List<SensorRule> ofSensors = tookEffect(scenario.sensors(), rounds);
        active = Stream.<Rule>concat(tookEffect(scenario.links(), rounds).stream(), ofSensors.stream())
                .toList();
        liars = SensorRule.dishonest(ofSensors, scenario.graph().topology().sensors());
    }

    private static <R extends Rule> List<R> tookEffect(List<R> rules, int rounds) {
        return rules.stream()
                .filter(rule ->
                        rule.rounds().from() < Math.min(rounds, rule.rounds().until()))
                .filter(rule -> {
                    int[] members = rule.members();
                    return members == null || members.length > 0;
                })
                .toList();
    }

    List<Rule> active() {
        return active;
    }

    /** The most dishonest neighbours of any honest sensor: the F with which {@code trimmed:F} leaves out every lie. */
    int trimNeeded() {
        Topology topology = scenario.graph().topology();
        if (liars.isEmpty() || scenario.graph().isOpenEnded()) {
            return liars.cardinality();
        }
        return IntStream.range(0, topology.sensors())
                .filter(sensor -> !liars.get(sensor))
                .map(sensor -> (int) IntStream.range(0, topology.degree(sensor))
                        .filter(slot -> liars.get(topology.sender(topology.firstArc(sensor) + slot)))
                        .count())
                .max()
                .orElse(0);
    }

    /** Such as "links.0 (loss)". */
    static String name(Rule rule) {
        return rule.name() + " (" + rule.type() + ")";
    }

    /** The setting that leaves a rule out. Its place stays taken, so the other rules keep their random draws. */
    static String leftOut(Rule rule) {
        return rule.name() + ".rounds=[0,0]";
    }
}
