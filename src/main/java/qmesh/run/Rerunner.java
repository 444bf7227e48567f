package qmesh.run;

import java.util.Arrays;
import java.util.function.Consumer;
import qmesh.advice.Advice;
import qmesh.advice.Runner;
import qmesh.engine.Progress;
import qmesh.metrics.Diagnosis;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;

/** Makes the reruns on which the advice rests, in this process and without a folder. */
public final class Rerunner implements Runner {
    private final Trials trials;
    private final Watcher watcher;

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

    private Rerunner(Trials trials, Watcher watcher) {
        this.trials = trials;
        this.watcher = watcher;
    }

    /** @param watcher is asked only whether to stop */
    public static Diagnosis diagnose(Finished finished, Watcher watcher) {
        try (Trials trials = new Trials(finished.scenario().run().threads())) {
            return Advice.diagnose(finished.scenario(), finished.summary(), new Rerunner(trials, watcher));
        }
    }

    @Override
    public Summary run(Scenario scenario, int[] observed, Consumer<double[]> frames) {
        Watcher quiet = new Watcher() {
            @Override
            public boolean wantsStop() {
                return watcher.wantsStop();
            }
        };
        return trials.run(scenario, quiet, StartingPoint.fresh(System.nanoTime()), new Frames(observed, frames))
                .summary();
    }
}
