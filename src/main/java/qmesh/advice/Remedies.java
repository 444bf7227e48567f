package qmesh.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.algorithm.Task;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.algorithm.transitions.Experiment;
import qmesh.fault.rules.Rule;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Variants;
import qmesh.scenario.settings.Scalars;

/**
 * The changes that are worth a try on a scenario. Nothing here says that one helps: only a rerun does. A condition
 * merely spares the rerun of a change that could not act.
 */
final class Remedies {
    private static final Change NOTHING = Change.of("");
    private static final long ROUNDS_TO_RECOVER = 1000;

    /** In lengths of the run: a fault that ends later is not worth waiting for. */
    private static final long LONGEST_WAIT = 10;

    private final Scenario scenario;
    private final ChosenAlgorithm algorithm;
    private final Faults faults;
    private final Map<String, String> values;
    private final int rounds;

    Remedies(Scenario scenario, Faults faults, Variants variants) {
        this.scenario = scenario;
        this.faults = faults;
        algorithm = scenario.learning().algorithm();
        values = variants.values();
        rounds = scenario.run().rounds();
    }

    /** For each choice of the user's, by its name in a sentence, the change back to the default. */
    Map<String, Change> defaults() {
        Map<String, Change> defaults = new LinkedHashMap<>();
        defaults.put(
                "the holding of old messages", Change.of("with unheard neighbours skipped", "network.on-missing=skip"));
        defaults.put("trimming", Change.of("without trimming", "network.aggregate=mean"));
        if (!"1".equals(values.get("network.gain.scale")) || !"0".equals(values.get("network.gain.exponent"))) {
            defaults.put(
                    "the consensus gain",
                    Change.of("with the default consensus gain", "network.gain.scale=1", "network.gain.exponent=0"));
        }
        if (mayTakeSteps()) {
            defaults.put("the size of the steps", steps("the default steps", 1, 2));
            defaults.put("the safeguard's setting", Change.of("with the default safeguard", "learning.safeguard=auto"));
        }
        defaults.put("the start", Change.of("from the default start", "learning.initial=random"));
        defaults.put("the plant's units", Change.of("with its units balanced", "learning.units=any"));
        if (scenario.transitions() instanceof Experiment) {
            defaults.put("the exploration", Change.of("with the default exploration", "data.exploration=1"));
            defaults.put("the start of the rollouts", Change.of("with the default start of rollouts", "data.start=1"));
            defaults.put("the length of the rollouts", Change.of("with rollouts of 10 rounds", "data.rollout=10"));
            defaults.put("the gain in the rollouts", Change.of("without feedback in the rollouts", "data.gain=0"));
        }
        return defaults;
    }

    /** A matrix of weights without a topology gives the links too, so it cannot be replaced. */
    Change standardMixing() {
        return values.containsKey("network.topology")
                ? Change.of("with Metropolis weights", "network.mixing=metropolis")
                : NOTHING;
    }

    /** A yardstick: the paper's algorithm for a user's, and the most thrifty one for the other built-in ones. */
    Change standardAlgorithm() {
        return algorithm(scenario.transitions() != null ? "identify" : algorithm.builtIn() ? "moments" : "consensus");
    }

    /** Changes that keep the algorithm and the faults, the least drastic first. */
    List<Change> keepingBoth(List<Rule> blamed, boolean fewSamples) {
        List<Change> changes = new ArrayList<>();
        changes.add(fewSamples ? moreRounds() : NOTHING);
        changes.addAll(defaults().values());
        changes.add(standardMixing());
        blamed.forEach(rule -> changes.add(pastTheEnd(rule)));
        changes.addAll(ofNetwork());
        if (mayTakeSteps()) {
            changes.add(Change.of("with the safeguard", "learning.safeguard=on"));
            changes.add(steps("steps that begin gently", 1, 20));
            changes.add(steps("larger steps", 4, 100));
            changes.add(steps("much larger steps", 16, 400));
        }
        if (scenario.transitions() instanceof Experiment) {
            changes.add(Change.of("with shorter rollouts", "data.rollout=2"));
            changes.add(scaled("data.start", 10, "with larger states").and(scaled("data.exploration", 10, "inputs")));
        }
        changes.add(moreRounds());
        changes.add(wholeUpdates());
        if (scenario.spread() != null || scenario.learning().trim() > 0) {
            changes.add(Change.of("with each sensor learning alone", "network.gain.scale=0"));
        }
        return changes;
    }

