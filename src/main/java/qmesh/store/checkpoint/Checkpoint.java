package qmesh.store.checkpoint;

import java.util.Map;
import qmesh.engine.Snapshot;

/**
 * All that a run needs to go on. Draws are keyed and a recording is read by round, so the round stands for both.
 *
 * @param settings the {@code StoredScenario.fingerprint} of the scenario that it belongs to
 * @param averageAfter the round after which the running sums in the snapshot began
 * @param roundsSeconds the time spent on the rounds so far
 * @param lengths of the {@code Recorder}'s files by name, in bytes
 */
public record Checkpoint(
        Snapshot snapshot,
        long settings,
        int averageAfter,
        double roundsSeconds,
        Map<String, Long> lengths,
        RecordedSoFar recorded) {}
