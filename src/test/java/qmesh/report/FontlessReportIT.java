package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Processes;

class FontlessReportIT {
    @Test
    void aReportLoadsNeitherFontsNorAWindowToolkitNorND4J(@TempDir Path folder) throws Exception {
        new MadeUpRun(folder.resolve("run"), 70, 1, 20).write(20);
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classpath = System.getProperty("java.class.path");

        try (Processes processes = new Processes(folder)) {
            String loaded = processes
                    .start(Map.of(), java, "-verbose:class", "-cp", classpath, "qmesh.cli.Main", "report", "run")
                    .await()
                    .expect(0)
                    .out();

            assertThat(loaded.lines().filter(line -> line.contains("qmesh.report.chart.write.SvgChart ")))
                    .isNotEmpty();
            assertThat(loaded.lines().filter(line -> line.matches(".*(FontManager|SunToolkit|org\\.nd4j).*")))
                    .isEmpty();
        }
        assertThat(Reports.figures(folder.resolve("run"))).hasSize(7);
    }
}
