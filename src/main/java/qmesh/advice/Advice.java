package qmesh.advice;

import static qmesh.advice.Outcome.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qmesh.advice.Reruns.Tried;
import qmesh.advice.Suspects.Culprit;
import qmesh.fault.rules.Rule;
import qmesh.metrics.Diagnosis;
import qmesh.metrics.Floor;
import qmesh.metrics.OwnGains;
import qmesh.metrics.Rerun;
import qmesh.metrics.Scorer;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.Scenario;

/**
 * Says why a run went badly and what helps, from reruns. It leaves out one part at a time to find the cause, then tries
 * remedies, and reports what each gave.
 */
public final class Advice {
    private static final int MOST_NAMED = 3;

    private final Scenario scenario;
    private final Summary summary;
    private final double floor;
    private final Outcome own;
    private final Verdict verdict;
    private final List<String> sentences = new ArrayList<>();

    private Advice(Scenario scenario, Summary summary) {
        this.scenario = scenario;
        this.summary = summary;
        floor = Floor.of(
                scenario, summary.reference(), summary.rounds(), scenario.run().seed());
        own = Outcome.of(scenario, summary, 0);
        verdict = new Verdict(scenario, summary, own, floor);
    }

    /** @param runner is not called for a good run */
    public static Diagnosis diagnose(Scenario scenario, Summary summary, Runner runner) {
        return new Advice(scenario, summary).diagnose(runner);
    }

    private Diagnosis diagnose(Runner runner) {
        if (!verdict.needsAdvice()) {
            return silence(List.of());
        }
        describeRun();
        Reference reference = summary.reference();
        Reruns reruns = reference == null ? null : new Reruns(scenario, reference, runner);
        if (reruns != null && reruns.areAffordable()) {
            return investigate(reruns);
        }
        if (!verdict.isFarOff() && Double.isNaN(floor)) {
            return silence(List.of());
        }
        Optional<String> fact = LikelyCause.certain(scenario, summary);
        if (diverged() ? fact.isEmpty() : fact.isPresent()) {
            sentences.add("The likely cause is that " + LikelyCause.of(scenario, summary) + ".");
        } else if (verdict.hasFewSamples()) {
            sentences.add("Too few samples have been seen.");
        }
        if (reruns != null) {
            sentences.add("The run is too large to try a remedy: run it with fewer sensors or rounds to get advice.");
        }
        return conclude(List.of(), null, List.of());
    }

    private Diagnosis investigate(Reruns reruns) {
        Faults faults = new Faults(scenario, summary.rounds());
        Remedies remedies = new Remedies(scenario, faults, reruns.variants());
        Suspects suspects = new Suspects(scenario, own, reruns, remedies, faults.active());
        reruns.reserve(0.5);
        List<Culprit> culprits = suspects.find(verdict.hasFewSamples());
        Tried remedy = findRemedy(reruns, remedies, culprits).orElse(null);
        // A search that was cut short has not shown that the run is as good as it can be.
        boolean cutShort = reruns.wereInterrupted() || (reruns.skippedSome() && !Double.isNaN(floor));
        if (remedy == null && culprits.isEmpty() && !verdict.isFarOff() && !cutShort) {
            return silence(reruns.made());
        }
        describeCause(culprits, remedy, suspects.acquittal());
        if (reruns.wereInterrupted()) {
            sentences.add("The search for a remedy was interrupted.");
        } else if (remedy == null) {
            sentences.add(noRemedy(reruns));
        }
        if (remedy != null) {
            sentences.add(outcomeOf(remedy));
        }
        return conclude(culprits, remedy, reruns.made());
    }

    /** A remedy that keeps the user's algorithm and faults comes first, then another algorithm, a milder fault, and none. */
    private Optional<Tried> findRemedy(Reruns reruns, Remedies remedies, List<Culprit> culprits) {
        List<Rule> blamed = culprits.stream()
                .flatMap(culprit -> culprit.rules().stream())
                .limit(MOST_NAMED)
                .toList();
        RemedySearch search = new RemedySearch(own, verdict.goal(), reruns);
        // Where the budget holds only a few reruns, the first choice gets them all.
        reruns.reserve(reruns.skippedSome() ? 0 : 0.3);
        Optional<Tried> remedy =
                search.among(remedies.keepingBoth(blamed, culprits.isEmpty() && verdict.hasFewSamples()));
        reruns.reserve(0);
        return remedy.or(() -> search.among(remedies.ofAlgorithm()))
                .or(() -> search.among(blamed.stream()
                        .flatMap(rule -> remedies.ofFault(rule, reruns).stream())
                        .toList()))
                .or(() -> culprits.stream()
                        .filter(culprit -> !culprit.rules().isEmpty())
                        .map(Culprit::without)
                        .filter(without -> without.outcome().isMuchBetterThan(own))
                        .findFirst());
    }

