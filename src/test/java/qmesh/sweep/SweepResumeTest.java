package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.plugin.Plugins;
import qmesh.report.Reports;
import qmesh.run.TrialResult;
import qmesh.run.Watcher;
import qmesh.store.FolderLock;
import qmesh.sweep.plan.Plan;

class SweepResumeTest {
    @TempDir
    Path scratch;

    private Path out;
    private Path journal;
    private String unbroken;
    private String curves;

    @BeforeEach
    void runASweepWhoseInputThenVanishes() throws IOException {
        out = scratch.resolve("sweep");
        journal = out.resolve("checkpoints/trials.log");
        Path topology = Files.writeString(scratch.resolve("net.edges"), "a b\nb c\nc a\n");
        Sweeps.run(out, topology, "--vary", "network.mixing=lazy,5,nonsense", "--trials", 4)
                .expect(0);
        unbroken = Files.readString(out.resolve("trials.csv"));
        curves = Files.readString(out.resolve("curves.csv"));
        Files.delete(topology);
        Files.delete(out.resolve("trials.csv"));
        Files.delete(out.resolve("summary.csv"));
    }

    @Test
    void onlyTheMissingAndDamagedTrialsRunAgainEvenInAnotherPlace() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(journal));
        lines.removeIf(line -> !line.contains("\"cell\": 0"));
        lines.set(0, lines.get(0).replace("\"error\": 0", "\"error\": 9"));
        lines.set(3, lines.get(3).substring(0, 40));
        Files.writeString(journal, String.join("\n", lines));
        Path moved = Files.move(out, scratch.resolve("moved"));
        AtomicInteger runs = new AtomicInteger();

        new Sweep(scenario -> counting(runs), Watcher.NOBODY).resume(moved, List.of());

        assertThat(runs).hasValue(2 + 4);
        assertThat(moved.resolve("trials.csv")).hasContent(unbroken);
        assertThat(moved.resolve("curves.csv")).hasContent(curves);
        new Sweep(scenario -> counting(runs), Watcher.NOBODY).resume(moved, List.of());
        assertThat(runs).hasValue(2 + 4);
    }

    @Test
    void aStoppedSweepReportsWhatItHasAndResumesToTheSameTable() throws IOException {
        Files.delete(journal);
        Watcher impatient = new Watcher() {
            private int finished;

            @Override
            public void progress(int done, int total) {
                finished = done;
            }

            @Override
            public boolean wantsStop() {
                return finished > 0;
            }
        };

        // However slow the sweep is to stop, only one batch runs. The four trials of the refused cell need no runner.
        Semaphore batches = new Semaphore(1);
        new Sweep(scenario -> counting(new AtomicInteger(), batches), impatient).resume(out, List.of());

        assertThat(Reports.page(out)).containsPattern("interrupted after [1-8] of 12 trials");
        Runs.qmesh("resume", out, "--threads", 3, "--engine", "actors").expect(0);
        assertThat(out.resolve("trials.csv")).hasContent(unbroken);
    }

    @Test
    void curvesThatDoNotFitInMemoryAreSummedUpInSeveralPassesAlike() throws IOException {
        try (TrialJournal read = new TrialJournal(journal, Plan.read(out).grid())) {
            List<CellCurve.Point> atOnce = CellCurve.of(read, 0, 4, Long.MAX_VALUE);

            assertThat(atOnce).hasSize(100);
            assertThat(CellCurve.of(read, 0, 4, 0)).isEqualTo(atOnce);
            assertThat(CellCurve.of(read, 0, 4, 1000)).isEqualTo(atOnce);
        }
    }

    @Test
    void reportAsksForAResumeAndThenMakesTheSamePage() throws IOException {
        String page = Reports.page(out);

        assertThat(Runs.qmesh("report", out).expect(2).err()).contains("qmesh resume");
        Runs.qmesh("resume", out).expect(0);
        Files.delete(out.resolve("report.html"));
        Runs.qmesh("report", out).expect(0);

        assertThat(Reports.page(out)).isEqualTo(page);
    }

    @Test
    void aFolderThatIsInUseOrHoldsASweepIsNotWrittenAgain() {
        try (FolderLock lock = FolderLock.acquire(out)) {
            assertThat(Runs.qmesh("resume", lock.folder()).expect(2).err()).contains("is in use");
        }
        assertThat(Sweeps.run(out, "--trials", 1).expect(2).err()).contains("never overwrites");
        assertThat(Runs.qmesh("resume", out, "--rounds", 500).expect(2).err()).contains("a sweep cannot be extended");
    }

    @Test
    void aPlanOfALaterFormatOrWithoutItsCellsIsRefused() throws IOException {
        Files.delete(journal);
        Files.delete(out.resolve("cells/1/scenario.conf"));
        assertThat(Runs.qmesh("resume", out).expect(2).err()).contains("scenario.conf is missing");

        Files.writeString(out.resolve("sweep.json"), "{\"format\": 1, \"trials\": 4}");
        assertThat(Runs.qmesh("resume", out).expect(2).err()).contains("sweep.json is damaged");

        Files.writeString(out.resolve("sweep.json"), "{\"format\": 4}");
        assertThat(Runs.qmesh("resume", out).expect(2).err()).contains("needs a newer release");
    }

    private static TrialRunner counting(AtomicInteger runs) {
        return counting(runs, new Semaphore(Integer.MAX_VALUE));
    }

    private static TrialRunner counting(AtomicInteger runs, Semaphore batches) {
        LocalTrials local = new LocalTrials(2, Plugins.none());
        return new TrialRunner() {
            @Override
            public int batchesAtOnce() {
                return local.batchesAtOnce();
            }

            @Override
            public List<TrialResult> run(TrialBatch batch) throws InterruptedException {
                batches.acquire();
                runs.addAndGet(batch.seeds().size());
                return local.run(batch);
            }

            @Override
            public void close() {
                local.close();
            }
        };
    }
}
