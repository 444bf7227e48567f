package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** A program that has excluded Logback, and has no more of Jackson than the library brings. */
class OtherLoggerTest {
    public static final class Program {
        public static void main(String[] arguments) {
            Result result = Simulation.paper().rounds(5).run(Path.of("out"));
            System.out.println(LoggerFactory.getILoggerFactory().getClass().getSimpleName() + " "
                    + result.learned().k().length());
        }
    }

    @Test
    void theLibraryRunsIntoAFolderUnderAnotherSlf4jProvider(@TempDir Path folder) throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> !jar.matches(".*(logback-|jackson-databind|jackson-annotations).*"))
                .collect(Collectors.joining(File.pathSeparator));
        try (Processes processes = new Processes(folder)) {
            var outcome = processes
                    .start(
                            Map.of(),
                            Path.of(System.getProperty("java.home"), "bin", "java"),
                            "-XX:TieredStopAtLevel=1",
                            "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
                            "-cp",
                            classPath,
                            Program.class.getName())
                    .await();

            assertThat(outcome.expect(0).out()).contains("NOPLoggerFactory 2");
        }
        assertThat(new Runs.Folder(folder.resolve("out")).events("round")).hasSize(5);
    }
}
