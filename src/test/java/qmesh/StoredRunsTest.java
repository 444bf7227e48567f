package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The folders here were written by releases, and stand for what users keep. Never regenerate them. */
class StoredRunsTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/stored/format-1");
    private static final Path FORMAT_2 = Path.of("src/test/resources/stored/format-2");
    private static final Path FORMAT_3 = Path.of("src/test/resources/stored/format-3");

    @TempDir
    Path copy;

    @ParameterizedTest
    @ValueSource(strings = {"actors", "packed"})
    void aRunOfFormatOneIsReportedAndGoesOnToTheEstimatesThatItsReleaseGave(String engine) throws IOException {
        PathUtils.copyDirectory(FORMAT_1.resolve("run"), copy);
        Runs.Folder run = new Runs.Folder(copy);
        String earlierRows = run.text("metrics.csv");

        Runs.qmesh("report", copy).expect(0);
        assertThat(run.text("report.html")).contains("<svg");
        Runs.qmesh("resume", copy, "--rounds", 60, "--engine", engine).expect(0);

        Runs.Folder expected = new Runs.Folder(FORMAT_1.resolve("after-60-rounds"));
        assertThat(run.number("/resumedFrom")).isEqualTo(30);
        assertThat(run.text("estimates.jsonl")).isEqualTo(expected.text("estimates.jsonl"));
        ObjectNode messages = (ObjectNode) expected.result().get("messages");
        assertThat(run.result().get("messages"))
                .isEqualTo(messages.put("bytes", 72 * messages.get("sent").asInt()));
        assertThat(run.result().at("/averaged/G")).isEqualTo(expected.result().at("/averaged/G"));
        assertThat(run.text("metrics.csv")).startsWith(earlierRows).hasLineCount(8);
    }

    /** Between them they hold the state of algorithms, plugins, moving links and messages in flight. */
    @ParameterizedTest
    @CsvSource({"moving, actors", "moving, packed", "contacts, actors", "contacts, packed"})
    void aRunOfFormatTwoIsReportedAndGoesOnAsAnUnbrokenOneDid(String name, String engine) throws IOException {
        PathUtils.copyDirectory(FORMAT_2.resolve(name), copy);
        Runs.Folder run = new Runs.Folder(copy);
        String earlierRows = run.text("metrics.csv");

        assertThat(Runs.qmesh("report", copy).expect(0).err()).isEmpty();
        assertThat(run.text("report.html")).contains("<svg");
        assertThat(copy.resolve("player.html")).isNotEmptyFile();
        Runs.qmesh("resume", copy, "--rounds", 60, "--engine", engine).expect(0);

        Runs.Folder expected = new Runs.Folder(FORMAT_2.resolve("unbroken").resolve(name));
        assertThat(run.number("/resumedFrom")).isEqualTo(30);
        run.assertEstimatesNear(expected.path().resolve("estimates.jsonl"));
        assertThat(run.result().get("messages")).isEqualTo(expected.result().get("messages"));
        assertThat(run.text("metrics.csv")).startsWith(earlierRows).hasLineCount(8);
    }

    /** Between them they hold copies of the plant, a spread, a log, state for each neighbour, recorded values and a tap. */
    @ParameterizedTest
    @CsvSource({"closed-loop, actors", "closed-loop, packed", "log, packed", "matrices, actors", "matrices, packed"})
    void aRunOfFormatThreeIsReportedAndGoesOnAsAnUnbrokenOneDid(String name, String engine) throws IOException {
        PathUtils.copyDirectory(FORMAT_3.resolve(name), copy);
        Runs.Folder run = new Runs.Folder(copy);
        String earlierRows = run.text("metrics.csv");

        Runs.qmesh("report", copy).expect(0);
        assertThat(run.text("report.html")).contains("<svg");
        Runs.qmesh("resume", copy, "--rounds", 60, "--engine", engine).expect(0);

        Runs.Folder expected = new Runs.Folder(FORMAT_3.resolve("unbroken").resolve(name));
        assertThat(run.number("/resumedFrom")).isEqualTo(30);
        run.assertEstimatesNear(expected.path().resolve("estimates.jsonl"));
        assertThat(run.result().get("messages")).isEqualTo(expected.result().get("messages"));
        assertThat(run.text("metrics.csv")).startsWith(earlierRows).hasLineCount(8);
        if (name.equals("matrices")) {
            assertThat(copy.resolve("traces/tap-0.npy"))
                    .hasSameBinaryContentAs(expected.path().resolve("tap-0.npy"));
            assertThat(lastColumn(run)).isEqualTo(lastColumn(expected)).startsWith("user_lag");
        }
    }

    private static List<String> lastColumn(Runs.Folder run) {
        return run.text("metrics.csv")
                .lines()
                .map(row -> row.substring(row.lastIndexOf(',') + 1))
                .toList();
    }
}
