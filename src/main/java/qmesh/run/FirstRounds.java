package qmesh.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Measure;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;
import qmesh.store.Columns;
import qmesh.store.CsvTable;
import qmesh.store.Formats;
import qmesh.store.RunFolder;
import qmesh.store.checkpoint.Checkpoint;

/**
 * Checks the inputs of a folder that has no digests of them. If the first rounds repeat what the folder has logged, the
 * inputs are unchanged and are still read in the same way.
 */
final class FirstRounds implements RunJournal, Watcher {
    private static final int ENOUGH_ROUNDS = 20;

    /** The measures that do not depend on the solver, which a later release may improve. */
    private static final List<Measure> COMPARED =
            List.of(Measure.DISAGREEMENT, Measure.SMALLEST_NORM, Measure.LARGEST_NORM);

    private final int end;
    private int done;

    private FirstRounds(int end) {
        this.end = end;
    }

    static boolean stillHold(Path folder, Scenario scenario, Checkpoint checkpoint) {
        if (!Formats.predatesDigests(folder) || !Files.exists(folder.resolve(RunFolder.INPUTS))) {
            return true;
        }
        LogSchedule schedule = LogSchedule.of(scenario);
        int saved = checkpoint.snapshot().round();
        long round = schedule.next(0);
        if (round > saved) {
            return true;
        }
        while (schedule.next((int) round) <= Math.min(ENOUGH_ROUNDS, saved)) {
            round = schedule.next((int) round);
        }
        try (CsvTable metrics = new CsvTable(folder.resolve(RunFolder.METRICS))) {
            while (metrics.next()) {
                if (metrics.number(Columns.ROUND) == round) {
                    Summary again = new FirstRounds((int) round).repeat(scenario);
                    return COMPARED.stream()
                            .allMatch(measure -> measure.agrees(metrics.number(measure.column()), again));
                }
            }
        }
        return true;
    }

    private Summary repeat(Scenario scenario) {
        try (Trials trials = new Trials(scenario.run().threads())) {
            return trials.run(scenario, this, StartingPoint.fresh(System.nanoTime()), this)
                    .summary();
        }
    }

    /** Ends a batch at the compared round, since no batch goes past a checkpoint. */
    @Override
    public long nextCheckpoint(int round) {
        return end;
    }

    @Override
    public void progress(int round, int rounds) {
        done = round;
    }

    @Override
    public boolean wantsStop() {
        return done >= end;
    }
}
