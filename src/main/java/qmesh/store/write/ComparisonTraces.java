package qmesh.store.write;

import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import qmesh.engine.CentralizedRun;
import qmesh.fault.rules.ModelFailure;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Scorer;
import qmesh.metrics.Summary;
import qmesh.plant.spread.Spread;
import qmesh.scenario.Scenario;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.GrowingFile;
import qmesh.store.RunFolder;

/** Writes what the report sets a run against: the centralized algorithm, and the plant under other gains. */
public final class ComparisonTraces {
    private ComparisonTraces() {}

    public static void write(Path folder, Scenario scenario, Scorer scorer, Summary summary) {
        try (GrowingFile table = new GrowingFile(folder.resolve(RunFolder.CENTRALIZED), 0)) {
            table.line(String.join(",", Columns.OF_CENTRALIZED));
            centralized(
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
    }

    /** From the mean start. A user's algorithm need not work without neighbours; its curve then ends early. */
    public static void centralized(Scenario scenario, Scorer scorer, int rounds, ObjIntConsumer<double[]> logged) {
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
        } catch (ModelFailure needsNeighbours) {
            // The run itself has ended well, and must not be lost to its comparison.
        }
    }
}
