package qmesh.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Processes;
import qmesh.Runs.Folder;
import qmesh.store.SweepFolder;

/** A plugin that hangs or fills the heap needs a process of its own. No test here races with a deadline. */
class BadPluginTest {
    @TempDir
    Path folder;

    private Processes.Running start(Processes processes, String... arguments) throws IOException {
        Stream<Object> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Processes.inProject("src/dist/lib/jvm.options"),
                "-Xms128m",
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "qmesh.cli.Main",
                arguments[0],
                "--out=out",
                "--rounds=40",
                "--plugin=" + Processes.inProject("src/test/resources/plugins/Bad.java"),
                "--set=learning.algorithm={type=Bad}");
        return processes.start(
                Map.of("CLASSPATH", System.getProperty("java.class.path")),
                Stream.concat(java, Stream.of(arguments).skip(1)).toArray());
    }

    private List<String> trialsOf(String cell) throws IOException {
        return Files.readAllLines(folder.resolve("out/trials.csv")).stream()
                .filter(row -> row.startsWith(cell + ","))
                .toList();
    }

    @Test
    void theOtherCellsEndWhenOneHoardsMemory() throws Exception {
        try (Processes processes = new Processes(folder)) {
            // On one thread a sound trial comes first, so that no library is still loading when the heap fills.
            var sweep =
                    start(processes, "sweep", "--threads=1", "--vary=learning.algorithm.how=well,hoard", "--trials=3");
            assertThat(sweep.await().expect(0).err())
                    .contains("with learning.algorithm.how=hoard: out of memory: Bad holds on to memory")
                    .doesNotContain("\tat ");
        }
        assertThat(trialsOf("well")).hasSize(3).allMatch(row -> row.contains(",completed,"));
        assertThat(trialsOf("hoard")).hasSize(3).allMatch(row -> row.contains(",failed,"));
    }

    @Test
    void theOtherCellsEndWhenOneHangsAndOneInterruptStopsTheSweep() throws Exception {
        try (Processes processes = new Processes(folder)) {
            var sweep =
                    start(processes, "sweep", "--threads=2", "--vary=learning.algorithm.how=spin,well", "--trials=3");
            Path journal = folder.resolve("out").resolve(SweepFolder.JOURNAL);
            sweep.awaitUntil(
                    () -> Files.exists(journal) && Files.readAllLines(journal).size() > 3);
            sweep.signal("TERM");
            assertThat(sweep.await().expect(1).err())
                    .contains("with learning.algorithm.how=spin: Bad.update() (at Bad.java:", "after 3 of 6 trials");
        }
        assertThat(trialsOf("well")).hasSize(3);
    }

    @Test
    void aRunKeepsItsResultWhenOnlyTheCentralizedRunHangs() throws Exception {
        try (Processes processes = new Processes(folder)) {
            var run = start(
                    processes,
                    "run",
                    "--set=learning.algorithm.how=spin",
                    "--set=learning.algorithm.where=centralized");
            run.awaitUntil(() -> run.err().contains("misbehaving"));
            run.signal("TERM");
            assertThat(run.await().expect(0).err()).contains("the centralized run", "Bad.update()");
        }
        Folder out = new Folder(folder.resolve("out"));
        assertThat(out.result().get("status").asText()).isEqualTo("completed");
        assertThat(out.result().get("warnings").toString()).contains("has not returned");
        assertThat(out.text("traces/centralized.csv")).hasLineCount(32);
    }
}
