package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
            assertThat(all).hasSizeGreaterThanOrEqualTo(12);
            return all.stream()
                    .flatMap(folder -> Stream.of("actors", "packed").map(engine -> new Object[] {folder, engine}));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aRecordedRunEndsWithTheExpectedEstimates(Path folder, String engine, @TempDir Path out) {
        // A regression on a short log magnifies round-off.
        double share = Files.exists(folder.resolve("log1.csv")) ? 1e-7 : 1e-9;
        List<Object> arguments = new ArrayList<>(List.of(folder.resolve("scenario.conf"), "--engine", engine));
        if (folder.getFileName().toString().startsWith("momentum")) {
            arguments.addAll(
                    List.of("--plugin=src/bench/java/study/Momentum.java", "--set=learning.algorithm=study.Momentum"));
        }
        Runs.run(out, arguments.toArray()).assertEstimatesNear(folder.resolve("expected.jsonl"), share);
    }
}
