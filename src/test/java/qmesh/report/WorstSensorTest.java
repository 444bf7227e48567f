package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;

class WorstSensorTest {
    private static final List<String> FOLLOWING = List.of("norms", "entries", "gain", "radius", "cost-gap", "response");

    @TempDir
    Path folder;

    @Test
    void oneSensorsGainThatFailsTurnsTheVerdictThoughTheMeanStabilizes() throws IOException {
        String out = Runs.tryRun(folder, "conf/partition.conf", "--rounds=900")
                .expect(0)
                .out();

        Runs.Folder run = new Runs.Folder(folder);
        assertThat(run.result().at("/estimate/stabilizing").asBoolean()).isTrue();
        assertThat(run.result().get("ownGains").toString())
                .contains("\"checked\":8,\"stabilizing\":7,\"worstSensor\":\"2\",\"worstCostGap\":null");
        assertThat(out)
                .containsPattern(
                        "^Completed.*\\s+stabilizing +no .* 1 of 8 .*\\s+worst sensor +2 .spectral radius 1.13");
        assertThat(Reports.page(folder))
                .contains(
                        "verdict bad",
                        "does not stabilize the plant at 1 of 8 sensors",
                        "sensor 2, whose own gain leaves a spectral radius of 1.13")
                .contains(
                        "qmesh run of partition.conf",
                        "<dd>consensus, with the safeguard",
                        "<dd>rows",
                        "(k + 2)^-0.6, at most 0.0625",
                        "<dd>metropolis",
                        "type = partition")
                .doesNotContain("verdict good", "learned gain stabilizes");
        assertThat(FOLLOWING)
                .extracting(figure -> colour(run, figure, "sensor 2 (worst gain)"))
                .containsOnly("#d55e00");
    }

    @Test
    void noOtherLineHasTheColourOfTheWorstOrOfAByzantineSensor() {
        Runs.Folder run = Runs.run(
                folder, "complete:6", "--set=sensors=[{type=byzantine, ids=[0], rounds=[0, 5]}]", "--rounds=30");

        String worst = "sensor " + run.result().at("/ownGains/worstSensor").asText() + " (worst gain)";
        assertThat(FOLLOWING)
                .allSatisfy(figure -> assertThat(
                                run.text("figures/" + figure + ".svg").split("#d55e00.*\\n<text[^>]*>")[1])
                        .startsWith(worst));
        assertThat(Stream.of(worst, "other sensors", "Byzantine").map(label -> colour(run, "norms", label)))
                .allMatch(colour -> colour.startsWith("#"))
                .doesNotHaveDuplicates();
        assertThat(run.text("figures/network.svg")).containsPattern(colour(run, "norms", "Byzantine") + "\"><title>0:");
    }

    @Test
    void itIsFollowedInANetworkTooLargeToTraceWhole() throws IOException {
        Runs.Folder run = Runs.run(
                folder,
                "torus:20x20",
                "--engine=packed",
                "--set=learning.weights=rows",
                "--set=links=[{type=partition, groups=[[102]]}]",
                "--rounds=400");

        assertThat(run.text("traces/norms.csv").lines().findFirst().orElseThrow())
                .doesNotContain(",102,");
        assertThat(Reports.page(folder)).contains("The worst is sensor 102");
        assertThat(run.text("traces/followed.csv")
                        .lines()
                        .filter(line -> line.matches("[234]\\d\\d,102,.*"))
                        .count())
                .isEqualTo(run.text("traces/followed.csv")
                        .lines()
                        .filter(line -> line.matches("[234]\\d\\d,,.*"))
                        .count())
                .isGreaterThan(10);
        for (String figure : List.of("norms", "entries", "gain", "radius", "network")) {
            assertThat(Reports.texts(folder, figure)).contains("sensor 102 (worst gain)");
        }
    }

    @Test
    void ofALargeEstimateTheRowsThatSetTheGainAreShown() throws IOException {
        Runs.run(folder, "conf/cart-pendulum.conf", "--rounds=20");

        assertThat(Reports.texts(folder, "entries"))
                .filteredOn(text -> text.matches("G\\d.*"))
                .containsExactly("G5,1", "G5,2", "G5,3", "G5,4", "G5,5");
        assertThat(Reports.page(folder)).contains("<dt>Steps</dt><dd>none");
    }

    @Test
    void aFaultThatEndsLateLeavesHalfOfTheAxisToTheRecovery() throws IOException {
        Runs.run(folder, "conf/partition.conf");

        assertThat(Reports.texts(folder, "error")).containsSubsequence("0", "500", "1000", "1500", "2000");
        assertThat(Reports.texts(folder, "recovery")).contains("rounds after round 1,000");
    }

    private static String colour(Runs.Folder run, String figure, String label) {
        Matcher key = Pattern.compile("stroke=\"(#\\w+)\".*\\n<text[^>]*>" + Pattern.quote(label))
                .matcher(run.text("figures/" + figure + ".svg"));
        return key.find() ? key.group(1) : figure + " lacks " + label;
    }
}
