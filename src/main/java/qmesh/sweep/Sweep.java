package qmesh.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.run.TrialResult;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.store.FolderLock;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;
import qmesh.store.SweepFolder;
import qmesh.sweep.plan.Grid;
import qmesh.sweep.plan.Plan;
import qmesh.sweep.plan.Planner;

/**
 * Runs a grid of seeded trials into a folder. Trials always run from the folder's own copies of their scenarios, so a
 * resumed sweep does exactly what an unbroken one does.
 */
public final class Sweep {
    private final Runners runners;
    private final Watcher watcher;

    /** Makes the runner, given one of the sweep's scenarios. The sweep closes it. */
    @FunctionalInterface
    public interface Runners {
        Runners LOCAL = scenario ->
                new LocalTrials(scenario.run().threads(), scenario.archive().plugins());

        TrialRunner open(Scenario scenario);
    }

    /**
     * @param ended the trials that have, of the grid's size
     * @param firstFailure the message and the cell of the first that failed, or empty
     */
    public record Outcome(Path folder, Grid grid, int ended, long failed, String firstFailure) {}

    /** The watcher's progress is counted in trials. */
    public Sweep(Runners runners, Watcher watcher) {
        this.runners = runners;
        this.watcher = watcher;
    }

    /** Also true of a sweep that was killed before it had written its plan. */
    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(SweepFolder.PLAN))
                || (Files.isDirectory(folder.resolve(SweepFolder.CELLS))
                        && !Files.exists(folder.resolve(RunFolder.SCENARIO)));
    }

    /**
     * @param sources one, or one for each value of the grid's first key
     * @param out the folder, or null for a new one under {@code runs/}
     * @throws InputException before anything is written, if no cell is valid
     */
    public Outcome start(List<Request> sources, Grid grid, @Nullable Path out) {
        Planner planner = new Planner(sources, grid);
        try (FolderLock lock = RunFolder.claim(out)) {
            Path folder = lock.folder();
            lock.warning().ifPresent(watcher::warning);
            RunFolder.setUp(lock, () -> planner.writeTo(folder));
            planner.readings().forEach(watcher::note);
            Plan plan = Plan.read(folder);
            plan.aboutInvalidCells().ifPresent(watcher::warning);
            planner.aboutLanes().ifPresent(watcher::note);
            try (TrialJournal journal = new TrialJournal(folder.resolve(SweepFolder.JOURNAL), grid)) {
                return run(folder, plan, journal, List.of());
            } catch (IOException e) {
                throw journalFailure(folder, e);
            }
        }
    }

    /**
     * Runs the trials that are missing, and those that failed, since what they lacked may be back.
     *
     * @param overrides settings that change no result, such as the threads
     */
    public Outcome resume(Path folder, List<String> overrides) {
        try (FolderLock lock = FolderLock.acquire(folder)) {
            lock.warning().ifPresent(watcher::warning);
            Plan stored = Plan.read(folder);
            try (TrialJournal journal = new TrialJournal(folder.resolve(SweepFolder.JOURNAL), stored.grid())) {
                long lost = new StoredResults(folder, stored).trialsInTables() - journal.finished();
                IntStream.of(stored.validCells()).forEach(journal::forgetFailures);
                StoredCells cells = new StoredCells(folder, stored);
                cells.requireUnchanged(journal);
                Plan plan = cells.withMended(watcher::warning);
                IntStream.of(plan.validCells()).forEach(journal::forgetFailures);
                if (lost > 0) {
                    watcher.warning(folder.resolve(SweepFolder.JOURNAL) + " has lost " + lost
                            + " of the trials that had ended, so they run again");
                }
                return run(folder, plan, journal, overrides);
            } catch (IOException e) {
                throw journalFailure(folder, e);
            }
        }
    }

    /**
     * Writes the page and the figures again, even of a sweep that was killed or is still going; returns the page.
     *
     * @param cells the numbers of those to show, or none for all
     */
    public static Path report(Path folder, List<Integer> cells) {
        Optional<FolderLock> lock = FolderLock.ifFree(folder);
        try {
            return new StoredResults(folder, Plan.read(folder)).report(lock.isEmpty(), cells);
        } catch (IOException e) {
            throw OutputFiles.unreadable(folder.resolve(SweepFolder.JOURNAL), e);
        } finally {
            lock.ifPresent(FolderLock::close);
        }
    }

    private Outcome run(Path folder, Plan plan, TrialJournal journal, List<String> overrides) throws IOException {
        Grid grid = plan.grid();
        StoredResults results = new StoredResults(folder, plan);
        watcher.opened(folder);
        plan.warnings().forEach(watcher::warning);
        if (journal.finished() == grid.size()) {
            results.restore(journal, watcher::warning);
        } else {
            runMissing(folder, plan, journal, overrides);
            journal.sync();
            // Tables with more trials than the journal has are all that is left of those.
            if (journal.finished() >= results.trialsInTables()) {
                results.write(journal);
            }
        }
        long failed = IntStream.range(0, grid.cells())
                .mapToObj(journal::results)
                .flatMap(List::stream)
                .filter(result -> result.status() == TrialResult.Status.FAILED)
                .count();
        return new Outcome(folder, grid, journal.finished(), failed, firstFailure(grid, journal));
    }

    private static String firstFailure(Grid grid, TrialJournal journal) {
        for (int cell = 0; cell < grid.cells(); cell++) {
            for (TrialResult result : journal.results(cell)) {
                if (result.status() == TrialResult.Status.FAILED) {
                    return result.message() + (grid.cells() == 1 ? "" : " (" + grid.where(cell) + ")");
                }
            }
        }
        return "";
    }

    private static UncheckedIOException journalFailure(Path folder, IOException e) {
        return new UncheckedIOException(
                "cannot write " + folder.resolve(SweepFolder.JOURNAL) + ": " + OutputFiles.cause(e), e);
    }

    private void runMissing(Path folder, Plan plan, TrialJournal journal, List<String> overrides) throws IOException {
        try {
            new MissingTrials(folder, plan, journal, overrides, watcher).run(runners);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the sweep was interrupted; it can be resumed", e);
        }
    }
}
