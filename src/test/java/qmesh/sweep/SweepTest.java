package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.sweep.Sweeps.column;
import static qmesh.sweep.Sweeps.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Manual;
import qmesh.Runs;
import qmesh.report.Reports;

class SweepTest {
    @TempDir
    Path scratch;

    private Path out;
    private Path trials;
    private Path summary;

    @BeforeEach
    void nameTheFolder() {
        out = scratch.resolve("sweep");
        trials = out.resolve("trials.csv");
        summary = out.resolve("summary.csv");
    }

    @Test
    void aGridHasARowForEachTrialOfEachCellAndASeriesForEachLaterValue() throws IOException {
        Sweeps.run(
                        out,
                        "--vary",
                        "run.rounds=10,20",
                        "--vary",
                        "network.topology=ring:4,path:3",
                        "--trials",
                        2,
                        "--seed",
                        7)
                .expect(0);

        assertThat(Files.readAllLines(trials))
                .map(line -> line.replaceFirst("(completed),.*", "$1"))
                .containsExactly(
                        "run.rounds,network.topology,trial,seed,status,error,averaged_error,disagreement,cost_gap,"
                                + "stabilizing,cell,message,sent,bytes,stabilizing_sensors,checked_sensors",
                        "10,ring:4,0,7,completed",
                        "10,ring:4,1,8,completed",
                        "10,path:3,0,7,completed",
                        "10,path:3,1,8,completed",
                        "20,ring:4,0,7,completed",
                        "20,ring:4,1,8,completed",
                        "20,path:3,0,7,completed",
                        "20,path:3,1,8,completed");
        List<String> errors = column(trials, "error");
        assertThat(errors).doesNotHaveDuplicates();
        assertThat(List.of(
                        column(summary, "error_median_low").get(1),
                        column(summary, "error_median_high").get(1)))
                .containsExactlyInAnyOrderElementsOf(errors.subList(2, 4));
        assertThat(Reports.page(out)).contains("4 cells of 2 trials");
        assertThat(Reports.texts(out, "error")).contains("rounds", "ring:4", "path:3");
    }

    @Test
    void severalFilesAreTheFirstVariedKeyUnderTheirNames() throws IOException {
        Path ring = Files.writeString(scratch.resolve("ring.conf"), "network.topology = \"ring:5\"");
        Path star = Files.writeString(scratch.resolve("a star.conf"), "network.topology = \"star:3\"");

        Sweeps.run(out, ring, star, "--vary=run.rounds=10,20", "--trials=1").expect(0);

        assertThat(Files.readAllLines(out.resolve("curves.csv")).get(0))
                .isEqualTo("scenario,run.rounds,cell,round,error_median,error_q25,error_q75,bytes_median");
        assertThat(rows(trials))
                .map(row -> row.get("scenario") + " " + row.get("sent") + " " + row.get("bytes"))
                .containsExactly("ring 100 7200", "ring 200 14400", "a star 40 2880", "a star 80 5760");
        assertThat(Reports.texts(out, "error-against-bytes")).contains("ring, rounds = 10", "a star, rounds = 20");
    }

    @Test
    void aPluginAlgorithmsSettingIsVariedAndItsSilenceShowsInTheBytes() throws IOException {
        Path plugin = Manual.saveBlock("algorithms.md", "class Trigger", scratch.resolve("Trigger.java"));
        String algorithms = "consensus,{type=Trigger, threshold=0},{type=Trigger, threshold=0.05}";

        Sweeps.run(out, "--plugin", plugin, "--vary=learning.algorithm=" + algorithms, "--trials=1")
                .expect(0);

        List<String> bytes = column(summary, "bytes_median");
        assertThat(bytes.subList(0, 2)).containsOnly("115200");
        assertThat(Long.valueOf(bytes.get(2))).isBetween(1L, 100_000L);
        assertThat(Reports.texts(out, "error-against-bytes"))
                .contains("consensus", "Trigger (threshold 0)", "Trigger (threshold 0.05)");
    }

    @Test
    void seedsThatLieCloserThanTheTrialsAreWarnedOf() throws IOException {
        String close = Sweeps.run(out, "--vary=run.seed=9,1,3", "--trials=3", "--rounds=5")
                .expect(0)
                .err();
        String apart = Sweeps.run(scratch.resolve("apart"), "--vary=run.seed=1,4", "--trials=3", "--rounds=5")
                .expect(0)
                .err();

        assertThat(close).contains("varying run.seed repeats trials", "1 and 3 share 1 of their 3");
        assertThat(column(trials, "error").get(5))
                .isEqualTo(column(trials, "error").get(6));
        assertThat(apart).isEmpty();
    }