    private void describeRun() {
        if (diverged()) {
            sentences.add("The run diverged in round " + summary.rounds() + ".");
            LikelyCause.certain(scenario, summary).ifPresent(fact -> sentences.add(sentence(fact)));
            return;
        }
        OwnGains gains = summary.ownGains();
        String worst = scenario.graph().topology().id(gains.worstSensor());
        sentences.add(sentence(own.clause()
                + (Double.isFinite(floor) ? ", where the samples allow " + (floor < 1e-9 ? "0" : number(floor)) : "")));
        if (summary.neverStarted()) {
            sentences.add("No sensor has heard of enough transitions to tell all states and inputs apart.");
        } else if (Arrays.equals(summary.estimates(), Scorer.startFrame(scenario))) {
            sentences.add("No sensor has ever changed its estimate.");
        } else if (!gains.allStabilize()) {
            sentences.add("The gain of sensor " + worst + " does not stabilize the plant.");
        } else if (own.miss() > Math.max(own.distance(), Outcome.FAR)) {
            sentences.add("The gain of sensor " + worst + " has a cost gap of " + percent(own.costGap()) + ".");
        }
    }

    private void describeCause(List<Culprit> culprits, @Nullable Tried remedy, Optional<Tried> acquittal) {
        if (!culprits.isEmpty()) {
            // The remedy gets a sentence of its own.
            List<Culprit> others = culprits.stream()
                    .filter(culprit -> !culprit.without().equals(remedy))
                    .toList();
            sentences.add("The cause is " + joined(culprits, Culprit::name, " together with ")
                    + (others.isEmpty() ? "" : ": " + joined(others, culprit -> clause(culprit.without()), ", and "))
                    + ".");
        } else if (verdict.hasFewSamples() && !summary.neverStarted()) {
            sentences.add("Too few samples have been seen"
                    + (Double.isInfinite(floor) ? ": they have no stabilizing solution." : "."));
            return;
        }
        acquittal.ifPresent(tried -> sentences.add("A better network does not help: " + tried.clause() + "."));
    }

    private String outcomeOf(Tried remedy) {
        return sentence(clause(remedy) + (own.stabilizing() ? "" : ", and every sensor's gain stabilizes the plant"));
    }

    /** A rerun whose error is little better has helped the gains, so it says what those cost. */
    private String clause(Tried helpful) {
        Outcome outcome = helpful.outcome();
        return helpful.clause()
                + (outcome.distance() > own.distance() / 2
                        ? " and the worst cost gap " + percent(outcome.costGap())
                        : "");
    }

    private static String noRemedy(Reruns reruns) {
        if (reruns.made().isEmpty()) {
            return reruns.skippedSome() ? "The run is too large to try a remedy." : "There is no remedy to try.";
        }
        return "No remedy that was tried helped"
                + (reruns.skippedSome() ? ", and the run is too large to try more." : ".");
    }

    private Diagnosis conclude(List<Culprit> culprits, @Nullable Tried remedy, List<Rerun> made) {
        Rerun advised = remedy == null ? null : remedy.stored();
        String cause = null;
        if (diverged()) {
            cause = LikelyCause.certain(scenario, summary)
                            .orElseGet(() -> culprits.isEmpty()
                                    ? LikelyCause.of(scenario, summary)
                                    : joined(culprits, Culprit::name, " together with "))
                    + (advised == null ? "" : ": try " + advised.flags());
        }
        return new Diagnosis(floor, String.join(" ", sentences), cause, advised, made);
    }

    private Diagnosis silence(List<Rerun> made) {
        return new Diagnosis(floor, "", null, null, made);
    }

    private boolean diverged() {
        return summary.status() == Status.DIVERGED;
    }

    private static String joined(List<Culprit> culprits, Function<Culprit, String> words, String separator) {
        return culprits.stream().limit(MOST_NAMED).map(words).collect(Collectors.joining(separator));
    }

    private static String percent(double share) {
        return number(100 * share) + "%";
    }

    private static String sentence(String clause) {
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
    }
}
