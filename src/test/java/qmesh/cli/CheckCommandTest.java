package qmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;

class CheckCommandTest {
    private static final String CASES = "src/test/resources/cases/topologies/";

    @TempDir
    Path temp;

    @Test
    void aBadFileGetsItsLineAndTheOthersGoOn() {
        Runs.Outcome outcome = Runs.qmesh(
                        "check", "ring:4", CASES + "blank-end.graphml", CASES + "islands.edges", "complete:1", "--json")
                .expect(2);
        List<JsonNode> lines = outcome.out().lines().map(Runs::json).toList();

        assertThat(lines).extracting(line -> line.path("sensors").asInt()).containsExactly(4, 0, 5, 1);
        assertThat(lines.get(0).at("/mixing/contraction").asDouble()).isCloseTo(1.0 / 3, within(1e-12));
        assertThat(lines.get(1).fieldNames()).toIterable().containsExactly("file", "error");
        assertThat(lines.get(1).get("error").asText()).contains("line 5");
        assertThat(lines.get(2).get("components").asInt()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1);
    }

    @Test
    void settingsApplyToEveryFile() {
        JsonNode line = Runs.json(Runs.qmesh(
                        "check",
                        CASES + "positions.txt",
                        "--json",
                        "--set",
                        "network.radius=5",
                        "--set",
                        "network.mixing=unit")
                .expect(0)
                .out());

        assertThat(line.get("links").asInt()).isEqualTo(2);
        assertThat(line.at("/mixing/contraction").asDouble()).isEqualTo(2);
        assertThat(line.at("/mixing/roundsToTenth").isNull()).isTrue();
    }

    @Test
    void aScenarioIsValidatedButMayBeDisconnected() throws IOException {
        Files.copy(Path.of(CASES, "islands.edges"), temp.resolve("islands.edges"));
        Path scenario = Files.writeString(temp.resolve("A.CONF"), "network.topology = islands.edges");

        assertThat(Runs.qmesh("check", scenario).expect(0).out())
                .contains("5 sensors, 3 links, 2 components", "(x, y)");
        assertThat(Runs.qmesh("check", scenario, "--set", "run.rounds=-1")
                        .expect(2)
                        .err())
                .contains("run.rounds");
        assertThat(Runs.tryRun(temp.resolve("run"), scenario).expect(2).err()).contains("(x, y)");
    }

    @Test
    void theManualShowsWhatTheCommandPrints() throws IOException {
        assertThat(Files.readString(Path.of("docs/networks.md")))
                .contains(Runs.qmesh("check", "topologies/greenhouse.csv")
                        .expect(0)
                        .out()
                        .replace("\r", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"intel-lab/connectivity.txt", "k7/grenoble.k7.gz"})
    void aTestbedRunsWithItsMeasuredLoss(String name) {
        Path file = Path.of("../shared/data", name);
        assumeTrue(Files.exists(file), file + " is absent");

        Runs.Folder run = Runs.run(
                temp,
                file,
                "--rounds",
                1000,
                "--engine",
                "packed",
                "--set",
                "network.min-delivery=0.3",
                "--set",
                "network.components=largest",
                "--set",
                "learning.weights=rows",
                "--set",
                "links=[{type=measured}]");

        assertThat(run.number("/messages/dropped") / run.number("/messages/sent"))
                .isBetween(0.05, 0.7);
        assertThat(run.result().at("/estimate/stabilizing").asBoolean()).isTrue();
    }
}
