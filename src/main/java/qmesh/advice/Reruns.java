package qmesh.advice;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.fault.rules.BulkModel;
import qmesh.metrics.OwnGains;
import qmesh.metrics.Rerun;
import qmesh.metrics.Scorer;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.network.Topology;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Variants;

/**
 * Runs a scenario again with changes, within a budget. The budget counts operations that follow from a scenario's sizes,
 * never seconds, so that every machine makes the same reruns.
 */
final class Reruns {
    /** The operations of all reruns together. */
    static final double BUDGET = 4e9;

    /** Loading a scenario and starting an engine count as much as this. */
    private static final double START = 3e7;

    /** One round's messages hold at most so many numbers, which fit the smallest heap. */
    private static final double MOST_NUMBERS = 2e6;

    /** What a user's algorithm does is not known, so each of its updates counts this much more. */
    private static final double USERS_UPDATE = 1000;

    private static final int LATE_FRAMES = 20;

    /** A change that has been tried. */
    record Tried(Change change, Outcome outcome) {
        Rerun stored() {
            return new Rerun(change.settings(), outcome.status(), outcome.error(), outcome.stabilizing());
        }

        /** Such as "with larger steps the error is 0.05". */
        String clause() {
            return change.phrase() + " " + outcome.clause();
        }
    }

    private final Scenario scenario;
    private final Reference reference;
    private final Runner runner;
    private final Variants variants;
    private final Map<List<String>, Optional<Outcome>> known = new HashMap<>();
    private final List<Rerun> made = new ArrayList<>();
    private double left = BUDGET;
    private double reserved;
    private boolean skipped;
    private boolean interrupted;

    Reruns(Scenario scenario, Reference reference, Runner runner) {
        this.scenario = scenario;
        this.reference = reference;
        this.runner = runner;
        variants = new Variants(scenario);
    }

    Variants variants() {
        return variants;
    }

    /** Whether the run itself could be made again. */
    boolean areAffordable() {
        return loading() + work(scenario, scenario.run().rounds()) <= BUDGET;
    }

    /** Keeps this share of what is left for later reruns. */
    void reserve(double share) {
        reserved = share * left;
    }

    /** Empty if the change changes nothing, is refused, makes a user's code fail, or is past the budget. */
    Optional<Tried> attempt(Change wanted) {
        Change change = wanted.beyond(variants.values());
        if (change.settings().isEmpty() || interrupted) {
            return Optional.empty();
        }
        Optional<Outcome> outcome = known.get(change.settings());
        if (outcome == null) {
            outcome = run(change.settings());
            outcome.ifPresent(found -> made.add(new Tried(change, found).stored()));
            if (outcome.isPresent()) {
                known.put(change.settings(), outcome);
            }
        }
        return outcome.map(found -> new Tried(change, found));
    }

    /** The value that a key would have if it were left out. Finding it loads the scenario, which is charged. */
    Optional<String> defaultOf(String key) {
        if (interrupted || !affords(loading())) {
            return Optional.empty();
        }
        left -= loading();
        try {
            return Optional.ofNullable(
                    new Variants(variants.with(List.of(key + "=null"))).values().get(key));
        } catch (RuntimeException requiredOrFailed) {
            return Optional.empty();
        }
    }

    List<Rerun> made() {
        return List.copyOf(made);
    }

    boolean skippedSome() {
        return skipped;
    }

    boolean wereInterrupted() {
        return interrupted;
    }

    private Optional<Outcome> run(List<String> settings) {
        if (!affords(loading() + work(scenario, scenario.run().rounds()))) {
            return Optional.empty();
        }
        left -= loading();
        try {
            Scenario variant = variants.with(Stream.concat(settings.stream(), Stream.of("run.engine=packed"))
                    .toList());
            return affords(work(variant, variant.run().rounds())) ? measure(variant) : Optional.empty();
        } catch (RuntimeException refusedOrFailed) {
            // A user's code need not work on another graph, and no rerun may cost the run its result.
            known.put(settings, Optional.empty());
            return Optional.empty();
        }
    }

    private boolean affords(double work) {
        skipped |= work > left - reserved;
        return work <= left - reserved;
    }

    private Optional<Outcome> measure(Scenario variant) {
        int rounds = variant.run().rounds();
        int[] lastTenth = IntStream.range(0, LATE_FRAMES)
                .map(back -> (int) (rounds - rounds / 10.0 * back / LATE_FRAMES))
                .filter(round -> round > 0)
                .sorted()
                .distinct()
                .toArray();
        Scorer scorer = new Scorer(variant, reference);
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        left -= work(variant, rounds);
        Summary summary = runner.run(variant, lastTenth, frame -> {
            double error = scorer.score(frame).error();
            squares.accept(error * error);
        });
        left += work(variant, rounds) - work(variant, summary.rounds());
        interrupted = summary.status() == Status.INTERRUPTED;
        return interrupted
                ? Optional.empty()
                : Optional.of(Outcome.of(variant, summary, Math.sqrt(squares.getAverage())));
    }

    private double loading() {
        Topology topology = scenario.graph().topology();
        double solving = scenario.spread() != null
                ? 3000 * StrictMath.pow(scenario.learning().dimension(), 3) * topology.sensors()
                : 0;
        return START + solving + 30.0 * variants.inputBytes() + 300.0 * (topology.sensors() + topology.arcs());
    }

    /** A rough count of the operations in so many rounds, and in judging the gains afterwards. */
    private static double work(Scenario scenario, int rounds) {
        double sensors = scenario.graph().topology().sensors();
        double arcs = scenario.graph().topology().arcs();
        double message = scenario.learning().algorithm().messageSize();
        int d = scenario.learning().dimension();
        if ((sensors + arcs) * message > MOST_NUMBERS) {
            return Double.POSITIVE_INFINITY;
        }
        double cube = (double) d * d * d;
        double regression = scenario.transitions() == null ? 0 : cube * cube / 8;
        double update = 50
                + 2 * cube
                + 4 * message
                + regression
                + (scenario.learning().algorithm().builtIn() ? 0 : USERS_UPDATE);
        // A model that only loses or delays leaves a message's numbers alone. Any other may draw for each of them.
        double rules = scenario.links().stream()
                .mapToDouble(rule -> rule.model() instanceof BulkModel ? 10 : 15 * message)
                .sum();
        double receiving =
                (10 + message) * (1 + 3 * Math.min(1, scenario.learning().trim())) + rules;
        double judging = Math.min(sensors, OwnGains.mostChecked(d)) * cube * d * d + 3000 * cube;
        return rounds * (200 + sensors * update + arcs * receiving) + judging;
    }
}