    @Test
    void aKeyOfARuleIsLabelledByTheRulesType() throws IOException {
        Sweeps.run(out, "--set=links=[{type=loss}]", "--vary=links.0.probability=0,0.5", "--trials=1", "--rounds=5")
                .expect(0);

        assertThat(Reports.texts(out, "error-against-rounds")).contains("loss probability = 0.5");
    }

    @Test
    void aTrialHasTheSamePlantNoiseInEveryCell() throws IOException {
        // From equal starts every sensor is a copy of the centralized run, so only the noise can tell cells apart.
        Sweeps.run(out, "--set", "learning.initial=cost", "--vary", "network.topology=complete:1,ring:8", "--trials", 3)
                .expect(0);

        List<String> errors = column(trials, "error");
        assertThat(errors.subList(0, 3)).doesNotHaveDuplicates().isEqualTo(errors.subList(3, 6));
    }

    @Test
    void aTrialIsRepeatedAloneFromItsRowOrFromItsCellsFolder() throws IOException {
        String links = "links=[],[{type=loss, probability=0.3}, {type=delay, min=0, max=2}]";
        Sweeps.run(out, "--topology", "small-world:9:4:0.3", "--vary", links, "--trials", 3)
                .expect(0);
        Map<String, String> row = rows(trials).get(5);

        JsonNode fromRow = result("row", "--topology=small-world:9:4:0.3", "--set=links=" + row.get("links"), row);
        JsonNode fromCell = result("cell", out + "/cells/" + row.get("cell") + "/scenario.conf", "--threads=2", row);

        for (JsonNode result : List.of(fromRow, fromCell)) {
            assertThat(List.of("/error", "/averagedError", "/disagreement", "/estimate/costGap"))
                    .map(field -> result.at(field).asText())
                    .map(Double::valueOf)
                    .isEqualTo(List.of("error", "averaged_error", "disagreement", "cost_gap").stream()
                            .map(name -> Double.valueOf(row.get(name)))
                            .toList());
        }
    }

    private JsonNode result(String name, String first, String second, Map<String, String> row) throws IOException {
        Runs.qmesh("run", first, second, "--seed", row.get("seed"), "--out", scratch.resolve(name))
                .expect(0);
        return new ObjectMapper()
                .readTree(scratch.resolve(name + "/result.json").toFile());
    }

    @Test
    void trialsUseThePackedEngineUnlessToldAndGiveTheSameTableEitherWay() throws IOException {
        Path scenario = Files.writeString(scratch.resolve("actors.conf"), "run.engine = actors");
        Path other = scratch.resolve("other");

        Sweeps.run(out, "--trials", 5, "--threads", 1).expect(0);
        Sweeps.run(other, scenario, "--trials", 5, "--threads", 4).expect(0);

        assertThat(out.resolve("cells/0/scenario.conf")).content().contains("packed");
        assertThat(other.resolve("cells/0/scenario.conf")).content().contains("actors");
        assertThat(other.resolve("trials.csv")).hasSameBinaryContentAs(trials);
        assertThat(Reports.texts(out, "trials")).contains("error", "averaged error");
    }

    @Test
    void divergedAndInvalidCellsCostOnlyTheirOwnRowsAndStayInSight() throws IOException {
        String err = Sweeps.run(out, "--vary", "network.mixing=lazy,unit,lazzy", "--trials", 2)
                .expect(0)
                .err();

        assertThat(column(trials, "status"))
                .containsExactly("completed", "completed", "diverged", "diverged", "failed", "failed");
        assertThat(column(trials, "message").get(4)).contains("did you mean lazy?");
        assertThat(column(summary, "diverged_share")).containsExactly("0.0", "1.0", "0.0");
        assertThat(column(summary, "failed_share")).containsExactly("0.0", "0.0", "1.0");
        assertThat(column(summary, "error_median").subList(1, 3)).containsExactly("inf", "");
        assertThat(err).contains("with network.mixing=unit: ", "1 of 3 cells cannot run", "2 of 6 trials failed");
        assertThat(Reports.page(out))
                .contains("2 of 6 trials learned a stabilizing gain", "2 diverged", "2 trials failed: ");
        assertThat(Reports.figures(out)).contains("mishaps").containsAll(Reports.SINGLE_SHARES);
        assertThat(Reports.texts(out, "error")).contains("infinite", "lazy", "unit", "lazzy");
    }

