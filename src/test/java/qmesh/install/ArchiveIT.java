package qmesh.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Processes;
import qmesh.Processes.Ended;

/** The archive of {@code mvn package}, unpacked in a path with a space and called through a link from elsewhere. */
class ArchiveIT {
    private static final String VERSION = System.getProperty("qmesh.version");

    @TempDir
    private static Path root;

    private static Path home;
    private static Path command;
    private static Map<String, String> environment;

    @BeforeAll
    static void unpack() throws Exception {
        Path programs = Files.createDirectory(root.resolve("my programs"));
        try (var processes = new Processes(programs)) {
            processes
                    .start(Map.of(), "tar", "xzf", System.getProperty("qmesh.archive"))
                    .await()
                    .expect(0);
        }
        home = programs.resolve("qmesh-" + VERSION);
        command = Files.createSymbolicLink(root.resolve("qmesh"), root.relativize(home.resolve("bin/qmesh")));
        environment = Map.of("XDG_CACHE_HOME", root.resolve("cache").toString());
    }

    @Test
    void itRunsThePapersExampleFromAnotherFolderWithoutAWordOnStderr(@TempDir Path folder) throws Exception {
        Ended run =
                bash(folder, "\"$0\" run \"$1/conf/paper.conf\" --out paper").expect(0);
        assertThat(run.err()).isEmpty();
        assertThat(folder.resolve("paper/result.json")).content().contains("\"completed\"");
        assertThat(folder.resolve("paper/report.html")).isNotEmptyFile();
    }

    @Test
    void aRunOnOneMachineStartsFromTheClassArchiveAndLoadsNothingOfAkkasNetworking(@TempDir Path folder)
            throws Exception {
        // Java 17 archives no class from a path with a space, such as that of this class's own copy.
        try (var processes = new Processes(folder)) {
            Map<String, String> logging =
                    Map.of("QMESH_JAVA_OPTS", "-Xlog:class+load:file=classes", "XDG_CACHE_HOME", folder.toString());
            processes
                    .start(Map.of(), "tar", "xzf", System.getProperty("qmesh.archive"))
                    .await()
                    .expect(0);
            processes
                    .start(logging, folder.resolve("qmesh-" + VERSION + "/bin/qmesh"), "run")
                    .await()
                    .expect(0);
        }
        assertThat(Files.readAllLines(folder.resolve("classes")))
                .anyMatch(line -> line.contains("qmesh.engine.Coordinator source: shared objects file"))
                .noneMatch(line -> line.matches(".*] akka\\.(remote|cluster|stream)\\..*"));
    }

    @Test
    void itHoldsTheManualTheExamplesAndAScriptForWindows() {
        assertThat(home.resolve("docs/install.md")).isNotEmptyFile();
        assertThat(home.resolve("topologies/ring4.edges")).isNotEmptyFile();
        assertThat(home.resolve("bin/qmesh.cmd")).content().startsWith("@echo off\r\n");
    }

    @Test
    void itsNoticesNameEveryLibraryInIt() throws IOException {
        String notices = Files.readString(home.resolve("THIRD-PARTY.txt"));
        // GROUP:ARTIFACT:VERSION, with which the name of a jar starts as GROUP.ARTIFACT-VERSION.
        List<String> named = Pattern.compile("(?m)^  ([\\w.-]+):([\\w.-]+):(\\S+)$")
                .matcher(notices)
                .results()
                .map(library -> library.group(1) + "." + library.group(2) + "-" + library.group(3))
                .toList();
        assertThat(home.resolve("lib/dependencies").toFile().list())
                .isNotEmpty()
                .allMatch(jar -> named.stream().anyMatch(jar::startsWith));
    }

    @Test
    void itHoldsTheTextOfEveryLicenceThatItsNoticesName() throws IOException {
        String notices = Files.readString(home.resolve("THIRD-PARTY.txt"));
        assertThat(List.of(notices.split("\\R\\R")))
                .filteredOn(entry -> entry.contains("  Licence: "))
                .hasSizeGreaterThan(40)
                .allMatch(entry -> entry.contains("  Text: licences/"));
        assertThat(Pattern.compile("Text: (\\S+)").matcher(notices).results())
                .allMatch(text -> home.resolve(text.group(1)).toFile().length() > 500);
        assertThat(home.resolve("licences/Apache-2.0.txt")).content().contains("END OF TERMS AND CONDITIONS");
        assertThat(home.resolve("lib/dependencies").toFile().list()).noneMatch(jar -> jar.contains("databind"));
    }

    @Test
    void namesBeyondAsciiWorkInTheCLocale(@TempDir Path folder) throws Exception {
        // The shell makes the name, so that the test does not depend on this JVM's locale.
        String script =
                "f=$(printf 'r\\303\\251seau.edges'); printf 'a b\\n' >\"$f\"; LC_ALL=C \"$0\" run \"$f\" --out \"$f.run\"";
        assertThat(bash(folder, script).expect(0).out()).contains("réseau.edges.run");
    }

    @Test
    void theUsersJvmOptionsWinEvenOverTheCollector(@TempDir Path folder) throws Exception {
        String options = "QMESH_JAVA_OPTS='-XX:+UseSerialGC -Xmx300m -XX:+PrintCommandLineFlags'";
        Ended version = bash(folder, options + " \"$0\" --version").expect(0);
        assertThat(version.out()).isEqualTo("qmesh " + VERSION + "\n");
        assertThat(version.err()).contains("+UseSerialGC", "MaxHeapSize=" + (300 << 20));
    }

    @Test
    void aWrongJavaHomeIsNamed(@TempDir Path folder) throws Exception {
        assertThat(bash(folder, "JAVA_HOME=$PWD \"$0\" --version").expect(1).err())
                .contains("JAVA_HOME", "no bin/java");
    }

    @Test
    void ctrlCReachesARunInTheBackgroundOfAScript(@TempDir Path folder) throws Exception {
        String script = """
                "$0" run --rounds 1000000000 --out long &
                until [ -s long/metrics.csv ] || ! kill -0 $!; do sleep 0.1; done
                kill -INT $!
                wait $!
                """;
        bash(folder, script).expect(1);
        assertThat(folder.resolve("long/result.json")).content().contains("\"interrupted\"");
    }

    @Test
    void bashCompletesCommandsAndOptions(@TempDir Path folder) throws Exception {
        String script = """
                eval "$("$0" completion)"
                offer() { COMP_LINE="$*"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _complete_qmesh; echo "${COMPREPLY[*]}"; }
                offer qmesh wor
                offer qmesh run --topo
                """;
        assertThat(bash(folder, script).expect(0).out().lines().map(String::strip))
                .containsExactly("worker", "--topology");
    }

    /** Runs a script in which $0 is the command and $1 the unpacked folder. */
    private static Ended bash(Path folder, String script) throws Exception {
        try (var processes = new Processes(folder)) {
            return processes
                    .start(environment, "bash", "-c", script, command, home)
                    .await();
        }
    }
}
