package qmesh.advice;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.algorithm.qfactor.Learning;
import qmesh.fault.models.Loss;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;

/** What can be said of a divergence without a rerun. It is cheap enough for every trial of a sweep. */
public final class LikelyCause {
    private static final int MOST_NAMED = 3;

    private LikelyCause() {}

    /** A clause that states a fact about the run. */
    public static String of(Scenario scenario, Summary summary) {
        return certain(scenario, summary)
                .or(() -> suspicious(scenario, summary.rounds()))
                .orElseGet(() -> {
                    String users = usersCode(scenario, summary.rounds());
                    return "an estimate grew without bound" + (users.isEmpty() ? "" : " under " + users);
                });
    }

    /** A fact that is enough to make a run diverge. */
    static Optional<String> certain(Scenario scenario, Summary summary) {
        String users = usersCode(scenario, summary.rounds());
        if (!users.isEmpty() && Arrays.stream(summary.estimates()).anyMatch(Double::isNaN)) {
            return Optional.of(users + " wrote NaN into an estimate or a message");
        }
        OptionalDouble radius = instability(scenario, summary.rounds());
        if (radius.isPresent()) {
            return Optional.of("the mixing is unstable (spectral radius " + Outcome.number(radius.getAsDouble()) + ")");
        }
        return summary.reference() == null
                ? Optional.of(
                        "no stabilizing solution was found for the plant, so the estimates may have nothing to converge to")
                : Optional.empty();
    }

    /** The spectral radius of the mixing, if it was unstable in some of these rounds. */
    static OptionalDouble instability(Scenario scenario, int rounds) {
        Learning learning = scenario.learning();
        double beta = Math.max(learning.beta(0), learning.beta(Math.max(0, rounds - 1)));
        return mayMix(scenario) ? scenario.mixing().instability(beta) : OptionalDouble.empty();
    }

    /** Only a traced algorithm tells whether it calls {@code mix}, in which the weights and the trimming act. */
    private static boolean mayMix(Scenario scenario) {
        Trace trace = scenario.learning().algorithm().trace();
        return trace == null || trace.mixes();
    }

    private static Optional<String> suspicious(Scenario scenario, int rounds) {
        Learning learning = scenario.learning();
        if (mayMix(scenario) && new Faults(scenario, rounds).trimNeeded() > learning.trim()) {
            return Optional.of("the lies of dishonest sensors were not trimmed");
        }
        double reach = Math.max(learning.alpha(0), learning.alpha(rounds))
                * learning.weights().largestNorm();
        return learning.algorithm().takesSteps() && reach > 1
                ? Optional.of("the steps overshoot (alpha times L_i reaches " + Outcome.number(reach) + ")")
                : Optional.empty();
    }

    /** Which of these wrote a number cannot be told afterwards. */
    private static String usersCode(Scenario scenario, int rounds) {
        ChosenAlgorithm algorithm = scenario.learning().algorithm();
        Stream<String> models = new Faults(scenario, rounds)
                .active().stream()
                        .filter(rule -> rule.model().getClass().getPackage() != Loss.class.getPackage())
                        .limit(MOST_NAMED)
                        .map(rule -> "the fault model of " + Faults.name(rule));
        return Stream.concat(
                        algorithm.builtIn() ? Stream.empty() : Stream.of("the algorithm " + algorithm.name()), models)
                .collect(Collectors.joining(" or "));
    }
}
