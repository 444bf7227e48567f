package qmesh.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Actors;
import qmesh.engine.Hosting;
import qmesh.engine.Pending;
import qmesh.engine.Setup;
import qmesh.engine.local.LocalHosting;
import qmesh.metrics.Diagnosis;
import qmesh.metrics.Scorer;
import qmesh.metrics.Status;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.plant.riccati.Solvability;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.report.RunReport;
import qmesh.scenario.RunOptions.LogKind;
import qmesh.scenario.Scenario;
import qmesh.store.EndedRun;
import qmesh.store.FolderLock;
import qmesh.store.RunFolder;
import qmesh.store.ScenarioDigest;
import qmesh.store.StoredScenario;
import qmesh.store.checkpoint.Checkpoint;
import qmesh.store.checkpoint.Checkpoints;
import qmesh.store.result.RunResult;
import qmesh.store.write.ComparisonTraces;
import qmesh.store.write.NetworkTraces;
import qmesh.store.write.Recorder;
import qmesh.store.write.ResultFiles;

/** A run that keeps its results in a folder. */
public final class FolderRun {
    private final long calledAt = System.nanoTime();
    private final Hostings hostings;
    private final Watcher watcher;

    /** Makes the hosting for a run. The run closes it. */
    @FunctionalInterface
    public interface Hostings {
        Hostings LOCAL =
                scenario -> new LocalHosting(Actors.start(scenario.run().threads()));

        Hosting open(Scenario scenario);

        /** The number of processes among which the sensors are divided. */
        default int processes() {
            return 1;
        }
    }

    /** The run's set-up time is counted from this call. */
    public FolderRun(Hostings hostings, Watcher watcher) {
        this.hostings = hostings;
        this.watcher = watcher;
    }

    /** @param out the folder, or null for a new one under {@code runs/} */
    public Finished start(Scenario scenario, @Nullable Path out) {
        try (FolderLock lock = RunFolder.claim(out)) {
            lock.warning().ifPresent(watcher::warning);
            RunFolder.setUp(lock, () -> StoredScenario.write(scenario.archive(), lock.folder()));
            return run(lock.folder(), scenario, StartingPoint.fresh(calledAt), List.of());
        }
    }

    /**
     * Goes on from the folder's last checkpoint. A run that has ended is measured again and left as it is, unless it
     * has lost files: then the rounds since the last usable checkpoint are repeated to write them.
     *
     * @param rounds a new total, to extend the run
     * @param overrides settings that change no result, such as the threads
     */
    public Finished resume(Path folder, OptionalInt rounds, List<String> overrides) {
        Resumption.requireRun(folder);
        try (FolderLock lock = FolderLock.acquire(folder)) {
            lock.warning().ifPresent(watcher::warning);
            Resumption resumption = Resumption.prepare(lock.folder(), rounds, overrides, hostings.processes());
            StartingPoint origin = new StartingPoint(calledAt, true, resumption.checkpoint());
            Scenario scenario = resumption.scenario();
            RunResult result = RunResult.readIfWhole(folder)
                    .filter(found -> isLastWord(found, scenario))
                    .orElse(null);
            if (result == null) {
                recordDigests(folder);
                return run(folder, scenario, origin, resumption.warnings());
            }
            List<String> lost = EndedRun.lostFiles(folder);
            if (lost.isEmpty()) {
                resumption.warnings().forEach(watcher::warning);
                return revisit(folder, scenario, origin);
            }
            watcher.warning(folder + " had ended, but has lost all or part of " + String.join(", ", lost)
                    + "; writing its files again from round "
                    + origin.resumedFrom().orElseThrow());
            recordDigests(folder);
            return run(folder, scenario, origin, List.of());
        }
    }

    /** Whether the run completed the scenario's rounds, or diverged in them. */
    private static boolean isLastWord(RunResult result, Scenario scenario) {
        return result.plannedRounds() == scenario.run().rounds() && result.status() != Status.INTERRUPTED;
    }

    private void recordDigests(Path folder) {
        if (!ScenarioDigest.isRecorded(folder)) {
            if (Files.exists(folder.resolve(RunFolder.INPUTS)) || Files.exists(folder.resolve(RunFolder.PLUGINS))) {
                watcher.warning(folder + " has no record of its inputs and plugins, as release 0.1.0 kept none: they"
                        + " are taken as they are now");
            }
            ScenarioDigest.record(folder);
        }
    }

