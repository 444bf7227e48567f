package qmesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected estimates come from a separate NumPy implementation. */
class ReplayTest {
    private static final Path CASES = Path.of("src/test/resources/cases/replay");

    static Stream<Object[]> cases() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            List<Path> all = folders.sorted().toList();
            assertThat(all).hasSize(12);
            return all.stream()
                    .flatMap(folder -> Stream.of("actors", "packed").map(engine -> new Object[] {folder, engine}));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aRecordedRunEndsWithTheExpectedEstimates(Path folder, String engine, @TempDir Path out) {
        List<JsonNode> actual = Runs.run(out, folder.resolve("scenario.conf"), "--engine", engine)
                .lines("estimates.jsonl");
        List<JsonNode> expected = new Runs.Folder(folder).lines("expected.jsonl");

        assertThat(actual).hasSameSizeAs(expected);
        for (int sensor = 0; sensor < expected.size(); sensor++) {
            double[] g = Runs.entries(expected.get(sensor).get("G"));
            double largest = Arrays.stream(g).map(Math::abs).max().orElseThrow();
            assertThat(actual.get(sensor).get("sensor"))
                    .isEqualTo(expected.get(sensor).get("sensor"));
            assertThat(Runs.entries(actual.get(sensor).get("G"))).containsExactly(g, within(1e-9 * largest));
        }
    }
}
