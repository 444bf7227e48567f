package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Runs;
import qmesh.report.chart.ColorBar;
import qmesh.report.chart.GraphDrawing;
import qmesh.report.chart.Scale;
import qmesh.report.chart.write.FigureFile;

class NetworkFiguresTest {
    @TempDir
    Path temp;

    @Test
    void anArrowPointsAtTheReceiverOfEachOneWayLink() throws IOException {
        Path edges = Files.writeString(temp.resolve("net.edges"), "a b\nb a\nb c\nc a\n");
        Runs.Folder run = Runs.run(
                temp.resolve("run"),
                edges,
                "--set=network.directed=true",
                "--set=links=[{type=loss, probability=0.5}]",
                "--rounds=3");

        String svg = run.text("figures/network.svg");
        List<double[]> tips = points(svg.lines()
                .filter(line -> line.contains("fill=\"#b4b4b4\""))
                .findFirst()
                .orElseThrow());
        assertThat(tips).map(tip -> nearestSensor(svg, tip)).containsExactlyInAnyOrder("c", "a");
        assertThat(Reports.page(run.path()))
                .contains("An arrow marks", "Incoming links")
                .doesNotContain("Part of the graph");
        assertThat(run.text("figures/delivery.svg")).doesNotContain("stroke=\"#8c8c8c\"");
    }

    @Test
    void aRunThatLostNothingHasNoDeliveryPlotButKeepsOneThatItHad() throws IOException {
        Runs.Folder run = Runs.run(temp, "--rounds=3");
        Path delivery = temp.resolve("figures/delivery.svg");
        assertThat(delivery).doesNotExist();
        Files.writeString(delivery, "<svg/>");

        Runs.qmesh("report", temp).expect(0);

        assertThat(delivery).hasContent("<svg/>");
        assertThat(run.text("report.html")).doesNotContain("delivery.svg");
    }

    @Test
    void theLinksOfATraceAreAsDarkAsTheyAreBusyAndOneThatTheRunNeverReachesIsLeftOut() throws IOException {
        Path trace = Files.writeString(temp.resolve("contacts.csv"), "start,end,a,b\n0,8,p,q\n2,4,q,r\n50,60,p,r\n");
        Runs.Folder run = Runs.run(
                temp.resolve("run"),
                trace,
                "--set=network.format=contacts",
                "--set=network.seconds-per-round=1",
                "--rounds=10");

        String svg = run.text("figures/network.svg");
        assertThat(svg.lines()
                        .filter(line -> line.contains("stroke=\"#222222\" stroke-"))
                        .limit(2))
                .satisfiesExactly(
                        busy -> assertThat(busy).doesNotContain("opacity"),
                        rare -> assertThat(rare).contains("stroke-opacity=\"0.2"))
                .map(link -> points(link).stream()
                        .map(start -> nearestSensor(svg, start))
                        .toList())
                .containsExactly(List.of("p"), List.of("q"));
        assertThat(Reports.page(run.path()))
                .contains("3 links in all", "1 that carried none is left out")
                .doesNotContain("Part of the graph");
    }

    @ParameterizedTest
    @CsvSource({"0.0101, 0.01021", "0.011, 0.019", "0.06, 0.7", "0.3, 9", "1e-9, 1e9", "2e20, 8e20"})
    void aColourBarHasAtLeastThreeDifferentTicks(double low, double high) {
        String svg = new GraphDrawing(new double[] {0, 0, 1, 1})
                .picture("", new ColorBar("", Scale.LOG, low, high, false), "", false)
                .writtenAs(FigureFile.SVG);

        assertThat(svg.lines()
                        .filter(line -> line.matches("<text[^>]*>\\d.*"))
                        .map(line -> line.substring(line.indexOf('>'))))
                .hasSizeGreaterThanOrEqualTo(3)
                .doesNotHaveDuplicates();
    }

    /** Where each piece of a path starts. */
    private static List<double[]> points(String path) {
        return Pattern.compile("M([\\d.]+) ([\\d.]+)")
                .matcher(path)
                .results()
                .map(start -> new double[] {Double.parseDouble(start.group(1)), Double.parseDouble(start.group(2))})
                .toList();
    }

    private static String nearestSensor(String svg, double[] point) {
        return svg.lines()
                .filter(line -> line.contains(": error "))
                .filter(node -> Math.hypot(
                                points(node).get(0)[0] - point[0], points(node).get(0)[1] - point[1])
                        < 20)
                .map(node -> node.replaceAll(".*<title>(\\w+):.*", "$1"))
                .findFirst()
                .orElse("none");
    }
}
