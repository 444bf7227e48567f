package qmesh.run;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import qmesh.engine.Progress;
import qmesh.engine.Snapshot;
import qmesh.metrics.LogSchedule;
import qmesh.scenario.RunOptions;
import qmesh.scenario.Scenario;
import qmesh.store.ScenarioDigest;
import qmesh.store.checkpoint.Checkpoint;
import qmesh.store.checkpoint.Checkpoints;
import qmesh.store.write.Recorder;

/** Keeps a run's logs and checkpoints in its folder. */
final class FolderJournal implements RunJournal {
    private static final long SHORTEST_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** Automatic checkpoints lie at least this many times their own cost apart. */
    private static final int INTERVAL_PER_COST = 30;

    private final RunOptions options;
    private final LogSchedule schedule;
    private final Recorder recorder;
    private final Checkpoints checkpoints;
    private final long settings;
    private final Consumer<String> onWarning;
    private final DoubleConsumer onError;
    private final double earlierSeconds;
    private long interval = SHORTEST_INTERVAL_NANOS;
    private long lastCheckpointAt;
    private long lastAskedAt;
    private boolean clockStarted;

    /** @param earlierSeconds the time spent on rounds before this process took the run over */
    FolderJournal(
            Path folder,
            Scenario scenario,
            Recorder recorder,
            double earlierSeconds,
            Consumer<String> onWarning,
            DoubleConsumer onError) {
        options = scenario.run();
        schedule = LogSchedule.of(scenario);
        checkpoints = new Checkpoints(folder);
        settings = ScenarioDigest.settings(folder);
        this.recorder = recorder;
        this.earlierSeconds = earlierSeconds;
        this.onWarning = onWarning;
        this.onError = onError;
    }

    @Override
    public long nextObservation(int round) {
        return schedule.next(round);
    }

    @Override
    public long nextCheckpoint(int round) {
        long every = options.checkpointEvery();
        return every == 0 ? Long.MAX_VALUE : (round / every + 1) * every;
    }

    /** The clock may decide this, since a checkpoint changes no result. */
    @Override
    public boolean checkpointDue(int round) {
        lastAskedAt = System.nanoTime();
        if (!clockStarted) {
            clockStarted = true;
            lastCheckpointAt = lastAskedAt;
        }
        int every = options.checkpointEvery();
        return every > 0 ? round % every == 0 : lastAskedAt - lastCheckpointAt >= interval;
    }

    @Override
    public void record(Progress progress) {
        recorder.record(progress);
        onError.accept(recorder.error());
    }

    @Override
    public void checkpoint(Snapshot snapshot, double roundsSeconds) {
        checkpoints.write(new Checkpoint(
                snapshot,
                settings,
                options.averageAfter(),
                earlierSeconds + roundsSeconds,
                recorder.sync(),
                recorder.recordedSoFar()));
        lastCheckpointAt = System.nanoTime();
        interval = Math.max(SHORTEST_INTERVAL_NANOS, INTERVAL_PER_COST * (lastCheckpointAt - lastAskedAt));
    }

    @Override
    public void warn(String message) {
        recorder.warn(message);
        onWarning.accept(message);
    }
}
