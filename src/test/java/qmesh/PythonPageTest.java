package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The module is installed with pip, the manual's Python is run twice as it stands, and NumPy checks what came back. */
class PythonPageTest {
    private static volatile String foundPython;

    @TempDir
    Path folder;

    @Test
    void thePageRunsTwiceInOneFolder() throws Exception {
        try (Processes processes = new Processes(folder)) {
            String python = pythonWithNumPy(processes);
            install(processes, python);
            Path script = folder.resolve("page.py");
            String page = Files.readString(Manual.saveBlock("api.md", "qmesh.run(", script))
                    + Files.readString(Manual.saveBlock("api.md", "qmesh.sweep(", script));
            Files.writeString(script, page + page + Files.readString(Path.of("src/test/resources/python/checks.py")));
            Path launcher = Files.writeString(
                    folder.resolve("launcher"),
                    "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 qmesh.cli.Main \"$@\"\n");
            assertThat(launcher.toFile().setExecutable(true)).isTrue();
            Map<String, String> environment = Map.of(
                    "QMESH", launcher.toString(),
                    "PYTHONPATH", folder.resolve("site").toString(),
                    "CLASSPATH", System.getProperty("java.class.path"));

            Object plugin = Processes.inProject("src/test/resources/plugins/Bad.java");
            assertThat(processes
                            .start(environment, python, script, plugin)
                            .await()
                            .expect(0)
                            .out())
                    .contains("K = [[", "checked");
        }
    }

    /** From a copy, since pip leaves its build in the source folder. */
    private void install(Processes processes, String python) throws Exception {
        Path source = Files.createDirectory(folder.resolve("source"));
        for (String name : List.of("qmesh.py", "pyproject.toml")) {
            Files.copy(Path.of("src/python", name), source.resolve(name));
        }
        processes
                .start(
                        Map.of(),
                        python,
                        "-m",
                        "pip",
                        "install",
                        "--no-index",
                        "--no-deps",
                        "--no-build-isolation",
                        "--target=site",
                        source)
                .await()
                .expect(0);
        assertThat(Files.readString(Path.of("pom.xml")))
                .as("the module has the project's version")
                .contains("<version>"
                        + Files.readString(source.resolve("pyproject.toml"))
                                .replaceFirst("(?s).*\nversion = \"(.*?)\".*", "$1")
                        + "</version>");
    }

    static String pythonWithNumPy(Processes processes) throws InterruptedException {
        if (foundPython == null) {
            foundPython = findPython(processes);
        }
        return foundPython;
    }

    /** The system's comes first, since a version manager's shim doubles the cost of each start. */
    private static String findPython(Processes processes) throws InterruptedException {
        for (String python : List.of("/usr/bin/python3", "python3")) {
            try {
                if (processes
                                .start(Map.of(), python, "-c", "import numpy, setuptools, wheel, pip")
                                .await()
                                .code()
                        == 0) {
                    return python;
                }
            } catch (IOException absent) {
                continue;
            }
        }
        return Assumptions.abort("there is no python3 with NumPy, pip and wheel; .ci/run installs them");
    }
}
