package qmesh.run;

import java.util.Arrays;
import java.util.function.Consumer;
import qmesh.advice.Advice;
import qmesh.advice.Runner;
import qmesh.engine.Progress;
import qmesh.metrics.Diagnosis;
import qmesh.metrics.Summary;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.Supervisor;
import qmesh.scenario.Scenario;

/** Makes the reruns on which the advice rests, in this process and without a folder. */
public final class Rerunner implements Runner {
    private final Trials trials;
    private final Watcher watcher;
    private final double patience = Supervisor.ofThisThread().patienceAfterRun();
    private boolean abandoned;
    private int begun;

    private record Frames(int[] observed, Consumer<double[]> frames) implements RunJournal {
        @Override
        public long nextObservation(int round) {
            return Arrays.stream(observed)
                    .asLongStream()
                    .filter(next -> next > round)
                    .findFirst()
                    .orElse(Long.MAX_VALUE);
        }

        @Override
        public void record(Progress progress) {
            Arrays.stream(progress.frames(), 0, progress.observed().length).forEach(frames);
        }
    }

    private Rerunner(Trials trials, Watcher watcher, boolean abandoned) {
        this.abandoned = abandoned;
        this.trials = trials;
        this.watcher = watcher;
    }

    /** @param watcher hears how far the reruns are, and may stop them */
    public static Diagnosis diagnose(Finished finished, Watcher watcher) {
        try (Trials trials = new Trials(finished.scenario().run().threads())) {
            Rerunner rerunner =
                    new Rerunner(trials, watcher, finished.scenario().userCode().isAbandoned());
            return new Supervisor(warning -> {}, rerunner::wantsToStopWaiting)
                    .over(() -> Advice.diagnose(finished.scenario(), finished.summary(), rerunner));
        }
    }

    /** The run's result waits for the advice, so a plugin that hangs in a rerun is soon given up. */
    private boolean wantsToStopWaiting() {
        return watcher.wantsStop()
                || Supervisor.ofThisThread()
                        .longCall()
                        .filter(call -> call.seconds() >= patience)
                        .isPresent();
    }

    @Override
    public Summary run(Scenario scenario, int[] observed, Consumer<double[]> frames) {
        try {
            if (!abandoned) {
                return runQuietly(scenario, observed, frames);
            }
        } catch (RuntimeException | Error e) {
            abandoned = scenario.userCode().abandonFor(e).isPresent();
            if (!abandoned) {
                throw e;
            }
        }
        throw new AbandonedWork("a plugin that has hung or filled the heap is not run again");
    }

    private Summary runQuietly(Scenario scenario, int[] observed, Consumer<double[]> frames) {
        int rerun = ++begun;
        Watcher quiet = new Watcher() {
            @Override
            public void progress(int round, int rounds) {
                watcher.rerunning(rerun, round, rounds);
            }

            @Override
            public boolean wantsStop() {
                return watcher.wantsStop();
            }
        };
        return trials.run(scenario, quiet, StartingPoint.fresh(System.nanoTime()), new Frames(observed, frames))
                .summary();
    }
}
