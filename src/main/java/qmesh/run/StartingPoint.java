package qmesh.run;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Snapshot;
import qmesh.scenario.Scenario;
import qmesh.store.checkpoint.Checkpoint;

/**
 * Where a run starts.
 *
 * @param calledAt the {@link System#nanoTime} at which its set-up began
 * @param checkpoint null to start at round 0
 */
record StartingPoint(
        long calledAt, boolean resumed, @Nullable Checkpoint checkpoint) {
    static StartingPoint fresh(long calledAt) {
        return new StartingPoint(calledAt, false, null);
    }

    Snapshot snapshot(Scenario scenario) {
        if (checkpoint == null) {
            return Snapshot.start(scenario.graph().topology().sensors());
        }
        // An extension can move the start of averaging to a round that has yet to come.
        boolean sameAverage = checkpoint.averageAfter() == scenario.run().averageAfter();
        return sameAverage ? checkpoint.snapshot() : checkpoint.snapshot().withoutSums();
    }

    int roundsUntil(Driver.Ending ending) {
        return ending.snapshot().round()
                - (checkpoint == null ? 0 : checkpoint.snapshot().round());
    }

    double earlierSeconds() {
        return checkpoint == null ? 0 : checkpoint.roundsSeconds();
    }

    OptionalInt resumedFrom() {
        return resumed
                ? OptionalInt.of(checkpoint == null ? 0 : checkpoint.snapshot().round())
                : OptionalInt.empty();
    }
}
