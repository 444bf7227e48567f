package qmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;

class CommandsTest {
    @TempDir
    Path temp;

    @Test
    void thePapersRunEndsWithTheLearnedGainBesideTheOptimalOne() {
        Runs.Outcome outcome = Runs.tryRun(temp, "conf/paper.conf").expect(0);

        assertThat(outcome.out())
                .contains("200 rounds, 4 sensors", "learned K", "0.145755", "-1.20760", "cost gap", "disagreement")
                .containsPattern("stabilizing +yes");
        assertThat(outcome.err()).isEmpty();
        assertThat(new Runs.Folder(temp).number("/error")).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"identity", "rows"})
    void aRealNetworkOfFortySensorsLearnsAStabilizingGain(String weights) {
        Path geant = Path.of("../shared/data/zoo/Geant2012.graphml");
        assumeTrue(Files.exists(geant), "the Topology Zoo's files are not at ../shared/data");

        Runs.Folder run = Runs.run(temp, geant, "--rounds", 20_000, "--set", "learning.weights=" + weights);

        assertThat(run.number("/error")).isLessThan(0.08);
        assertThat(run.result().at("/estimate/stabilizing").asBoolean()).isTrue();
    }

    @Test
    void solvePrintsTheReferenceOrAVerdict() {
        JsonNode solution = Runs.json(Runs.qmesh("solve", "--json").expect(0).out());

        assertThat(Runs.entries(solution.get("K")))
                .containsExactly(new double[] {0.1457552388, -1.2076045348}, within(1e-9));
        assertThat(solution.get("spectralRadius").asDouble()).isCloseTo(0.67554207, within(1e-8));
        assertThat(Runs.qmesh("solve").expect(0).out()).contains("0.145755");
        assertThat(Runs.qmesh("solve", "--set", "plant.noise.0.variance=0.98")
                        .expect(3)
                        .err())
                .contains("no stabilizing solution");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set=plant.B=[[1, 2, 3]] | plant.B",
                "--set=plant.Q=[[1, 0.5], [0, 1]] | symmetric",
                "--set=plant.Q=[[1, 2], [2, 1]] | semidefinite",
                "--set=network.mixng=lazy | mixing",
                "--set=learning.weights=[1, 1, 1, 2] | learning.weights",
                "--rounds=many | rounds",
                "nowhere.conf | nowhere.conf",
                "nowhere.edges | nowhere.edges",
                "erdos-renyi:20:0.01 | network.components"
            })
    void badInputGetsOneMessageAndLeavesNoFolder(String argument, String named) {
        Runs.Outcome outcome = Runs.tryRun(temp.resolve("out"), argument).expect(2);

        assertThat(outcome.err()).hasLineCount(1).contains(named).doesNotContain("Exception");
        assertThat(outcome.out()).isEmpty();
        assertThat(temp.resolve("out")).doesNotExist();
    }

    @Test
    void misuseIsExplainedOnStderr() {
        assertThat(Runs.qmesh().expect(2).err()).contains("run", "solve");
        assertThat(Runs.qmesh("run", "--round", 5).expect(2).err()).contains("--rounds");
        assertThat(Runs.qmesh("run", "--help").expect(0).out()).contains("--topology");
    }

    @Test
    void conflictingTopologiesAreRefused() {
        assertThat(Runs.tryRun(temp, "a.edges", "--topology", "ring:3")
                        .expect(2)
                        .err())
                .contains("a.edges", "--topology");
    }
}
