package qmesh.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import qmesh.advice.Reruns.Tried;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.fault.rules.Rule;
import qmesh.metrics.Status;
import qmesh.scenario.Scenario;

/** Finds the cause of a bad run by leaving out one part of its scenario at a time. */
final class Suspects {
    /** More rules than this are left out only all together. */
    private static final int MOST_RULES = 6;

    /** A complete graph of more sensors is not worth building. */
    private static final int MOST_COMPLETE = 200;

    /** A run that ends below this error is not on its way to diverge. */
    private static final double BOUNDED = 1000;

    private static final Change NO_FAULTS = Change.of("without any fault", "links=[]", "sensors=[]");

    /**
     * A part of the scenario without which the run went much better.
     *
     * @param name a noun phrase
     * @param rules the rules that it consists of, if any
     */
    record Culprit(String name, List<Rule> rules, Tried without) {}

    private final Scenario scenario;
    private final Outcome own;
    private final Reruns reruns;
    private final Remedies remedies;
    private final List<Rule> rules;
    private final List<Culprit> culprits = new ArrayList<>();
    private Optional<Tried> idealNetwork = Optional.empty();

    Suspects(Scenario scenario, Outcome own, Reruns reruns, Remedies remedies, List<Rule> rules) {
        this.scenario = scenario;
        this.own = own;
        this.reruns = reruns;
        this.remedies = remedies;
        this.rules = rules;
    }

    /**
     * The network and the algorithm are parts of every run, so they are blamed only where nothing else is.
     *
     * @param fewSamples whether the samples explain the error
     */
    List<Culprit> find(boolean fewSamples) {
        examineRules();
        examineSettings(reruns.variants().values());
        if (culprits.isEmpty() && !fewSamples) {
            examineNetwork();
        }
        ChosenAlgorithm algorithm = scenario.learning().algorithm();
        if (culprits.isEmpty() && !(fewSamples && algorithm.builtIn())) {
            examineAlgorithm("the algorithm " + algorithm.name());
        }
        return List.copyOf(culprits);
    }

    /** The rerun on a complete graph without faults, if it was made and went no better. */
    Optional<Tried> acquittal() {
        return idealNetwork.filter(tried -> tried.outcome().miss() > own.miss() / 2);
    }

    private void examineRules() {
        if (rules.size() <= MOST_RULES) {
            for (Rule rule : rules) {
                String without = "without " + (rules.size() == 1 ? "that fault" : rule.name());
                examine(Faults.name(rule), List.of(rule), Change.of(without, Faults.leftOut(rule)));
            }
        }
        if (culprits.isEmpty() && rules.size() > 1) {
            examine("the faults together", rules, NO_FAULTS);
        }
    }

    /** A fault that plays no part under this algorithm may still spoil the run of the other one. */
    private void examineAlgorithm(String name) {
        Change other = remedies.standardAlgorithm();
        boolean tried = examine(name, List.of(), other).isPresent();
        if (tried && culprits.isEmpty() && !rules.isEmpty() && acquittal().isPresent()) {
            examine(name, List.of(), other.and(NO_FAULTS));
        }
    }

    private void examineSettings(Map<String, String> values) {
        remedies.defaults().forEach((name, change) -> examine(name, List.of(), change));
        if (culprits.isEmpty()) {
            examine(mixing(), List.of(), remedies.standardMixing());
        }
        if (scenario.spread() != null) {
            examine(
                    "the spread of the plants, whose optima differ",
                    List.of(),
                    Change.of("with equal plants", "plant.spread-size=0"));
        }
        if (scenario.transitions() != null && !"0".equals(values.getOrDefault("plant.disturbance", "0"))) {
            examine("the disturbance", List.of(), Change.of("without the disturbance", "plant.disturbance=0"));
        }
    }

    private void examineNetwork() {
        int sensors = scenario.graph().topology().sensors();
        if (sensors > 1 && sensors <= MOST_COMPLETE) {
            Change ideal = Change.of(
                    "on a complete graph" + (rules.isEmpty() ? "" : " without faults"),
                    "network={topology=\"complete:" + sensors + "\"}",
                    "links=[]",
                    "sensors=[]");
            idealNetwork = examine("the network" + mixingFlaw(), List.of(), ideal);
        }
    }

    private String mixing() {
        return "the mixing" + mixingFlaw();
    }

    /** What {@code qmesh check} knows of the weights. */
    private String mixingFlaw() {
        OptionalDouble radius = LikelyCause.instability(scenario, scenario.run().rounds());
        if (radius.isPresent()) {
            // A diverged run has been told of this already.
            return own.status() == Status.DIVERGED
                    ? ""
                    : ", which is unstable (spectral radius " + Outcome.number(radius.getAsDouble()) + ")";
        }
        return scenario.mixing().contraction() >= 1 ? ", under which the sensors never agree" : "";
    }

    private Optional<Tried> examine(String name, List<Rule> ofRules, Change removal) {
        Optional<Tried> tried = reruns.attempt(removal);
        tried.filter(without -> explains(without.outcome()))
                .ifPresent(without -> culprits.add(new Culprit(name, ofRules, without)));
        return tried;
    }

    /** A run can have two troubles, so the cause of a divergence need not leave a good run behind. */
    private boolean explains(Outcome without) {
        return without.isMuchBetterThan(own) || (own.status() == Status.DIVERGED && without.distance() < BOUNDED);
    }
}
