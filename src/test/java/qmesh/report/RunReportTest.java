package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Runs;

class RunReportTest {
    @TempDir
    Path scratch;

    @Test
    void theResponseOfASlowPlantGoesOnUntilItHasSettled(@TempDir Path out) {
        // Without inputs to speak of, the optimal loop shrinks the mean square by 0.9^2 a step, and 0.81^33 < 0.001.
        assertThat(responseRows(out, "A=0.9, B=1e-6")).hasSize(41);
        // 0.99^2 a step takes 344 steps.
        assertThat(responseRows(out, "A=0.99, B=1e-6")).hasSize(345);
        // An unstable plant that is dear to control is mirrored, to 1 / 1.02.
        List<String> rows = responseRows(out, "A=1.02, B=1e-3");
        assertThat(Double.parseDouble(rows.get(rows.size() - 1).split(",")[2])).isBetween(0.00096, 0.001);
    }

    @Test
    void aLongResponseHasAThousandStepsAndEndsTheCurvesThatRunAway(@TempDir Path out) {
        List<String> rows = responseRows(out, "A=\"[0.9999 0; 0 1.1]\", B=\"[0; 1]\", Q=\"eye(2)\"");
        assertThat(rows).hasSize(1001);
        // Without control the mean square is about 1.21^t / 2, which passes a million after step 76.
        assertThat(rows.stream().filter(row -> !row.split(",", -1)[3].isEmpty()))
                .hasSize(77);
    }

    private static List<String> responseRows(Path out, String dynamics) {
        return Runs.run(
                        out.resolve("run" + dynamics.hashCode()),
                        "--rounds",
                        5,
                        "--set",
                        "plant={Q=1, R=1, " + dynamics + "}")
                .text("traces/response.csv")
                .lines()
                .skip(1)
                .toList();
    }

    @Test
    void thePapersExampleOpensWithItsVerdictAndHasEveryFigure() throws IOException {
        Path out = run(0, "conf/paper.conf");

        String page = Reports.page(out);
        assertThat(page.substring(0, page.indexOf("<svg")))
                .contains("The learned gain stabilizes the plant", "Optimal gain K", "0.14576", "−1.2076", "Cost gap");
        assertThat(Reports.figures(out))
                .containsExactlyInAnyOrder(
                        "network",
                        "norms",
                        "entries",
                        "error",
                        "disagreement",
                        "response",
                        "gain",
                        "radius",
                        "cost-gap");
        assertThat(Reports.texts(out, "error")).contains("round k", "relative error", "centralized");
        assertThat(Reports.texts(out, "entries")).contains("G1,1", "G3,3", "G*");
        assertThat(Reports.texts(out, "response")).contains("learned gain", "optimal gain", "no control");
    }

    @Test
    void reportMakesTheSamePageAgainWithoutTheScenario() throws IOException {
        Path out = run(0);
        String before = Reports.page(out);
        for (String file : List.of("scenario.conf", "report.html", "figures/error.svg")) {
            Files.delete(out.resolve(file));
        }

        assertThat(Runs.qmesh("report", out).expect(0).out().strip()).endsWith("report.html");

        assertThat(Reports.page(out)).isEqualTo(before);
        assertThat(out.resolve("figures/error.svg")).exists();
    }

    @Test
    void aTableThatAnEditorHasPaddedGivesTheSamePage() throws IOException {
        Path out = run(0, "--rounds", 5);
        String before = Reports.page(out);
        Path metrics = out.resolve("metrics.csv");
        Files.writeString(
                metrics, "\ufeff" + Files.readString(metrics).replace(",", ", ").replace("\n", "\r\n,,\r\n"));

        RunReport.write(out, Assertions::fail);

        assertThat(Reports.page(out)).isEqualTo(before);
    }

    @Test
    void aDivergedRunIsShownWithItsCause() throws IOException {
        Path out = run(3, "--set", "network.mixing=unit");

        assertThat(Reports.page(out)).contains("The run diverged in round", "mixing");
        assertThat(Reports.texts(out, "norms")).contains("1012");
    }

    @Test
    void aPlantWithoutASolutionHasNoErrorFigure() throws IOException {
        Path out = run(0, "--set", "plant.noise.0.variance=1.2", "--rounds", 20);

        assertThat(Reports.page(out)).contains("No stabilizing solution").doesNotContain("Optimal gain K");
        assertThat(Reports.figures(out))
                .contains("norms", "entries", "disagreement")
                .doesNotContain("error");
    }

    @Test
    void oneSensorHasNeitherDisagreementNorDelivery() throws IOException {
        Path out = run(0, "--topology", "complete:1");

        assertThat(Reports.page(out)).contains("1 sensor · 0 links");
        assertThat(Reports.figures(out))
                .containsExactlyInAnyOrder(
                        "network", "norms", "entries", "error", "response", "gain", "radius", "cost-gap");
    }

    @Test
    void aRunOfNoRoundsSaysSo() throws IOException {
        assertThat(Reports.page(run(0, "--rounds", 0))).contains("No round was run");
    }

