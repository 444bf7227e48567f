package qmesh.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static qmesh.scenario.read.Loading.firstMatrix;
import static qmesh.scenario.read.Loading.from;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.with;
import static qmesh.scenario.read.Loading.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Manual;
import qmesh.Runs;
import qmesh.Runs.Folder;
import qmesh.plant.NoiseStream;
import qmesh.scenario.Scenario;
import qmesh.scenario.settings.JsonScenario;
import qmesh.store.StoredScenario;

/** plant.mat and plant.npz hold the paper's A, B (as a vector), Q and R, a zero S, and some recordings. */
class StoredPlantsTest {
    private static final String FILES = "src/test/resources/arrays/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plant.mat", "plant.npz"})
    void aFileFillsTheKeysThatAreLeftOutAndNothingOfTheDefaultPlantRemains(String name) {
        Scenario scenario = with("plant.R=5", "plant.file=" + FILES + name);
        assertThat(firstMatrix(scenario)).containsExactly(0.2, 0, 0.7, 0, 0.6, 0.3);
        assertThat(scenario.plant().cost()).containsExactly(0.4, 0, 0, 0, 0.7, 0, 0, 0, 5);
        assertThat(scenario.warnings()).isEmpty();
    }

    @Test
    void aStructMayHoldThePlantAndWhatIsMissingListsWhatIsThere() {
        String model = "plant.file=" + FILES + "plant.mat:model";
        assertThat(firstMatrix(with(model, "plant.R=1"))).containsExactly(0.5, 2);
        refusal(() -> with(model)).contains("plant.R: is missing", "plant.mat:model holds A, B, Q");
        refusal(() -> with("plant.file=" + FILES + "plant.npz", "plant.Q=1")).contains("plant.A (from plant.file)");
        refusal(() -> with("plant.file=A.csv")).contains("plant.file", ".mat or .npz");
        assertThat(from(Path.of("conf/paper.conf"), model).warnings()).anyMatch(text -> text.contains("plant.file"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plant.mat:rounds", "plant.mat:pages", "plant.npz:rounds", "plant.npz:pages"})
    void recordedMatricesMayHaveTheirRoundsFirstOrLastAndTakeADelay(String array) {
        Scenario scenario = with("plant={Q=\"eye(2)\", R=1, delay=1}", "noise.matrices=" + FILES + array);
        assertThat(scenario.run().rounds()).isEqualTo(4);
        double[] u = new double[12];
        try (NoiseStream stream = scenario.plant().dynamics().open(0, 2)) {
            stream.next(u);
        }
        assertThat(Arrays.stream(u).map(entry -> 32 * entry))
                .containsExactly(12.0, 13.0, 14.0, 0.0, 15.0, 16.0, 17.0, 0.0, 0.0, 0.0, 0.0, 32.0);
        assertThat(Arrays.stream(scenario.plant().dynamics().moments().factors().get(0))
                        .map(entry -> 32 * entry))
                .containsExactly(9.0, 10.0, 11.0, 0.0, 12.0, 13.0, 14.0, 0.0, 0.0, 0.0, 0.0, 32.0);

        StoredScenario.writeForWorker(scenario.archive(), folder);
        assertThat(from(folder.resolve("scenario.conf")).plant().cost())
                .isEqualTo(scenario.plant().cost());
    }

    @Test
    void aContinuousPlantAndItsTermsAreSampledBeforeTheyAreDelayed() {
        Scenario scenario = with(
                "plant={A=-2, B=3, Q=7, R=5, sample-time=0.5, delay=1, noise=[{A=1, law=uniform, low=0.1, high=0.1}]}");
        double decay = Math.exp(-1.9 * 0.5);
        assertThat(firstMatrix(scenario))
                .containsExactly(new double[] {decay, 3 * (1 - decay) / 1.9, 0, 0, 0, 1}, within(1e-15));
        assertThat(scenario.plant().cost()).containsExactly(7, 0, 0, 0, 0, 0, 0, 0, 5);
    }

    @Test
    void aSampleTimeThatCannotBeUsedIsRefused() {
        refusal(() -> with("plant.sample-time=0")).contains("plant.sample-time", "above 0");
        refusal(() -> with("plant.sample-time=1e300")).contains("plant.sample-time", "too long");
        refusal(() -> with("plant.sample-time=1", "noise.matrices=u.csv")).contains("noise.matrices", "discrete-time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plant.mat", "plant.npz"})
    void aRunKeepsOneCopyOfTheFileAndResumesWithoutTheOriginal(String name) throws IOException {
        Path file = Files.copy(Path.of(FILES, name), folder.resolve(name));
        Path scenario = write(folder.resolve("s.json"), """
                {"plant": {"file": "%s", "noise": [{"A": "%<s:A1"}], "sample-time": 0.1, "delay": 1},
                 "noise": {"samples": "%<s:w"}, "links": [{"type": "loss", "probability": 0.5}],
                 "learning": {"weights": "rows", "average-from": 0.75}}""".formatted(name));
        Folder whole = Runs.run(folder.resolve("whole"), scenario);
        Folder part = Runs.run(folder.resolve("part"), scenario, "--rounds", 2);
        Files.delete(file);

        Runs.qmesh("resume", part.path(), "--rounds", 4).expect(0);

        part.assertSameAs(whole);
        assertThat(part.path().resolve("inputs").toFile().list()).containsExactly(name);
        assertThat(from(part.path().resolve("scenario.conf")).warnings())
                .noneMatch(text -> text.contains("plant.file"));
    }

    @Test
    void theManualsExampleLoads() throws IOException {
        Files.copy(Path.of(FILES, "plant.mat"), folder.resolve("plant.mat"));
        Scenario scenario = from(Manual.saveBlock("plants.md", "plant.mat:B", folder.resolve("s.conf")));
        double deviation = Math.sqrt(0.05);
        assertThat(scenario.plant().dynamics().moments().factors().get(1))
                .containsExactly(0, 0, 0.7 * deviation, 0, 0, 0.3 * deviation);
    }

    @ParameterizedTest
    @ValueSource(strings = {"continuous", "input-delay"})
    void theExampleScenariosLearnTheirGains(String name) {
        Folder run = Runs.run(folder, "conf/" + name + ".conf", "--engine", "packed");
        assertThat(run.events("warning")).isEmpty();
        assertThat(run.number("/error")).isLessThan(0.03);
        assertThat(run.number("/ownGains/stabilizing")).isEqualTo(6);
    }

    @Test
    void theCdPlayerIsSolved() {
        Path file = Path.of("../shared/data/plants/CDplayer.mat");
        assumeTrue(Files.exists(file), file + " is absent");
        JsonNode solution = Runs.json(Runs.qmesh(
                        "solve",
                        file,
                        "--json",
                        "--set=plant.sample-time=1e-4",
                        "--set=plant.Q=eye(120)",
                        "--set=plant.R=eye(2)")
                .expect(0)
                .out());
        assertThat(solution.get("residual").asDouble()).isLessThan(1e-9);
        // From SciPy's expm and solve_discrete_are.
        assertThat(solution.get("spectralRadius").asDouble()).isCloseTo(0.999995129957, within(1e-10));
        assertThat(Arrays.stream(Runs.entries(solution.get("K"))).sum()).isCloseTo(0.925604008, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "true | {}",
                "true | {'links': []}",
                "true | {'links': [{'type': 'outage', 'from': [0], 'to': [1]}]}",
                "true | {'network': {'topology': 'ring:8', 'columns': {'source': 1}}, 'sensors': []}",
                "true | {'netwrok': {}, 'run': {}}",
                "true | {'run': {'rounds': }}",
                "false | {'links': [{'source': 0, 'target': 1, 'type': 'radio'}]}",
                "false | {'sensors': [{'id': 0}], 'links': [{'from': 0, 'to': 1}]}",
                "false | {'links': [[0, 1]]}",
                "false | {'links': [], 'nodes': []}",
                "false | {'network': {'nodes': [], 'links': []}}",
                "false | {'title': 'x'}",
                "false | [{'run': 1}]"
            })
    void jsonIsAScenarioByItsKeys(boolean expected, String text) {
        Path file = write(folder.resolve("f.json"), text.replace('\'', '"'));
        assertThat(JsonScenario.isScenario(file.toString())).isEqualTo(expected);
    }
}
