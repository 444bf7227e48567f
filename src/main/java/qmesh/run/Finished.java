package qmesh.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Hosting;
import qmesh.metrics.Summary;
import qmesh.network.Topology;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.Solvability;
import qmesh.plant.spread.Spread;
import qmesh.scenario.Scenario;
import qmesh.store.write.RunMetadata;

/** A run that has ended, one way or another. */
public record Finished(Scenario scenario, Summary summary, RunMetadata metadata) {
    private static final int MOST_NAMED = 10;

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
                Stream.concat(warnings.stream(), waiting(summary).stream()).toList());
        return new Finished(scenario, summary, metadata);
    }

    Finished withWarnings(List<String> more) {
        return new Finished(
                scenario,
                summary,
                new RunMetadata(
                        metadata.setupSeconds(),
                        metadata.roundsSeconds(),
                        metadata.resumedFrom(),
                        metadata.workers(),
                        Stream.concat(metadata.warnings().stream(), more.stream())
                                .toList()));
    }

    /** A warning about the sensors whose estimate has never changed, if there are any. */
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

    /** The scenario's warnings, and more if a plant has no solution. */
    static List<String> openingWarnings(Scenario scenario, Solvability solvability) {
        List<String> warnings = new ArrayList<>(scenario.warnings());
        if (solvability.reference().isEmpty()) {
            warnings.add("no stabilizing solution was found for the plant (" + solvability.reason()
                    + "), so errors cannot be measured");
        } else if (!solvability.reason().isEmpty()) {
            warnings.add(solvability.reason());
        }
        unsolved(scenario).ifPresent(warnings::add);
        return warnings;
    }

    /** Names the sensors whose own plants have no solution. */
    static Optional<String> unsolved(Scenario scenario) {
        Spread spread = scenario.spread();
        if (spread == null) {
            return Optional.empty();
        }
        Topology topology = scenario.graph().topology();
        int[] sensors = IntStream.range(0, topology.sensors())
                .filter(sensor -> spread.solution(sensor).reference().isEmpty())
                .toArray();
        if (sensors.length == 0) {
            return Optional.empty();
        }
        String names =
                Arrays.stream(sensors).limit(MOST_NAMED).mapToObj(topology::id).collect(Collectors.joining(", "))
                        + (sensors.length > MOST_NAMED ? " and " + (sensors.length - MOST_NAMED) + " more" : "");
        String reason = spread.solution(sensors[0]).reason();
        return Optional.of("no stabilizing solution was found for the "
                + (sensors.length == 1
                        ? "plant of sensor " + names + " (" + reason + "), so its error is"
                        : "plants of sensors " + names + " (for the first, " + reason + "), so their errors are")
                + " left out");
    }
}