    @Test
    void anInterruptedRunIsDrawnAsFarAsItsResultGoes() throws IOException {
        Path out = run(0, "--rounds", 2000);
        edit(out.resolve("result.json"), "\"completed\"", "\"interrupted\"");
        edit(out.resolve("result.json"), "\"rounds\": 2000", "\"rounds\": 50");
        Files.writeString(out.resolve("metrics.csv"), Files.readString(out.resolve("metrics.csv")) + "2001,0.");

        RunReport.write(out, Assertions::fail);

        assertThat(Reports.page(out)).contains("The run was interrupted after round 50 of 2,000");
        assertThat(Reports.texts(out, "norms")).contains("50").doesNotContain("500");
    }

    @Test
    void faultsAreMarkedOnThePlotsAndByzantineSensorsOnTheGraph() throws IOException {
        Path out = run(
                0,
                "--set",
                "links=[{type=outage, rounds=[50, 80]}, {type=outage, rounds=[500, 600]}]",
                "--set",
                "sensors=[{type=byzantine, ids=[0], attack=constant, scale=2}]");

        assertThat(Reports.page(out)).contains("<dt>Fault links.0</dt><dd>type = outage, rounds = [50, 80]");
        assertThat(Reports.texts(out, "error")).containsOnlyOnce("outage", "byzantine");
        assertThat(Reports.texts(out, "network")).contains("Byzantine sensor");
        assertThat(Reports.texts(out, "entries")).anyMatch(text -> text.matches("sensor [123] .worst gain."));
    }

    @Test
    void aOneWayOutageColoursOnlyTheHalfOfTheLinkNextToItsReceiver() throws IOException {
        Path out = run(0, "--topology", "path:2", "--set", "links=[{type=outage, arcs=[[0, 1]]}]");

        // Sensor 0 is on the left, and the lightest colour stands for no delivery.
        assertThat(Files.readString(out.resolve("figures/delivery.svg")))
                .containsPattern("M240 82L454 82\"[^>]*#fabd2b")
                .containsPattern("M240 82L26 82\"[^>]*#16247d");
    }

    @Test
    void theLinksThatCloseATorusDoNotCoverItsRows() throws IOException {
        Path out = run(0, "--topology", "torus:4x4", "--rounds", 1);

        String links = Files.readAllLines(out.resolve("figures/network.svg")).stream()
                .filter(line -> line.contains("#b4b4b4"))
                .findFirst()
                .orElseThrow();
        assertThat(Pattern.compile("M([\\d.]+) ([\\d.]+)L([\\d.]+) ([\\d.]+)")
                        .matcher(links)
                        .results())
                .map(line -> Math.round(length(line, 1) + length(line, 2)))
                .hasSize(24 + 2 * 8)
                .containsOnly(116L, 14L);
    }

    private static double length(MatchResult line, int axis) {
        return Math.abs(Double.parseDouble(line.group(axis)) - Double.parseDouble(line.group(axis + 2)));
    }

    @Test
    void namesThatLookLikeMarkupOrFormulasStayText() throws IOException {
        Path out = run(0, Files.writeString(scratch.resolve("<i>.edges"), "</script><b> =1+1\n=1+1 c&d\n"));

        assertThat(Reports.page(out))
                .contains("&lt;/script&gt;&lt;b&gt;", "&lt;i&gt;.edges")
                .doesNotContain("<b>", "<i>");
        assertThat(Reports.texts(out, "network")).contains("</script><b>", "=1+1", "c&d");
        assertThat(String.join(",", Reports.texts(out, "norms")))
                .containsPattern("sensor (</script><b>|=1\\+1|c&d) .worst");
        try (Stream<Path> files = Files.walk(out)) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")))
                    .isNotEmpty()
                    .allSatisfy(table -> assertThat(table).content().doesNotContain("=1+1"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            result.json | "format": 3 | "format": 4 | result.json has format 4, which needs a newer release
            result.json | "status":   | status      | result.json, line 3: this is not JSON
            metrics.csv | round,      | step,       | metrics.csv, line 2: there is no column round
            metrics.csv | round,      | round,more, | metrics.csv, line 2: it has 6 fields, and the header 7
            """)
    void aDamagedFileIsNamed(String file, String text, String damage, String message) throws IOException {
        Path out = run(0, "--rounds", 3);
        edit(out.resolve(file), text, damage);

        assertThat(Runs.qmesh("report", out).expect(2).err()).contains(message);
    }

    @Test
    void aFolderWithoutResultsIsRefusedAndLeftAlone() {
        assertThat(Runs.qmesh("report", scratch).expect(2).err()).contains("neither result.json nor sweep.json");
        assertThat(Runs.qmesh("report", scratch.resolve("absent")).expect(2).err())
                .contains("no such folder");
        assertThat(scratch).isEmptyDirectory();
    }

    private Path run(int exitCode, Object... arguments) {
        Path out = scratch.resolve("out");
        Runs.qmesh(Stream.concat(Stream.of("run", "--out", out), Stream.of(arguments))
                        .toArray())
                .expect(exitCode);
        return out;
    }

    private static void edit(Path file, String text, String replacement) throws IOException {
        assertThat(file).content().contains(text);
        Files.writeString(file, Files.readString(file).replace(text, replacement));
    }
}
