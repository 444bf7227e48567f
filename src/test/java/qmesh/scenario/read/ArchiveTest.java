package qmesh.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.scenario.read.Loading.firstMatrix;
import static qmesh.scenario.read.Loading.from;
import static qmesh.scenario.read.Loading.with;
import static qmesh.scenario.read.Loading.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.algorithm.qfactor.Learning;
import qmesh.scenario.Scenario;
import qmesh.store.StoredScenario;

class ArchiveTest {
    @TempDir
    Path folder;

    @Test
    void anArchiveLoadsToTheSameScenarioWithoutTheOriginals() throws IOException {
        Path originals = folder.resolve("originals");
        write(originals.resolve("a/m.csv"), "0.1,0.30000000000000004\n1e-320,0.7\n");
        write(originals.resolve("b/m.csv"), "1\n2\n");
        write(originals.resolve("c/M.csv"), "0.5\n1.5\n0.25\n");
        write(originals.resolve("my net.csv"), "source,target\n007,\"a \"\"b\"\"\"\n007,${x}\n${x},null\n");
        Scenario original = from(write(originals.resolve("s.conf"), """
                        plant { A = a/m.csv, B = b/m.csv, R = 0.1234567890123456789, noise = [{A = a/m.csv}]
                          Q = [2 1
                               1 2] }
                        noise.samples = c/M.csv
                        network { topology = "my net.csv", mixing = 0.1, aggregate = "trimmed:1" }
                        learning.weights = [0.1, 1.9, "[1 1 0; 0 1 0; 0 0 1]", [1 -1 0; 0 1 0; 0 0 1]]
                        links = [{type = burst, enter = 0.1, leave = 0.3, arcs = [[007, "a \\"b\\""]]}
                                 {type = delay, max = 4}]
                        sensors = [{type = byzantine, ids = ["${x}", "null"], rounds = [1, 2]}]
                        """), "run.seed=-9007199254740993", "run.log=[]");
        List<Object> before = contents(original);
        StoredScenario.write(original.archive(), folder.resolve("run"));
        Files.move(originals, folder.resolve("gone"));
        Path moved = Files.move(folder.resolve("run"), folder.resolve("elsewhere"));

        Scenario repeated = from(moved.resolve("scenario.conf"));
        assertThat(contents(repeated)).usingRecursiveComparison().isEqualTo(before);

        String text = Files.readString(moved.resolve("scenario.conf"));
        StoredScenario.write(repeated.archive(), moved);
        assertThat(moved.resolve("scenario.conf")).hasContent(text);
        assertThat(contents(from(moved.resolve("scenario.conf"))))
                .usingRecursiveComparison()
                .isEqualTo(before);
    }

    @Test
    void anArchiveSpellsOutTheDefaultsButNotTheMachine() {
        StoredScenario.write(with("links=[{type=burst, enter=0.1, leave=0.2}]").archive(), folder);
        assertThat(folder.resolve("scenario.conf"))
                .content()
                .contains("variance = 0.1", "mixing = \"metropolis\"", "exponent = 0.6", "loss-bad = 1", "rounds = 200")
                .contains("threads = \"automatic\"", "log-every = \"automatic\"");
    }

    @Test
    void aWorkersArchiveLeavesTheRecordingOut() {
        Scenario recorded = with("plant={Q=2, R=3}", "noise.matrices=" + write(folder.resolve("u.csv"), "1,2\n3,4\n"));
        StoredScenario.writeForWorker(recorded.archive(), folder.resolve("worker"));
        Scenario shipped = from(folder.resolve("worker/scenario.conf"));
        assertThat(folder.resolve("worker/inputs")).doesNotExist();
        assertThat(shipped.run()).isEqualTo(recorded.run());
        assertThat(shipped.learning().starts().apply(3))
                .containsExactly(recorded.learning().starts().apply(3));
    }

    private static List<Object> contents(Scenario scenario) {
        Learning learning = scenario.learning();
        List<?> sensors = IntStream.range(0, scenario.graph().topology().sensors())
                .mapToObj(sensor -> List.of(
                        scenario.graph().topology().id(sensor),
                        learning.weights().apply(sensor),
                        learning.starts().apply(sensor)))
                .toList();
        return List.of(
                scenario.plant().cost(),
                scenario.plant().dynamics().moments().factors(),
                firstMatrix(scenario),
                scenario.mixing().weight(0),
                sensors,
                List.of(learning.step(), learning.gain(), learning.stepCap(), learning.trim()),
                scenario.links(),
                scenario.sensors(),
                scenario.run());
    }
}
