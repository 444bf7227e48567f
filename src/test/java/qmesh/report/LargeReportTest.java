package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;

class LargeReportTest {
    @TempDir
    Path folder;

    @Test
    void aHundredThousandSensorsOverAMillionNoisyRoundsStayUnderFiveMegabytes() throws IOException {
        Path page = RunReport.write(new MadeUpRun(folder, 100_000, 3, 1_000_000).write(5000), Assertions::fail);

        assertThat(Files.size(page)).isLessThan(5_000_000);
        assertThat(Reports.page(folder)).contains("20 × 100, top left corner");
        assertThat(Reports.texts(folder, "network"))
                .contains("Part of the graph: 20,000 of 100,000 sensors, 40,000 of 300,000 links");
        assertThat(Reports.texts(folder, "norms")).contains("range of all 100,000");
    }

    @Test
    void thePieceOfALargeTorusIsDrawnInOnePiece() throws IOException {
        Runs.run(folder, "--topology", "torus:210x210", "--rounds", 0, "--engine", "packed");

        assertThat(Reports.page(folder)).contains(" of 44,100 sensors").doesNotContain("stub");
    }

    @Test
    void aDenseGraphWithATooltipOnEverySensorStaysUnderFiveMegabytes() throws IOException {
        Path page = RunReport.write(new MadeUpRun(folder, 1000, 50, 959).write(959), Assertions::fail);

        assertThat(Files.size(page)).isLessThan(5_000_000);
        assertThat(Reports.page(folder)).contains("<title>s999: error");
    }
}
