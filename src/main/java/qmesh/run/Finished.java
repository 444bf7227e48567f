package qmesh.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.advice.LikelyCause;
import qmesh.engine.Hosting;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.Solvability;
import qmesh.scenario.Scenario;
import qmesh.store.write.RunMetadata;

/** A run that has ended, one way or another. */
public record Finished(Scenario scenario, Summary summary, RunMetadata metadata) {
    static Finished of(
            Scenario scenario,
            @Nullable Reference reference,
            Driver.Ending ending,
            StartingPoint origin,
            Hosting hosting,
            List<String> warnings) {
        Summary summary = Summary.of(scenario, reference, ending.status(), ending.snapshot());
        RunMetadata metadata = new RunMetadata(
                (ending.startedAt() - origin.calledAt()) / 1e9,
                origin.earlierSeconds() + ending.roundsSeconds(),
                origin.resumedFrom(),
                hosting.workers(),
                Stream.concat(warnings.stream(), waiting(summary).stream()).toList(),
                ending.status() == Status.DIVERGED ? LikelyCause.of(scenario, summary) : null);
        return new Finished(scenario, summary, metadata);
    }

    /** What to say of sensors whose estimate still is their start. */
    public static Optional<String> waiting(Summary summary) {
        if (summary.waiting() == 0 || summary.rounds() == 0) {
            return Optional.empty();
        }
        String who = summary.neverStarted()
                ? "no sensor ever started to learn, so every gain is that of a starting estimate"
                : summary.waiting() + " of " + summary.ownGains().honest() + " sensors never started to learn";
        return Optional.of(
                who + ": a sensor waits until the transitions that reach it tell all states and inputs apart");
    }

    /** The scenario's warnings, and one more if its plant has no solution. */
    static List<String> openingWarnings(Scenario scenario, Solvability solvability) {
        List<String> warnings = new ArrayList<>(scenario.warnings());
        if (solvability.reference().isEmpty()) {
            warnings.add("no stabilizing solution was found for the plant (" + solvability.reason()
                    + "), so errors cannot be measured");
        } else if (!solvability.reason().isEmpty()) {
            warnings.add(solvability.reason());
        }
        return warnings;
    }
}
