package qmesh.store;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What can be read of a run that is still going, or was killed. */
public final class UnfinishedRun {
    private UnfinishedRun() {}

    /** The round up to which the tables can be read; negative if none is logged. */
    public static long loggedRounds(Path folder) {
        long rounds = Long.MAX_VALUE;
        List<String> ofEachRound = List.of(RunFolder.METRICS, RunFolder.NORMS, RunFolder.ENTRIES);
        for (String name : Stream.concat(ofEachRound.stream(), Stream.of(RunFolder.FOLLOWED, RunFolder.CENTRALIZED))
                .toList()) {
            FileTail tail = FileTail.of(folder.resolve(name));
            if (!tail.text().isEmpty() && !tail.endsInWholeLine()) {
                // A reader looks one row ahead, and that one must be whole too.
                rounds = Math.min(rounds, tail.lastRound() - 1);
            } else if (ofEachRound.contains(name)) {
                rounds = Math.min(rounds, tail.lastRound());
            }
        }
        return rounds;
    }
}
