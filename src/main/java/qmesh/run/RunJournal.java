package qmesh.run;

import qmesh.engine.Progress;
import qmesh.engine.Snapshot;

/** Keeps a run's logs and checkpoints while it goes on. The default methods keep nothing. */
interface RunJournal {
    RunJournal NONE = new RunJournal() {};

    /** The first round after the given one whose estimates it wants. */
    default long nextObservation(int round) {
        return Long.MAX_VALUE;
    }

    /** The first round after the given one at which a checkpoint is certain to be due. */
    default long nextCheckpoint(int round) {
        return Long.MAX_VALUE;
    }

    default boolean checkpointDue(int round) {
        return false;
    }

    default void record(Progress progress) {}

    default void checkpoint(Snapshot snapshot, double roundsSeconds) {}

    /** Takes a warning. The driver warns only of a lost worker, so a run in one process never calls this. */
    default void warn(String message) {}
}
