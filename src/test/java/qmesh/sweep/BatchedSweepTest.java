package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.plugin.Plugins;
import qmesh.run.TrialResult;
import qmesh.run.Watcher;
import qmesh.store.SweepFolder;

class BatchedSweepTest {
    private final List<Integer> batchSizes = new CopyOnWriteArrayList<>();
    private final LocalTrials local = new LocalTrials(2, Plugins.none());

    /** The cell that holds is one that lanes cannot do. */
    @Test
    void theMissingTrialsRunInEvenBatchesAndGiveTheTablesOfActors(@TempDir Path scratch) throws IOException {
        Path expected = sweep(scratch.resolve("actors"), "actors");
        Path out = sweep(scratch.resolve("packed"), "packed");
        assertSameTables(out, expected);
        List<String> lines = new ArrayList<>(Files.readAllLines(out.resolve(SweepFolder.JOURNAL)));
        lines.removeIf(line -> line.matches(".*\"cell\": 0, \"trial\": \\d*[1-9],.*")
                || line.matches(".*\"cell\": 1, \"trial\": [47],.*"));
        Files.write(out.resolve(SweepFolder.JOURNAL), lines);
        Files.delete(out.resolve(SweepFolder.SUMMARY));

        new Sweep(scenario -> new Noting(), Watcher.NOBODY).resume(out, List.of());

        // Of 45 trials, 40 are missing in the first cell, and 32 of 32 sensors fit a batch.
        assertThat(batchSizes).containsExactlyInAnyOrder(20, 20, 1, 1);
        assertThat(local.trialsInLanes()).isEqualTo(40);
        assertSameTables(out, expected);
    }

    private static Path sweep(Path out, String engine) {
        Sweeps.run(
                        out,
                        "--topology",
                        "ring:32",
                        "--rounds",
                        12,
                        "--trials",
                        45,
                        "--engine",
                        engine,
                        "--set",
                        "links=[{type = loss, probability = 0.3}]",
                        "--set",
                        "learning.weights=rows",
                        "--vary",
                        "network.on-missing=skip,hold")
                .expect(0);
        return out;
    }

    private static void assertSameTables(Path actual, Path expected) {
        for (String table : SweepFolder.TABLES) {
            assertThat(actual.resolve(table)).hasSameBinaryContentAs(expected.resolve(table));
        }
    }

    private final class Noting implements TrialRunner {
        @Override
        public int batchesAtOnce() {
            return local.batchesAtOnce();
        }

        @Override
        public List<TrialResult> run(TrialBatch batch) throws InterruptedException {
            batchSizes.add(batch.seeds().size());
            return local.run(batch);
        }

        @Override
        public void close() {
            local.close();
        }
    }
}
