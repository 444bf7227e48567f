package qmesh.scenario.read;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.qfactor.Schedule;
import qmesh.fault.models.Tap;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.SensorRule;
import qmesh.network.Graph;
import qmesh.network.Mixing;
import qmesh.network.Topology;
import qmesh.plant.Plant;
import qmesh.scenario.settings.Scalars;

/** Warnings about settings that are valid but unlikely to do what the user hopes. */
final class ScenarioWarnings {
    private static final Set<String> HARMLESS = Set.of("loss", "burst", "outage", "partition", "duplicate");

    /** States cubed times matrices. A solve of this size takes about ten seconds. */
    private static final double LONG_SOLVE = 2e7;

    private ScenarioWarnings() {}

    static void aboutMixing(Mixing mixing, Schedule gain, int rounds, List<String> warnings) {
        double first = gain.at(0);
        double last = gain.at(Math.max(0, rounds - 1));
        mixing.instability(Math.max(first, last)).ifPresent(radius -> {
            boolean passes = last < first && mixing.instability(last).isEmpty();
            boolean comes = first < last && mixing.instability(first).isEmpty();
            warnings.add(
                    "the mixing is unstable" + (passes ? " in the first rounds" : comes ? " in the last rounds" : "")
                            + ": I - beta L has spectral radius " + Scalars.brief(radius, 3)
                            + ", so differences between sensors need not shrink;"
                            + " use network.mixing = metropolis and a network.gain of at most 1");
        });
    }

    static void aboutSolving(Plant plant, List<String> warnings) {
        if (Math.pow(plant.states(), 3) * plant.dynamics().moments().factors().size() > LONG_SOLVE) {
            warnings.add("solving this plant may take minutes: the work grows as its noise terms times the cube of its "
                    + plant.states() + " states"
                    + (plant.delay() == 0
                            ? ""
                            : ", of which plant.delay adds " + (plant.states() - plant.ownStates())
                                    + "; sampling less often would shorten the delay"));
        }
    }

    static void aboutSteps(Learning learning, Plant plant, List<String> warnings) {
        double exponent = learning.step().exponent();
        boolean noisy = plant.dynamics().moments().factors().size() > 1;
        if (learning.algorithm().takesSteps() && (exponent > 1 || (exponent <= 0.5 && noisy))) {
            warnings.add("learning.step.exponent is " + Scalars.brief(exponent, 6) + ", outside 0.5 < exponent <= 1: "
                    + (exponent > 1
                            ? "the steps shrink so fast that learning can stall"
                            : exponent > 0
                                    ? "the steps shrink slowly, so the estimates stay noisy for long"
                                    : "the steps never shrink, so the noise in the estimates does not average out"));
        }
    }

    /** A sensor has no more neighbours in a round than in the topology, unless sensors roam without end. */
    static void aboutTrimming(Learning learning, Graph graph, boolean gossip, List<String> warnings) {
        int trim = learning.trim();
        if (trim == 0) {
            return;
        }
        Topology topology = graph.topology();
        int[] deaf = IntStream.range(0, topology.sensors())
                .filter(sensor -> topology.degree(sensor) <= 2 * trim)
                .toArray();
        String effect = "with trimmed:" + trim + " a sensor with " + 2 * trim + " neighbours or fewer hears nobody";
        if (gossip) {
            warnings.add(effect + "; that is every sensor, since gossip gives it one neighbour at most");
        } else if (deaf.length > 0) {
            warnings.add(effect + "; " + (graph.isOpenEnded() ? "in round 0 " : "") + "that is "
                    + (graph.changes() && !graph.isOpenEnded() ? "at least " : "") + deaf.length + " of the "
                    + topology.sensors() + " sensors, the first being " + topology.id(deaf[0]));
        } else if (graph.changes()) {
            warnings.add(effect + ", and only the links that are present in a round count");
        }
    }

    /**
     * Only a message that is lost does no harm to a sensor that learns everything by itself. One that is late, held or
     * changed does, and so does a loss where a neighbour lies or has to be brought up to date.
     */
    static void aboutLinkFaults(
            Learning learning, List<LinkRule> links, List<SensorRule> sensors, List<String> warnings) {
        List<LinkRule> faults =
                links.stream().filter(rule -> !(rule.model() instanceof Tap)).toList();
        if (!faults.isEmpty()
                && faults.stream().allMatch(rule -> HARMLESS.contains(rule.type()))
                && sensors.isEmpty()
                && learning.weights().allIdentity()
                && learning.algorithm().builtIn()
                && !learning.holdMissing()) {
            warnings.add("link faults barely matter here: with identity weights and shared noise each sensor learns"
                    + " everything on its own; try learning.weights = rows or noise.sharing = independent");
        }
    }

    static void aboutHonesty(List<SensorRule> rules, int sensors, List<String> warnings) {
        if (SensorRule.dishonest(rules, sensors).cardinality() == sensors) {
            warnings.add("every sensor is Byzantine, so no honest one is left to score; name the attackers in ids");
        }
    }
}
