package qmesh.store.checkpoint;

import java.util.Map;
import qmesh.engine.Snapshot;

/**
 * All that a run needs to go on. It holds no state of the random numbers or of a recording of noise, since both are
 * functions of the round.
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
