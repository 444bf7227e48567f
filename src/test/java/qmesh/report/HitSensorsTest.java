package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;

class HitSensorsTest {
    @TempDir
    Path folder;

    @Test
    void aLinkRuleHitsTheGroupsThatItCutsOffOrElseItsReceivers() {
        JsonNode faults = Runs.run(folder, "ring:8", "--rounds=2", """
                --set=links=[
                  {type = partition, groups = [[2, 3, 4]]}, {type = outage, between = [[0, 1]]},
                  {type = delay, by = 1, arcs = [[6, 7]]}, {type = loss, probability = 0.5, arcs = [[4, 5], [6, 5]]},
                  {type = loss, probability = 0.1}, {type = tap, arcs = [[0, 1]]}]""").result().get("faults");

        assertThat(faults)
                .extracting(fault -> fault.path("hit").toString().replace("\"", ""))
                .containsExactly("[2,3,4]", "[0,1]", "[7]", "[5]", "", "");
    }

    @Test
    void aPartitionOfMovingSensorsHitsItsSmallerSide() {
        JsonNode faults = Runs.run(
                        folder,
                        "waypoint:6:0.6:0.05",
                        "--rounds=2",
                        "--set=links=[{type = partition, groups = [[0, 4]]}, {type = partition, groups = [[3]]}]")
                .result()
                .get("faults");

        assertThat(faults).extracting(fault -> fault.get("hit").toString()).containsExactly("[\"0\",\"4\"]", "[\"3\"]");
    }

    @Test
    void aSensorThatHasRecoveredIsNamedAndPlottedInALargeNetwork() throws IOException {
        Runs.Folder run = Runs.run(
                folder,
                "torus:12x12",
                "--engine=packed",
                "--rounds=120",
                "--set=noise.sharing=independent",
                "--set=sensors=[{type = crash, ids = [77], rounds = [0, 20]}, {type = crash, ids = [5], rounds = [500, 600]}]");

        assertThat(run.result().at("/ownGains/worstSensor").asText()).isNotEqualTo("77");
        assertThat(Reports.page(folder))
                .containsPattern("hit sensor 77 in rounds 0 to 19. The error of sensor 77 was .* at the end")
                .doesNotContain("hit sensor 5");
        assertThat(Reports.texts(folder, "hit-sensors")).contains("sensor 77");
        assertThat(Reports.texts(folder, "gain")).contains("sensor 77 (hit by a fault)");
    }

    @Test
    void noPlotHasMoreThanFourSeriesAndOnlyOneSensorIsTheWorst() throws IOException {
        Runs.Folder run = Runs.run(
                folder,
                "ring:6",
                "--rounds=40",
                "--set=noise.sharing=independent",
                "--set=sensors=[{type = byzantine, ids = [0], rounds = [0, 3]},"
                        + " {type = crash, ids = [1, 2, 3, 4], rounds = [5, 9]}]");

        for (String figure : List.of("error", "norms", "hit-sensors", "recovery", "radius", "cost-gap", "response")) {
            assertThat(new Plot(folder, figure).labels())
                    .as(figure)
                    .filteredOn(label -> !label.equals("crash") && !label.equals("byzantine"))
                    .hasSizeBetween(2, 4);
        }
        String worst = run.result().at("/ownGains/worstSensor").asText();
        assertThat(Reports.page(folder)
                        .replaceAll(
                                "sensor W .worst gain.|worst is sensor W,|sensor W, the worst".replace("W", worst), ""))
                .doesNotContainIgnoringCase("worst");
    }
}
