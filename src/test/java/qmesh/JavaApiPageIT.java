package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example in the manual is run as it stands. */
class JavaApiPageIT {
    @Test
    void theExampleLearnsAStabilizingGain(@TempDir Path folder) throws Exception {
        Path source = Manual.saveBlock("api.md", "class Example", folder.resolve("Example.java"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");

        try (Processes processes = new Processes(folder)) {
            String out = processes
                    .start(Map.of(), java, "-cp", System.getProperty("java.class.path"), source)
                    .await()
                    .expect(0)
                    .out();

            assertThat(out).contains("learned [[", "stabilizing: true", "8 sensors stabilize", "100 rounds: [[");
        }
    }
}
