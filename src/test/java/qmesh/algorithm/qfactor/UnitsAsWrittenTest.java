package qmesh.algorithm.qfactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;

/** A badly scaled plant with a singular cost, one of whose sensors returns to its start in round 28. */
class UnitsAsWrittenTest {
    /** Release 0.2.0 wrote this run of 20 rounds. Its traces and pages are left out. */
    private static final Path STORED = Path.of("src/test/resources/cases/odd-units-by-0.2.0");

    /** The error with which that release resumes it to round 40. */
    private static final double RELEASED_ERROR = 41543.57494946519;

    @TempDir
    Path folder;

    @Test
    void aStoredRunResumesToItsOwnNumbersAndSoDoItsReruns() throws IOException {
        PathUtils.copyDirectory(STORED, folder);

        Runs.qmesh("resume", folder, "--rounds=40").expect(0);

        Runs.Folder run = new Runs.Folder(folder);
        assertThat(run.number("/error")).isCloseTo(RELEASED_ERROR, withinPercentage(1e-7));
        assertThat(run.result().get("finding").asText()).contains("The cause is the plant's units");
    }

    @Test
    void aNewRunStoresThatItsUnitsAreBalanced() {
        Runs.Folder run = Runs.run(folder, "--rounds=0");

        assertThat(run.text("scenario.conf")).contains("units = \"any\"");
    }
}
