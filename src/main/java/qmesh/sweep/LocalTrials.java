package qmesh.sweep;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import qmesh.plugin.Plugins;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.HeapReserve;
import qmesh.run.TrialResult;
import qmesh.run.Trials;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Reseeding;
import qmesh.store.RunFolder;

/** Runs the trials of one sweep in this JVM, each batch on one thread. */
final class LocalTrials implements TrialRunner {
    private static final Watcher UNTIL_INTERRUPTED = new Watcher() {
        @Override
        public boolean wantsStop() {
            return Thread.currentThread().isInterrupted();
        }
    };

    private static final int MOST_RECENT_CELLS = 32;

    private final int threads;
    private final Trials trials;
    private final Plugins plugins;
    private final Map<List<?>, Reseeding> recentCells = new ConcurrentHashMap<>();
    private final AtomicLong trialsInLanes = new AtomicLong();

    /** Every cell has the same plugins. */
    public LocalTrials(int threads, Plugins plugins) {
        this.plugins = plugins;
        this.threads = threads;
        trials = new Trials(1);
    }

    @Override
    public int batchesAtOnce() {
        return threads;
    }

    @Override
    public List<TrialResult> run(TrialBatch batch) throws InterruptedException {
        Path cell = batch.cell().toAbsolutePath().normalize();
        Reseeding scenarios = scenariosOf(cell, batch);
        Map<Long, TrialResult> results = new HashMap<>();
        List<Scenario> loaded = new ArrayList<>();
        for (long seed : batch.seeds()) {
            attempt(cell, () -> loaded.add(scenarios.load(seed))).ifPresent(failure -> results.put(seed, failure));
        }
        if (!loaded.isEmpty()) {
            // If the lanes fail, the trials run alone, which shows whose fault it was.
            attempt(cell, () -> {
                @Nullable TrialResult[] together = inLanes(loaded);
                for (int i = 0; i < together.length; i++) {
                    if (together[i] != null) {
                        results.put(loaded.get(i).run().seed(), together[i]);
                        trialsInLanes.incrementAndGet();
                    }
                }
            });
        }
        for (Scenario scenario : loaded) {
            long seed = scenario.run().seed();
            if (!results.containsKey(seed)) {
                attempt(cell, () -> results.put(seed, trials.measure(scenario, UNTIL_INTERRUPTED)))
                        .ifPresent(failure -> results.put(seed, failure));
            }
        }
        return batch.seeds().stream().map(results::get).toList();
    }

    /** Trials in lanes that hang would hang again alone, so they fail together. */
    private @Nullable TrialResult[] inLanes(List<Scenario> loaded) {
        try {
            return trials.measureInLanes(loaded, UNTIL_INTERRUPTED);
        } catch (AbandonedWork e) {
            TrialResult[] failed = new TrialResult[loaded.size()];
            Arrays.fill(failed, TrialResult.failed(String.valueOf(e.getMessage())));
            return failed;
        }
    }

    /** How many of its results came from lanes. Nothing in the results themselves tells. */
    long trialsInLanes() {
        return trialsInLanes.get();
    }

    /** Only lanes take several trials at once. Any other trial gets its users' models anew. */
    private Reseeding scenariosOf(Path cell, TrialBatch batch) {
        if (batch.seeds().size() == 1) {
            return scenarios(cell, batch.overrides(), plugins);
        }
        if (recentCells.size() >= MOST_RECENT_CELLS) {
            recentCells.clear();
        }
        return recentCells.computeIfAbsent(
                List.of(cell, batch.overrides()), key -> scenarios(cell, batch.overrides(), plugins));
    }

    /** A cell's scenario by seed, on one thread. */
    static Reseeding scenarios(Path cell, List<String> overrides, Plugins plugins) {
        List<String> all = new ArrayList<>(overrides);
        all.add("run.threads=1");
        return new Reseeding(new Request(cell.resolve(RunFolder.SCENARIO), all, plugins));
    }

    /** Returns the failed result if the work fails by a trial's own fault. */
    private static Optional<TrialResult> attempt(Path cell, Runnable work) throws InterruptedException {
        Optional<TrialResult> failure = Optional.empty();
        try {
            work.run();
        } catch (UncheckedIOException e) {
            throw e;
        } catch (RuntimeException e) {
            if (HeapReserve.canRescue(e)) {
                // The trial that happened to allocate need not be the one at fault.
                throw e;
            }
            // A row must not depend on where the folder lies.
            String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
            failure = Optional.of(TrialResult.failed(message.replace(cell + File.separator, "")));
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return failure;
    }

    @Override
    public void close() {
        trials.close();
    }
}
