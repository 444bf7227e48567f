package qmesh.run;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Actors;
import qmesh.engine.Hosting;
import qmesh.engine.Setup;
import qmesh.engine.Snapshot;
import qmesh.engine.local.LaneTrials;
import qmesh.engine.local.LocalHosting;
import qmesh.engine.sensor.RecordedValues;
import qmesh.metrics.Status;
import qmesh.plant.Plant;
import qmesh.plant.SecondMoments;
import qmesh.plant.riccati.Reference;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.plant.riccati.Solvability;
import qmesh.scenario.Scenario;

/** Runs scenarios in memory, from any number of threads. Each plant is solved once, and actor systems are reused. */
public final class Trials implements AutoCloseable {
    private final int threads;
    private final Queue<Actors> idle = new ConcurrentLinkedQueue<>();
    private final Map<Problem, Solvability> solved = new ConcurrentHashMap<>();

    private record Problem(DoubleBuffer cost, SecondMoments moments) {}

    private record MeteredTrial(Setup setup, TrialMeter meter, Consumer<TrialResult> onEnd)
            implements LaneTrials.Trial {
        @Override
        public void observe(int round, double[] frame, long bytesSent, RecordedValues recorded) {
            meter.observe(round, frame, bytesSent);
            setup.means(recorded).forEach(meter::observeRecorded);
        }

        @Override
        public void end(boolean diverged, Snapshot last) {
            onEnd.accept(meter.result(diverged ? Status.DIVERGED : Status.COMPLETED, last));
        }
    }

    /** @param threads for each trial */
    public Trials(int threads) {
        this.threads = threads;
    }

    /** Runs a scenario to its end, or until the watcher stops it. */
    public Finished run(Scenario scenario, Watcher watcher) {
        return run(scenario, watcher, StartingPoint.fresh(System.nanoTime()), RunJournal.NONE);
    }

    public Finished run(Scenario scenario, RecordedHistory history) {
        return run(scenario, Watcher.NOBODY, StartingPoint.fresh(System.nanoTime()), history);
    }

    Finished run(Scenario scenario, Watcher watcher, StartingPoint origin, RunJournal journal) {
        Solvability solvability = solve(scenario.plant());
        Reference reference = solvability.reference().orElse(null);
        List<String> warnings = Finished.openingWarnings(scenario, solvability);
        Hosting hosting = hosting();
        try (Driver driver =
                new Driver(setup(scenario, reference), hosting, journal, watcher, origin.snapshot(scenario))) {
            Driver.Ending ending = driver.run();
            warnings.addAll(SilentMistakes.in(scenario, origin.roundsUntil(ending)));
            return Finished.of(scenario, reference, ending, origin, hosting, warnings);
        } finally {
            putBack(hosting);
        }
    }

    /** Runs a trial of a sweep. If the watcher stops it, the result means nothing. */
    public TrialResult measure(Scenario scenario, Watcher watcher) {
        Reference reference = solve(scenario.plant()).reference().orElse(null);
        TrialMeter meter = new TrialMeter(
                scenario, reference, TrialCurve.rounds(scenario.run().rounds()));
        Snapshot start = Snapshot.start(scenario.graph().topology().sensors());
        Hosting hosting = hosting();
        try (Driver driver = new Driver(setup(scenario, reference), hosting, meter, watcher, start)) {
            Driver.Ending ending = driver.run();
            return meter.result(ending.status(), ending.snapshot());
        } finally {
            putBack(hosting);
        }
    }

    /**
     * Runs those trials of one scenario that can go together in lanes, on the caller's thread.
     *
     * @return by trial, null for one that is left to {@link #measure}, or that the watcher has stopped
     */
    public @Nullable TrialResult[] measureInLanes(List<Scenario> trials, Watcher watcher) {
        Reference reference = solve(trials.get(0).plant()).reference().orElse(null);
        int[] rounds = TrialCurve.rounds(trials.get(0).run().rounds());
        @Nullable TrialResult[] results = new TrialResult[trials.size()];
        Map<LaneTrials.Kind, List<MeteredTrial>> kinds = new LinkedHashMap<>();
        for (int trial = 0; trial < results.length; trial++) {
            int place = trial;
            Setup setup = setup(trials.get(trial), reference);
            TrialMeter meter = new TrialMeter(setup.scenario(), reference, rounds);
            kinds.computeIfAbsent(LaneTrials.Kind.of(setup), kind -> new ArrayList<>())
                    .add(new MeteredTrial(setup, meter, result -> results[place] = result));
        }
        for (List<MeteredTrial> alike : kinds.values()) {
            if (LaneTrials.suit(alike.get(0).setup(), alike.size())) {
                alike.get(0).setup().scenario().userCode().guarded(() -> {
                    LaneTrials.run(alike, rounds, watcher::wantsStop);
                    return alike;
                });
            }
        }
        return results;
    }

    private Solvability solve(Plant plant) {
        Problem problem =
                new Problem(DoubleBuffer.wrap(plant.cost()), plant.dynamics().moments());
        return solved.computeIfAbsent(problem, key -> RiccatiSolver.solve(plant));
    }

    static Setup setup(Scenario scenario, @Nullable Reference reference) {
        return new Setup(scenario, Divergence.limit(scenario, reference), false);
    }

    private Hosting hosting() {
        return new LocalHosting(Objects.requireNonNullElseGet(idle.poll(), () -> Actors.start(threads)));
    }

    private void putBack(Hosting hosting) {
        if (!hosting.actors().terminated()) {
            idle.add(hosting.actors());
        }
    }

    @Override
    public void close() {
        idle.forEach(Actors::close);
    }
}
