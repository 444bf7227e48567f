package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;

/** The folders here were written by releases, and stand for what users keep. Never regenerate them. */
class StoredSweepTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    @TempDir
    Path copy;

    @Test
    void aSweepOfFormatOneIsReportedAndResumed() throws IOException {
        PathUtils.copyDirectory(STORED.resolve("format-1/sweep"), copy);
        Runs.Folder sweep = new Runs.Folder(copy);
        String trials = sweep.text("trials.csv");

        Runs.qmesh("report", copy).expect(0);
        Runs.qmesh("resume", copy).expect(0);

        assertThat(sweep.text("report.html")).contains("<svg");
        assertThat(sweep.text("trials.csv")).isEqualTo(trials).hasLineCount(5);
    }

    @Test
    void anInterruptedSweepOfFormatTwoEndsWithTheTablesOfAnUnbrokenOne() throws IOException {
        PathUtils.copyDirectory(STORED.resolve("format-2/sweep"), copy);

        Runs.qmesh("report", copy).expect(0);
        assertThat(copy.resolve("figures/error-against-bytes.svg")).isNotEmptyFile();
        assertThat(Sweeps.rows(copy.resolve("trials.csv"))).hasSize(2);
        assertThat(Runs.qmesh("resume", copy, "--engine", "packed").expect(0).err())
                .doesNotContain("warning");

        assertTablesOf("format-2", "trials.csv", "curves.csv");
    }

    @Test
    void aSweepOfFormatThreeThatLostATrialEndsWithTheTablesOfAnUnbrokenOne() throws IOException {
        PathUtils.copyDirectory(STORED.resolve("format-3/sweep"), copy);
        Path journal = copy.resolve("checkpoints/trials.log");
        Files.write(journal, Files.readAllLines(journal).stream().skip(1).toList());
        Files.delete(copy.resolve("trials.csv"));

        Runs.qmesh("resume", copy).expect(0);

        assertThat(copy.resolve("summary.tex")).isNotEmptyFile();
        assertTablesOf("format-3", "trials.csv", "curves.csv", "summary.csv");
    }

    private void assertTablesOf(String format, String... tables) throws IOException {
        for (String table : tables) {
            List<Map<String, String>> actual = Sweeps.rows(copy.resolve(table));
            List<Map<String, String>> expected =
                    Sweeps.rows(STORED.resolve(format + "/unbroken/sweep").resolve(table));
            assertThat(actual).hasSameSizeAs(expected);
            for (int row = 0; row < expected.size(); row++) {
                assertCells(actual.get(row), expected.get(row));
            }
        }
    }

    /** Errors rest on the reference, whose last digits depend on the processor. */
    private static void assertCells(Map<String, String> actual, Map<String, String> expected) {
        expected.forEach((column, text) -> {
            if (text.contains(".")) {
                assertThat(Double.parseDouble(actual.get(column)))
                        .as(column)
                        .isCloseTo(Double.parseDouble(text), withinPercentage(1e-4));
            } else {
                assertThat(actual).containsEntry(column, text);
            }
        });
    }
}