    private List<Change> ofNetwork() {
        List<Change> changes = new ArrayList<>();
        if (faults.trimNeeded() > scenario.learning().trim()) {
            Change trimming = trimming(faults.trimNeeded());
            changes.add(trimming);
            if (appliesPartOfUpdate()) {
                // Trimming also leaves out the few sensors that hold a row. Each half is tried before the pair, so
                // that the pair is advised only where both are needed.
                changes.add(wholeUpdates());
                changes.add(trimming.and(wholeUpdates()));
            }
        }
        if (!scenario.links().isEmpty() || scenario.spread() != null) {
            changes.add(Change.of("with a consensus gain that decays", "network.gain.exponent=0.4"));
            changes.add(Change.of("with a consensus gain that decays fast", "network.gain.exponent=0.8"));
        }
        if (!faults.active().isEmpty() || !algorithm.builtIn()) {
            changes.add(Change.of("with unheard neighbours held", "network.on-missing=hold"));
        }
        LikelyCause.instability(scenario, rounds)
                .ifPresent(radius -> changes.add(scaled("network.gain.scale", 1 / (1 + radius), "with weaker mixing")));
        return changes;
    }

    /** Trimming can help merely by ending all mixing, and the user should know that. */
    private Change trimming(int trim) {
        Topology topology = scenario.graph().topology();
        long deaf = IntStream.range(0, topology.sensors())
                .filter(sensor -> topology.degree(sensor) <= 2 * trim)
                .count();
        String who = deaf == topology.sensors() ? "every sensor" : deaf + " of the sensors";
        String effect = deaf == 0 || scenario.graph().isOpenEnded()
                ? ""
                : ", which leaves " + who + " too few neighbours to mix at all,";
        return Change.of("with trimming" + effect, "network.aggregate=trimmed:" + trim);
    }

    /** A user's algorithm is what is being studied, so no other is advised in its place. */
    List<Change> ofAlgorithm() {
        if (!algorithm.builtIn()) {
            return List.of();
        }
        return List.of(standardAlgorithm(), scenario.transitions() == null ? algorithm("consensus") : NOTHING);
    }

    /** Whatever a rule's model is, its numbers can be made smaller, its words set to their defaults, and its time cut. */
    List<Change> ofFault(Rule rule, Reruns reruns) {
        List<Change> changes = new ArrayList<>();
        List<String> keys = values.keySet().stream()
                .filter(key -> key.startsWith(rule.name() + ".") && !key.matches(".*\\.(type|ids)"))
                .filter(key -> !Variants.NOT_A_WORD.equals(values.get(key)))
                .toList();
        for (String key : keys) {
            if (!Scalars.isNumber(values.getOrDefault(key, ""))) {
                reruns.defaultOf(key)
                        .ifPresent(word -> changes.add(Change.of("with " + key + " = " + word, key + "=" + word)));
            }
        }
        for (double factor : new double[] {0.1, 1e-3}) {
            keys.forEach(key -> changes.add(scaled(key, factor, "with a smaller " + key)));
            changes.add(new Change(
                    "with smaller numbers in " + rule.name(),
                    keys.stream()
                            .flatMap(key -> scaled(key, factor, "").settings().stream())
                            .toList()));
        }
        long end = ((long) rule.rounds().from() + Math.min(rounds, rule.rounds().until())) / 2;
        changes.add(Change.of(
                "with " + rule.name() + " ending in round " + end,
                rule.name() + ".rounds=[" + rule.rounds().from() + "," + end + "]"));
        return changes;
    }

    private Change algorithm(String name) {
        return Change.of("with the algorithm " + name, "learning.algorithm=" + name);
    }

    /** Only a traced algorithm tells whether it uses alpha(k). */
    private boolean mayTakeSteps() {
        return algorithm.takesSteps() || algorithm.trace() == null;
    }

    private static Change steps(String name, int scale, int offset) {
        return Change.of(
                "with " + name,
                "learning.step.scale=" + scale,
                "learning.step.offset=" + offset,
                "learning.step.exponent=0.6");
    }

    private boolean appliesPartOfUpdate() {
        return algorithm.task().weights() != Task.WeightForm.SCALAR;
    }

    private Change wholeUpdates() {
        return Change.of("with every sensor applying the whole update", "learning.weights=identity");
    }

    private Change moreRounds() {
        return rounds(Math.max(1000, 10L * rounds));
    }

    private Change pastTheEnd(Rule rule) {
        long until = rule.rounds().until();
        return until > LONGEST_WAIT * rounds
                ? NOTHING
                : rounds(Math.max(until + ROUNDS_TO_RECOVER, 2 * Math.max(until, rounds)));
    }

    /** A recording cannot be made longer. */
    private Change rounds(long wanted) {
        long possible = Math.min(wanted, scenario.plant().dynamics().length().orElse(Integer.MAX_VALUE));
        return possible > rounds ? Change.of("with " + possible + " rounds", "run.rounds=" + possible) : NOTHING;
    }

    private Change scaled(String key, double factor, String phrase) {
        return new Change(
                phrase,
                Stream.ofNullable(values.get(key))
                        .filter(value -> value.matches("-?\\d*\\.?\\d+([eE][-+]?\\d+)?"))
                        .map(value -> key + "=" + Scalars.brief(Double.parseDouble(value) * factor, 2))
                        .toList());
    }
}