    @Test
    void aRandomGraphThatIsDisconnectedForTheFirstSeedFailsOnlyThoseTrials() throws IOException {
        Sweeps.run(out, "--topology", "erdos-renyi:6:0.3", "--trials", 20, "--rounds", 5)
                .expect(0);
        long unlucky = 1 + column(trials, "status").indexOf("failed");
        Path later = scratch.resolve("later");

        Sweeps.run(later, "--topology", "erdos-renyi:6:0.3", "--trials", 20, "--rounds", 5, "--seed", unlucky)
                .expect(0);

        assertThat(column(later.resolve("trials.csv"), "status"))
                .startsWith("failed")
                .contains("completed");
        assertThat(column(later.resolve("trials.csv"), "message").get(0))
                .contains("disconnected")
                .isEqualTo(column(trials, "message").get((int) unlucky - 1));
    }

    @Test
    void aModelThatThrowsFailsItsOwnTrials() throws IOException {
        Path plugin = Files.writeString(scratch.resolve("Broken.java"), """
                public class Broken implements qmesh.fault.LinkModel {
                    public void transmit(qmesh.fault.Message message, qmesh.fault.Link link) {
                        throw new IllegalStateException("snapped");
                    }
                }
                """);

        String printed = Sweeps.run(out, "--plugin", plugin, "--vary", "links=[{type=Broken}],[]", "--trials", 2)
                .expect(0)
                .out();

        assertThat(printed).containsPattern("Broken\\S*\\s+failed ");

        assertThat(column(trials, "status")).containsExactly("failed", "failed", "completed", "completed");
        assertThat(column(trials, "message").get(0)).contains("Broken", "snapped");
    }

    @Test
    void formulasAreNeutralisedInTheTablesAndNumbersAreLeftAlone() throws IOException {
        Sweeps.run(out, "--vary", "plant.noise.0.mean=-0.5,=1+1,@a,-1+1,+1e-1", "--trials", 1)
                .expect(0);

        for (Path table : List.of(trials, summary)) {
            assertThat(column(table, "plant.noise.0.mean")).containsExactly("-0.5", "'=1+1", "'@a", "'-1+1", "+1e-1");
        }
        assertThat(Reports.texts(out, "error")).contains("=1+1");
    }

    @Test
    void cellsShareOneCopyOfALargeInput() throws IOException {
        Path samples = Files.writeString(scratch.resolve("w.csv"), "0.9\n1.1\n".repeat(10_000));

        Sweeps.run(out, "--set", "noise.samples=" + samples, "--vary", "run.rounds=5,6", "--trials", 1)
                .expect(0);

        assertThat(Files.isSameFile(out.resolve("cells/0/inputs/w.csv"), out.resolve("cells/1/inputs/w.csv")))
                .isTrue();
        assertThat(Files.isSameFile(out.resolve("cells/0/inputs/w.csv"), samples))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --trials=2 --vary=run.round=1,2                          | did you mean run.rounds?
            --trials=2 --vary=run.rounds=-1,many                     | no cell of the sweep is valid; with run.rounds=-1
            --trials=2 --vary=run.rounds=1 --vary=run.rounds=2       | names run.rounds twice
            --trials=2 conf/paper.conf conf/paper.conf               | conf/paper.conf is given twice
            --trials=2 conf/paper.conf conf/lossi.conf               | conf/lossi.conf: no such file
            --trials=0                                               | --trials must be at least 1
            --trials=2000000000 --vary=run.rounds=1,2                | the limit is 5,000,000
            --vary=run.rounds=1,2                                    | --trials
            """)
    void aSweepThatCannotRunIsRefusedBeforeAnythingIsWritten(String arguments, String message) {
        assertThat(Sweeps.run(out, (Object[]) arguments.split(" ")).expect(2).err())
                .contains(message);
        assertThat(out).doesNotExist();
    }

    @Test
    void averagingComesWithinAQuarterOfTheStatisticalFloor() throws IOException {
        Sweeps.run(out, "--rounds", 20_000, "--trials", 60).expect(0);

        Map<String, String> cell = rows(summary).get(0);
        assertThat(Double.valueOf(cell.get("averaged_error_rms"))).isBetween(0.75 * 0.0083, 1.25 * 0.0083);
        assertThat(Double.valueOf(cell.get("error_rms"))).isGreaterThan(2 * 0.0083);
    }
}
