package qmesh.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import qmesh.engine.local.LaneTrials;
import qmesh.plugin.Plugins;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.HeapReserve;
import qmesh.run.TrialResult;
import qmesh.run.Watcher;
import qmesh.scenario.read.Reseeding;
import qmesh.store.ScenarioDigest;
import qmesh.store.SweepFolder;
import qmesh.sweep.plan.Grid;
import qmesh.sweep.plan.Plan;

/** Hands a sweep's missing trials to a runner, in batches, and journals their results. */
final class Dispatch {
    private static final int POLL_MILLIS = 50;

    /** A trial that has not stopped by then is left behind. */
    private static final int PATIENCE_SECONDS = 3;

    /** So many threads are added at most, for batches that are stuck in a plugin. */
    private static final int MOST_STUCK = 16;

    private static final String SKIPPED = "not run, since a plugin did not return in several trials of this cell";

    /** A random graph may be refused under some seeds, so this many are tried to learn what a cell is like. */
    private static final int SEEDS_TRIED = 16;

    private final Path folder;
    private final Plan plan;
    private final TrialJournal journal;
    private final List<String> overrides;
    private final Plugins plugins;
    private final Set<String> warned = new HashSet<>();
    private final Set<Integer> warnedCells = new HashSet<>();
    private volatile boolean stopped;

    private record Ended(Flights.Flight flight, List<TrialResult> results) {}

    Dispatch(Path folder, Plan plan, TrialJournal journal, List<String> overrides, Plugins plugins) {
        this.folder = folder;
        this.plan = plan;
        this.journal = journal;
        this.overrides = overrides;
        this.plugins = plugins;
    }

    /**
     * Returns when no trial of these cells is missing, the watcher wants to stop, or users' code has filled the heap.
     *
     * @return in that last case the {@link Flights#cells} that were running, and else none
     */
    Map<Integer, String> run(TrialRunner runner, BitSet cells, Watcher watcher)
            throws IOException, InterruptedException {
        Grid grid = plan.grid();
        int batchesAtOnce = runner.batchesAtOnce();
        var threads = new ThreadPoolExecutor(
                batchesAtOnce,
                batchesAtOnce + MOST_STUCK,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Dispatch::daemon);
        CompletionService<Ended> ended = new ExecutorCompletionService<>(threads);
        Flights flights = new Flights(
                grid, new BatchQueue(grid, journal, batchesAtOnce, this::batchSize, cells), watcher::warning);
        try {
            while (!flights.allEnded() && !watcher.wantsStop()) {
                HeapReserve.requireRoom();
                int stuck = Math.min(flights.stuck(), MOST_STUCK);
                if (threads.getCorePoolSize() != batchesAtOnce + stuck) {
                    threads.setCorePoolSize(batchesAtOnce + stuck);
                }
                // Twice as many batches are handed out as can run, so that no thread waits while a result is being
                // written.
                for (int room = 2 * batchesAtOnce + stuck - flights.count(); room > 0; room--) {
                    flights.start().ifPresent(flight -> ended.submit(() -> attempt(runner, flight)));
                }
                Future<Ended> done = ended.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (done != null) {
                    keep(resultOf(done), flights, watcher);
                }
                flights.warnOfLongCalls(false);
                watcher.progress(journal.finished(), grid.size());
            }
            for (Future<Ended> done = ended.poll(); done != null; done = ended.poll()) {
                keep(resultOf(done), flights, watcher);
            }
            flights.warnOfLongCalls(true);
            return Map.of();
        } catch (RuntimeException | Error e) {
            stopped = true;
            if (!HeapReserve.rescue(e) || flights.count() == 0) {
                throw e;
            }
            return flights.cells();
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        }
    }

    private void keep(Ended batch, Flights flights, Watcher watcher) throws IOException {
        BatchQueue.Cut cut = batch.flight().cut;
        for (int i = 0; i < batch.results().size(); i++) {
            TrialResult result = batch.results().get(i);
            journal.add(new TrialJournal.Entry(cut.cell(), cut.trials().get(i), result));
            if (!result.warnings().isEmpty() && warnedCells.add(cut.cell())) {
                result.warnings().stream()
                        .filter(warned::add)
                        .forEach(warning -> watcher.warning(plan.grid().about(cut.cell(), warning)));
            }
        }
        flights.end(batch.flight());
    }

    private int batchSize(int cell) {
        Reseeding scenarios = LocalTrials.scenarios(SweepFolder.cell(folder, cell), overrides, plugins);
        for (int trial = 0; trial < SEEDS_TRIED && plan.cells().get(cell).valid(); trial++) {
            try {
                return LaneTrials.batchSize(scenarios.load(plan.seed(cell, trial)));
            } catch (AbandonedWork e) {
                break;
            } catch (RuntimeException e) {
                // The trial's row will say why.
            }
        }
        return 1;
    }

    private Ended attempt(TrialRunner runner, Flights.Flight flight) throws InterruptedException {
        if (stopped) {
            throw new InterruptedException();
        }
        int cell = flight.cut.cell();
        List<Long> seeds = flight.cut.trials().stream()
                .map(trial -> plan.seed(cell, trial))
                .toList();
        String refusal = flight.skipped ? SKIPPED : plan.cells().get(cell).refusal();
        flight.supervisor.takeOverThisThread();
        List<TrialResult> results = refusal.isEmpty()
                ? runner.run(new TrialBatch(SweepFolder.cell(folder, cell), overrides, seeds))
                : Collections.nCopies(seeds.size(), TrialResult.failed(refusal));
        if (ScenarioDigest.isRecorded(SweepFolder.cell(folder, cell))) {
            // Results of a cell that was edited meanwhile must not reach the journal.
            ScenarioDigest.requireUnchanged(SweepFolder.cell(folder, cell));
        }
        return new Ended(flight, results);
    }

    private static Ended resultOf(Future<Ended> done) throws InterruptedException {
        try {
            return done.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "qmesh-trial");
        thread.setDaemon(true);
        return thread;
    }
}
