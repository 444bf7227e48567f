package qmesh.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static qmesh.scenario.read.Loading.from;
import static qmesh.scenario.read.Loading.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.scenario.Scenario;
import qmesh.store.StoredScenario;

/**
 * Release 0.2.0 wrote these folders and their expected results, from files that are now read otherwise or asked about.
 * They were then cut back to what a killed process leaves. Never regenerate them.
 */
class StoredReadingTest {
    private static final Path STORED = Path.of("src/test/resources/cases/misread-by-0.2.0");
    private static final Path CASES = Path.of("src/test/resources/cases/misread");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"fixes", "weights"})
    void aRunGoesOnWithTheReadingThatItHad(String name) throws IOException {
        PathUtils.copyDirectory(STORED.resolve(name), folder);

        Runs.qmesh("resume", folder, "--rounds", 12).expect(0);

        new Runs.Folder(folder).assertEstimatesNear(STORED.resolve(name + "-after-12-rounds.jsonl"));
    }

    @Test
    void aSweepGoesOnWithTheReadingsThatItHad() throws IOException {
        PathUtils.copyDirectory(STORED.resolve("sweep"), folder);

        Runs.qmesh("resume", folder).expect(0);

        List<String> expected = Files.readAllLines(STORED.resolve("sweep-trials.csv"));
        List<String> actual = Files.readAllLines(folder.resolve("trials.csv"));
        assertThat(actual).hasSize(7);
        for (int row = 1; row < expected.size(); row++) {
            assertThat(Double.parseDouble(actual.get(row).split(",")[4]))
                    .as(expected.get(row))
                    .isCloseTo(Double.parseDouble(expected.get(row).split(",")[4]), withinPercentage(1e-4));
        }
    }

    @Test
    void aFolderOfFormatOneKeepsItsReadingToo() throws IOException {
        PathUtils.copyDirectory(Path.of("src/test/resources/stored/format-1/negative-ids/run"), folder);
        Files.copy(
                CASES.resolve("r-sorted-edges.txt"),
                folder.resolve("inputs/ring.txt"),
                StandardCopyOption.REPLACE_EXISTING);

        assertThat(links(folder.resolve("scenario.conf"), "network.components=all"))
                .isZero();
        assertThat(links(folder.resolve("scenario.conf"), "run.reader=0.3")).isEqualTo(6);
    }

    @Test
    void theOldReadingTravelsWithCopiesOfTheScenarioAndItsQuestionIsAWarning() {
        Scenario stored = from(STORED.resolve("fixes/scenario.conf"));
        assertThat(stored.warnings()).anyMatch(warning -> warning.contains("network.columns"));

        StoredScenario.writeForWorker(stored.archive(), folder.resolve("worker"));
        StoredScenario.write(stored.archive(), folder.resolve("repeat"));

        assertThat(links(folder.resolve("worker/scenario.conf"))).isEqualTo(41);
        assertThat(links(folder.resolve("repeat/scenario.conf"))).isEqualTo(41);
    }

    @Test
    void aNewFileAndANewFolderAreReadByTodaysRules() {
        Path stored = STORED.resolve("fixes/scenario.conf");
        refusal(() -> from(stored, "network.topology=" + CASES.resolve("gps-row-id.csv")))
                .contains("To settle it");

        StoredScenario.write(
                Runs.scenario("network.topology=" + CASES.resolve("r-sorted-edges.txt"))
                        .archive(),
                folder);

        assertThat(links(folder.resolve("scenario.conf"))).isEqualTo(6);
    }

    private static int links(Path scenario, String... settings) {
        return from(scenario, settings).graph().topology().links();
    }
}
