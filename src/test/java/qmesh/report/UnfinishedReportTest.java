package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.report.chart.Text;
import qmesh.run.FolderRun;
import qmesh.run.Watcher;

class UnfinishedReportTest {
    @TempDir
    Path folder;

    @Test
    void aRunThatIsGoingIsReportedUpToItsLastLoggedRoundAndEndsWithItsOwnReport() {
        Runs.Folder run = new Runs.Folder(folder);
        List<String> pages = new ArrayList<>();
        Watcher reporter = new Watcher() {
            @Override
            public void opened(Path opened) {
                measured(Double.NaN);
            }

            @Override
            public void measured(double error) {
                assertThat(Runs.qmesh("report", folder).expect(0).err()).contains("still running");
                pages.add(run.text("report.html"));
            }
        };

        new FolderRun(FolderRun.Hostings.LOCAL, reporter)
                .start(Runs.scenario("run.rounds=40", "run.checkpoint-every=20"), folder);

        double error = run.events("round").get(19).get("error").asDouble();
        assertThat(pages.get(0)).contains("has not logged a round");
        assertThat(pages.get(1))
                .contains("still going, with 20 of 40 rounds", "figures/error.svg", "player.html", "ring:4")
                .contains("Latest error</dt><dd>" + Text.number(error, 3))
                .doesNotContain("stabilize");
        assertThat(run.text("report.html")).contains("stabilize").doesNotContain("still going");
    }

    @Test
    void aRunThatIsGoingCallsItsSensorsByTheirIds(@TempDir Path inputs) throws IOException {
        Path edges = Files.writeString(inputs.resolve("net.edges"), "gate roof\nroof wall\n");
        List<String> figures = new ArrayList<>();
        Watcher reporter = new Watcher() {
            @Override
            public void measured(double error) {
                Runs.qmesh("report", folder).expect(0);
                figures.add(new Runs.Folder(folder).text("figures/norms.svg"));
            }
        };

        new FolderRun(FolderRun.Hostings.LOCAL, reporter)
                .start(
                        Runs.scenario(
                                "network.topology=" + edges, "run.rounds=9", "sensors=[{type=byzantine, ids=[wall]}]"),
                        folder);

        assertThat(figures.get(0)).contains("sensor roof", "Byzantine").doesNotContain("sensor #");
    }

    @Test
    void aKilledRunIsReportedWhereverItsFilesWereCut() throws IOException {
        Runs.run(folder, "--rounds=30", "--set=run.log=[link]", "--set=links=[{type=loss, probability=0.5}]");
        Files.delete(folder.resolve("result.json"));

        for (String name : List.of("metrics.csv", "events.jsonl", "traces/followed.csv", "traces/frames.jsonl")) {
            byte[] whole = Files.readAllBytes(folder.resolve(name));
            int lineEnd = new String(whole).indexOf('\n', whole.length / 2);
            for (int length : new int[] {1, lineEnd, lineEnd + 1, lineEnd + 2, lineEnd + 15}) {
                Files.write(folder.resolve(name), Arrays.copyOf(whole, length));

                assertThat(Runs.qmesh("report", folder).expect(0).err()).contains("was cut short");
                assertThat(Reports.page(folder)).contains(length > 1 ? "cut short, with" : "qmesh resume");
            }
            Files.write(folder.resolve(name), whole);
        }
    }

    @Test
    void aKilledRunOfFormatOneIsReportedAndResumed() throws IOException {
        Path stored = Path.of("src/test/resources/stored/format-1/run");
        PathUtils.copyDirectory(stored, folder);
        for (String name : List.of("result.json", "estimates.jsonl", "checkpoints/round-0000000030.bin")) {
            Files.delete(folder.resolve(name));
        }

        Runs.qmesh("report", folder).expect(0);
        assertThat(Reports.page(folder)).contains("cut short, with 30 of 30 rounds", "figures/error.svg");

        Runs.qmesh("resume", folder).expect(0);
        assertThat(folder.resolve("estimates.jsonl")).hasSameTextualContentAs(stored.resolve("estimates.jsonl"));
        assertThat(new Runs.Folder(folder).text("player.html")).contains("from round 20 on");
    }

    @Test
    void theReportOfAnEndedRunNamesItsLostFiles() throws IOException {
        Runs.run(folder, "--rounds=3");
        Files.delete(folder.resolve("metrics.csv"));

        assertThat(Runs.qmesh("report", folder).expect(0).err()).contains("lost all or part of metrics.csv");
    }
}
