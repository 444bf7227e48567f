package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qmesh.sweep.Sweeps.column;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Manual;
import qmesh.Runs;
import qmesh.input.InputException;
import qmesh.report.Reports;
import qmesh.run.TrialResult;
import qmesh.run.Watcher;
import qmesh.store.FolderLock;
import qmesh.sweep.plan.Plan;

/** What becomes of a sweep whose files were edited, cut or lost. */
class DamagedSweepTest {
    private static final String JOURNAL = "checkpoints/trials.log";
    private static final List<String> TABLES = List.of("trials.csv", "curves.csv", "summary.csv");

    @TempDir
    static Path unbroken;

    @TempDir
    Path out;

    @BeforeAll
    static void sweepWithAnInput(@TempDir Path scratch) throws IOException {
        Path topology = Files.writeString(scratch.resolve("net.edges"), "a b\nb c\nc d\n");
        Sweeps.run(unbroken, topology, "--vary=network.mixing=lazy,metropolis", "--trials=3", "--rounds=20")
                .expect(0);
    }

    @BeforeEach
    void copyIt() throws IOException {
        PathUtils.copyDirectory(unbroken, out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cells/1/scenario.conf", "cells/1/inputs/net.edges"})
    void aCellsFileThatWasEmptiedEditedOrLostIsRefusedUntilItIsBack(String name) throws IOException {
        killAfter(2);
        Path file = out.resolve(name);
        String text = Files.readString(file);

        for (String changed : List.of("", text.replace("c d", "a d").replace("0.6", "0.7"))) {
            Files.writeString(file, changed);
            assertThat(Runs.qmesh("resume", out).expect(2).err()).contains(file + " has changed");
        }
        Files.delete(file);
        assertThat(Runs.qmesh("resume", out).expect(2).err()).contains(file + " is missing");

        Files.writeString(file, text);
        resumeToTheUnbrokenTables();
    }

    @Test
    void anEditedPluginIsRefused(@TempDir Path scratch) throws IOException {
        Path plugin = Manual.saveBlock("algorithms.md", "class Trigger", scratch.resolve("Trigger.java"));
        Path sweep = scratch.resolve("sweep");
        Sweeps.run(sweep, "--plugin", plugin, "--vary=learning.algorithm=consensus,Trigger", "--trials=1", "--rounds=5")
                .expect(0);
        Path copy = sweep.resolve("cells/1/plugins/1/Trigger.java");

        Files.writeString(copy, Files.readString(copy) + "class Added {}");

        assertThat(Runs.qmesh("resume", sweep).expect(2).err()).contains(copy + " has changed");
    }

    @Test
    void aCellThatIsEditedWhileTheSweepRunsGetsNoResultsFromThat() throws IOException {
        killAfter(0);
        Path file = out.resolve("cells/1/scenario.conf");
        String text = Files.readString(file);
        Sweep.Runners meddling = scenario -> {
            try {
                Files.writeString(file, "");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return Sweep.Runners.LOCAL.open(scenario);
        };

        assertThatThrownBy(() -> new Sweep(meddling, Watcher.NOBODY).resume(out, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(file + " has changed");

        Files.writeString(file, text);
        resumeToTheUnbrokenTables();
    }

    @Test
    void trialsThatFailedRunAgain() throws IOException {
        killAfter(0);
        try (TrialJournal journal =
                new TrialJournal(out.resolve(JOURNAL), Plan.read(out).grid())) {
            journal.add(new TrialJournal.Entry(1, 2, TrialResult.failed("inputs/net.edges: no such file")));
        }

        resumeToTheUnbrokenTables();
    }

    @Test
    void aCellThatLackedItsInputRunsOnceThatIsThereUnlessTheScenarioHasChanged(@TempDir Path scratch)
            throws IOException {
        Path scenario = Files.writeString(scratch.resolve("base.conf"), "run.rounds = 10");
        Path late = scratch.resolve("late.edges");
        Path sweep = scratch.resolve("sweep");
        Object[] arguments = {scenario, "--vary=network.topology=ring:4," + late, "--trials=2"};
        Sweeps.run(sweep, arguments).expect(0);
        Files.writeString(late, "a b\nb c\n");

        Files.writeString(scenario, "run.rounds = 11");
        assertThat(Runs.qmesh("resume", sweep).expect(0).err()).contains("could run now, but stays failed");
        assertThat(column(sweep.resolve("trials.csv"), "status")).endsWith("failed", "failed");

        Files.writeString(scenario, "run.rounds = 10");
        assertThat(Runs.qmesh("resume", sweep).expect(0).err()).isEmpty();
        Sweeps.run(scratch.resolve("fresh"), arguments).expect(0);
        for (String file : List.of("trials.csv", "curves.csv", "sweep.json", "report.html")) {
            assertThat(sweep.resolve(file)).hasSameBinaryContentAs(scratch.resolve("fresh/" + file));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"trials.csv", "curves.csv", "summary.csv"})
    void aTableThatIsLostOrCutIsNoticedAndResumingWritesItAgain(String name) throws IOException {
        Path table = out.resolve(name);
        String text = Files.readString(table);
        int lastLine = text.lastIndexOf('\n', text.length() - 2) + 1;

        for (int length : new int[] {0, text.indexOf('\n') + 1, lastLine, text.length() - 4}) {
            Files.writeString(table, text.substring(0, length));
            assertThat(Runs.qmesh("report", out).expect(2).err()).contains(name, "qmesh resume");
        }
        assertThat(resumeToTheUnbrokenTables()).contains(table + " was cut short or changed");
        Files.delete(table);
        assertThat(Runs.qmesh("report", out).expect(2).err()).contains(table + " is missing");
        assertThat(resumeToTheUnbrokenTables()).contains(table + " was missing");
        assertThat(resumeToTheUnbrokenTables()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"curves.csv", "summary.csv"})
    void aTableWhoseRowsWereSortedIsNotDrawnUnderTheWrongLabels(String name) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(out.resolve(name)));
        Collections.reverse(lines.subList(1, lines.size()));
        Files.write(out.resolve(name), lines);

        assertThat(Runs.qmesh("report", out).expect(2).err()).contains(name + ", line ");
    }

    @Test
    void aSummaryMayGainAColumnButNotLoseOneThatTheVerdictNeeds() throws IOException {
        Path summary = out.resolve("summary.csv");
        String text = Files.readString(summary);

        Files.writeString(summary, "\ufeff" + text.replace("\n", ",remark\r\n"));
        Runs.qmesh("report", out).expect(0);
        assertThat(Reports.page(out)).isEqualTo(Reports.page(unbroken));
        for (String column : List.of("failed_share", "own_not_stabilizing_share")) {
            Files.writeString(summary, text.replace(column, "renamed"));
            assertThat(Runs.qmesh("report", out).expect(2).err()).contains("there is no column " + column);
        }
    }

    @Test
    void aLostJournalCostsNoTableEvenIfTheResumeIsStopped() throws IOException {
        PathUtils.deleteDirectory(out.resolve("checkpoints"));
        Runs.qmesh("report", out).expect(0);

        new Sweep(Sweep.Runners.LOCAL, new Watcher() {
                    @Override
                    public boolean wantsStop() {
                        return true;
                    }
                })
                .resume(out, List.of());

        assertThat(out.resolve("trials.csv")).hasSameBinaryContentAs(unbroken.resolve("trials.csv"));
        assertThat(resumeToTheUnbrokenTables()).contains("has lost 6 of the trials");
    }

    @Test
    void aSweepThatWasKilledOrIsStillGoingIsReportedAsFarAsItGot() throws IOException {
        killAfter(2);

        Runs.qmesh("report", out).expect(0);
        assertThat(Reports.page(out)).contains("interrupted after 2 of 6 trials", "Only the 2 trials so far count");
        try (FolderLock lock = FolderLock.acquire(out)) {
            Runs.qmesh("report", lock.folder()).expect(0);
        }
        assertThat(Reports.page(out)).contains("still going, after 2 of 6 trials");
        assertThat(out.resolve("summary.csv")).doesNotExist();
    }

    @Test
    void aSweepKilledDuringItsSetUpIsNotToldToResume(@TempDir Path early) throws IOException {
        Files.move(out.resolve("cells"), early.resolve("cells"));

        assertThat(Runs.qmesh("resume", early).expect(2).err()).contains("give the qmesh sweep command again");
        assertThat(Runs.qmesh("report", early).expect(2).err()).contains("give the qmesh sweep command again");
        assertThat(Sweeps.run(early, "--trials=1").expect(2).err()).doesNotContain("resume");
    }

    @Test
    void aSetUpThatCannotWriteLeavesNothingInTheWayOfTheSameCommand(@TempDir Path full) throws IOException {
        Path obstacle = Files.createDirectories(full.resolve(".sweep.json.partial/x"));

        assertThat(Sweeps.run(full, "--trials=1").expect(1).err())
                .contains("cannot write", "give the same command again")
                .doesNotContain("resume");

        PathUtils.deleteDirectory(obstacle.getParent());
        Sweeps.run(full, "--trials=1").expect(0);
    }

    /** Leaves the folder as kill -9 would. */
    private void killAfter(int trials) throws IOException {
        Files.write(
                out.resolve(JOURNAL), Files.readAllLines(out.resolve(JOURNAL)).subList(0, 1 + trials));
        for (String table : TABLES) {
            Files.delete(out.resolve(table));
        }
    }

    private String resumeToTheUnbrokenTables() {
        String err = Runs.qmesh("resume", out).expect(0).err();
        for (String table : TABLES) {
            assertThat(out.resolve(table)).hasSameBinaryContentAs(unbroken.resolve(table));
        }
        return err;
    }
}
