package qmesh.store.write;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import qmesh.engine.CentralizedRun;
import qmesh.fault.rules.ModelFailure;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Scorer;
import qmesh.metrics.Summary;
import qmesh.plant.spread.Spread;
import qmesh.plugin.UserCode;
import qmesh.plugin.watch.Supervisor;
import qmesh.scenario.Scenario;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.GrowingFile;
import qmesh.store.RunFolder;

/**
 * Writes the curves that the report compares a run with: the centralized algorithm, and the plant under other gains.
 */
public final class ComparisonTraces {
    private ComparisonTraces() {}

    /** Returns a warning if the centralized run had to be abandoned. */
    public static Optional<String> write(Path folder, Scenario scenario, Scorer scorer, Summary summary) {
        Optional<String> trouble;
        try (GrowingFile table = new GrowingFile(folder.resolve(RunFolder.CENTRALIZED), 0)) {
            table.line(String.join(",", Columns.OF_CENTRALIZED));
            trouble = centralized(
                    scenario,
                    scorer,
                    summary.rounds(),
                    (g, round) -> table.line(new CsvLine(round)
                            .add(scorer.error(g))
                            .add(scorer.norm1(g, 0))
                            .toString()));
            table.sync();
        }
        GainTraces.write(folder, scenario.plant(), scorer, summary);
        scenario.log().ifPresent(log -> FitFiles.writePredictions(folder, log));
        Spread spread = scenario.spread();
        if (spread != null) {
            SpreadTrace.write(folder, spread, scorer, summary.estimates());
        }
        return trouble.map(cause -> "the centralized run, which is only there to compare with, ends early: " + cause);
    }

    /**
     * Runs the algorithm on one sensor, from the mean of the sensors' starts. A user's algorithm need not work without
     * neighbours; its curve then ends early.
     *
     * @return the cause, if the algorithm did not return or filled the heap
     */
    public static Optional<String> centralized(
            Scenario scenario, Scorer scorer, int rounds, ObjIntConsumer<double[]> logged) {
        UserCode code = scenario.userCode();
        try {
            return code.isAbandoned()
                    ? Optional.empty()
                    : code.guarded(Supervisor.ofThisThread().patienceAfterRun(), () -> {
                        runAlone(scenario, scorer, rounds, logged);
                        return Optional.<String>empty();
                    });
        } catch (RuntimeException | Error e) {
            // The run itself has ended well, so a failure of the comparison must not fail it.
            Optional<String> cause = code.abandonFor(e);
            if (cause.isEmpty() && !(e instanceof ModelFailure)) {
                throw e;
            }
            return cause;
        }
    }

    private static void runAlone(Scenario scenario, Scorer scorer, int rounds, ObjIntConsumer<double[]> logged) {
        LogSchedule schedule = LogSchedule.of(scenario);
        try (CentralizedRun run = new CentralizedRun(scenario, scorer.mean(Scorer.startFrame(scenario)))) {
            for (int round = 0; round <= rounds; round++) {
                if (round == rounds || schedule.contains(round)) {
                    logged.accept(run.estimate(), round);
                }
                if (round < rounds) {
                    run.advance();
                }
            }
        }
    }
}
