package qmesh.run;

import org.jspecify.annotations.Nullable;
import qmesh.engine.Engine;
import qmesh.engine.HostLost;
import qmesh.engine.Hosting;
import qmesh.engine.Pending;
import qmesh.engine.Progress;
import qmesh.engine.Setup;
import qmesh.engine.Snapshot;
import qmesh.engine.sensor.Rounds;
import qmesh.metrics.Status;

/**
 * Takes the engine through a run's rounds. When a worker is lost, or a batch has run past the round of a divergence, a
 * new engine repeats the rounds since the last checkpoint. They repeat exactly, so the journal is given only the rounds
 * that it has not yet seen.
 */
final class Driver implements AutoCloseable {
    private final Setup setup;
    private final Hosting hosting;
    private final RunJournal journal;
    private final Watcher watcher;
    private final Batches batches;
    private Snapshot base;
    private int recorded;
    private int end;
    private boolean diverged;
    private long startedAt;
    private boolean started;
    private @Nullable Engine running;

    /** @param startedAt the {@link System#nanoTime} at which the first round began */
    record Ending(Status status, Snapshot snapshot, long startedAt, double roundsSeconds) {}

    Driver(Setup setup, Hosting hosting, RunJournal journal, Watcher watcher, Snapshot from) {
        this.setup = setup;
        this.hosting = hosting;
        this.journal = journal;
        this.watcher = watcher;
        batches = new Batches(setup);
        base = from;
        recorded = from.round();
        end = setup.scenario().run().rounds();
    }

    Ending run() {
        while (true) {
            close();
            try {
                Engine engine = Engine.start(setup, hosting, base);
                running = engine;
                if (!started) {
                    started = true;
                    startedAt = System.nanoTime();
                }
                catchUp(engine);
                if (advance(engine)) {
                    double seconds = secondsSince(startedAt);
                    return new Ending(status(), engine.save(), startedAt, seconds);
                }
            } catch (HostLost e) {
                journal.warn(e.getMessage() + "; going on from round " + base.round());
            }
        }
    }

    /**
     * Stops the engine. Stopping a million actors takes as long as writing their results, so the caller writes the
     * results first.
     */
    @Override
    public void close() {
        if (running != null) {
            running.close();
            running = null;
        }
    }

    private void catchUp(Engine engine) {
        for (int round = base.round(); round < recorded; ) {
            round = batches.next(round, recorded, journal).until();
            engine.advance(round, new int[0]).await();
        }
    }

    /** Returns false if the engine has run past a divergence. */
    private boolean advance(Engine engine) {
        Progress unrecorded = null;
        while (recorded < end && (diverged || !mustStop())) {
            long batchStart = System.nanoTime();
            Batches.Batch batch = batches.next(recorded, end, journal);
            Pending<Progress> pending = engine.advance(batch.until(), batch.observed());
            // The sensors work on the new batch meanwhile.
            record(unrecorded);
            unrecorded = pending.await();
            batches.took(batch.until() - recorded, secondsSince(batchStart));
            if (unrecorded.divergedAt() != Rounds.NEVER) {
                diverged = true;
                end = unrecorded.divergedAt();
                if (end < batch.until()) {
                    return false;
                }
            }
            if (recorded == base.round()) {
                // A plugin's field that changes and changes back may be the same again at the end.
                setup.scenario().userCode().inspectFields();
            }
            recorded = batch.until();
            watcher.progress(recorded, setup.scenario().run().rounds());
            if (journal.checkpointDue(recorded) && recorded < end) {
                record(unrecorded);
                unrecorded = null;
                base = engine.save();
                journal.checkpoint(base, secondsSince(startedAt));
            }
        }
        record(unrecorded);
        return true;
    }

    private boolean mustStop() {
        return watcher.wantsStop() || setup.scenario().userCode().isAbandoned();
    }

    private void record(@Nullable Progress progress) {
        if (progress != null) {
            journal.record(progress);
        }
    }

    private Status status() {
        return diverged ? Status.DIVERGED : recorded < end ? Status.INTERRUPTED : Status.COMPLETED;
    }

    private static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }
}