    private Finished revisit(Path folder, Scenario scenario, StartingPoint origin) {
        watcher.opened(folder);
        watcher.warning(folder + " has already ended, and stays as it is; --rounds extends a completed run");
        if (!EndedRun.hasWholeReport(folder)) {
            RunReport.write(folder, watcher::warning);
        }
        try (Trials trials = new Trials(scenario.run().threads())) {
            return trials.run(scenario, watcher, origin, RunJournal.NONE);
        }
    }

    private Finished run(Path folder, Scenario scenario, StartingPoint origin, List<String> news) {
        watcher.opened(folder);
        scenario.warnings().forEach(watcher::warning);
        LanesNote.forRun(scenario).ifPresent(watcher::note);
        // ND4J, Akka and the plots each take a good part of a second to load, so they load side by side.
        Pending<Solvability> solving = Background.start("solver", () -> RiccatiSolver.solve(scenario.plant()));
        try (Hosting hosting = hostings.open(scenario)) {
            RunReport.warmUp();
            return record(folder, scenario, origin, news, hosting, solving.await());
        } catch (RuntimeException | Error e) {
            String cause = scenario.userCode().abandonFor(e).orElse(null);
            if (cause == null) {
                throw e;
            }
            if (hostings.processes() > 1) {
                throw new AbandonedWork(cause + ". Go on with: qmesh resume " + folder);
            }
            return endAtLastCheckpoint(folder, scenario, origin, cause, solving.await());
        }
    }

    /** Writes the result of a run whose plugin has been abandoned. No round is run for it. */
    private Finished endAtLastCheckpoint(
            Path folder, Scenario scenario, StartingPoint origin, String cause, Solvability solvability) {
        Checkpoint last = new Checkpoints(folder).latest(watcher::warning).orElse(null);
        StartingPoint end = new StartingPoint(origin.calledAt(), origin.resumed(), last);
        try (Hosting hosting = Hostings.LOCAL.open(scenario)) {
            List<String> news = List.of(cause + ". The run ends at its last checkpoint");
            return record(folder, scenario, end, news, hosting, solvability);
        }
    }

    private Finished record(
            Path folder,
            Scenario scenario,
            StartingPoint origin,
            List<String> news,
            Hosting hosting,
            Solvability solvability) {
        Reference reference = solvability.reference().orElse(null);
        Scorer scorer = new Scorer(scenario, reference);
        List<String> warnings = Finished.openingWarnings(scenario, solvability);
        warnings.stream().skip(scenario.warnings().size()).forEach(watcher::warning);
        ResultFiles.writeOpening(folder, scenario, reference);
        try (Recorder recorder = new Recorder(folder, scenario, scorer, origin.checkpoint(), watcher::warning)) {
            if (origin.checkpoint() == null) {
                warnings.forEach(recorder::warn);
            }
            RunJournal journal = new FolderJournal(
                    folder,
                    scenario,
                    recorder,
                    origin.earlierSeconds(),
                    warning -> {
                        warnings.add(warning);
                        watcher.warning(warning);
                    },
                    watcher::measured);
            news.forEach(journal::warn);
            boolean logFaults = scenario.run().log().contains(LogKind.LINK);
            Setup setup = new Setup(scenario, Divergence.limit(scenario, reference), logFaults, recorder.linkWatch());
            try (Driver driver = new Driver(setup, hosting, journal, watcher, origin.snapshot(scenario))) {
                Driver.Ending ending = driver.run();
                if (ending.status() != Status.DIVERGED) {
                    journal.checkpoint(ending.snapshot(), ending.roundsSeconds());
                }
                boolean ranHere = hosting.workers().isEmpty();
                if (ranHere) {
                    SilentMistakes.in(scenario, origin.roundsUntil(ending)).forEach(journal::warn);
                }
                Finished finished = Finished.of(scenario, reference, ending, origin, hosting, warnings);
                Finished.waiting(finished.summary()).ifPresent(watcher::warning);
                recorder.finish(finished.summary(), ending.snapshot());
                NetworkTraces.write(folder, scenario, scorer, finished.summary(), ending.snapshot());
                List<String> late = ComparisonTraces.write(folder, scenario, scorer, finished.summary())
                        .map(List::of)
                        // With workers, the centralized run is the only one that this process has seen.
                        .orElseGet(() -> ranHere
                                ? List.of()
                                : SilentMistakes.in(scenario, ending.snapshot().round()));
                late.forEach(watcher::warning);
                finished = finished.withWarnings(late);
                Diagnosis diagnosis = Rerunner.diagnose(finished, watcher);
                ResultFiles.write(folder, scenario, finished.summary(), diagnosis, finished.metadata());
                RunReport.write(folder, watcher::warning);
                return finished;
            }
        }
    }
}
