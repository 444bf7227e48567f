package qmesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's Python is run as it stands, and NumPy then checks what came back. */
class PythonPageTest {
    private static volatile String foundPython;

    private static final String CHECKS = """
            C, U, P = np.eye(3), np.hstack([A, B]), np.eye(2)
            V = np.hstack([0 * A, B])
            for _ in range(500):
                exact = C + U.T @ P @ U + 0.2 * V.T @ P @ V
                P = exact[:2, :2] - exact[:2, 2:] @ np.linalg.solve(exact[2:, 2:], exact[2:, :2])
            assert np.allclose(optimum, exact, rtol=1e-9, atol=0)
            assert np.allclose(K, -np.linalg.solve(exact[2:, 2:], exact[2:, :2]), rtol=0.05)
            assert result["links"] == 2 and G.shape == (1001, 3, 3, 3)
            assert np.allclose(errors.max(axis=1), metrics["error"], rtol=1e-12, atol=0)
            assert G[-1].tolist() == [json.loads(line)["G"] for line in open(folder / "estimates.jsonl")]
            assert curve["round"][-1] == 1000 and 0 < curve["error_median"][-1] < 0.1
            print("checked")
            """;

    @TempDir
    Path folder;

    @Test
    void arraysGoInAndComeOut() throws Exception {
        try (Processes processes = new Processes(folder)) {
            String python = pythonWithNumPy(processes);
            Path script = folder.resolve("page.py");
            String oneRun = Files.readString(Manual.saveBlock("python.md", "def run", script));
            String trials = Files.readString(Manual.saveBlock("python.md", "--trials", script));
            Files.writeString(script, oneRun + trials + CHECKS);
            Path command = Files.writeString(
                    folder.resolve("qmesh"),
                    "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 qmesh.cli.Main \"$@\"\n");
            assertThat(command.toFile().setExecutable(true)).isTrue();
            Map<String, String> environment = Map.of(
                    "PATH",
                    folder + File.pathSeparator + System.getenv("PATH"),
                    "CLASSPATH",
                    System.getProperty("java.class.path"));

            assertThat(processes
                            .start(environment, python, script)
                            .await()
                            .expect(0)
                            .out())
                    .contains("K = [[", "checked");
        }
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
                                .start(Map.of(), python, "-c", "import numpy")
                                .await()
                                .code()
                        == 0) {
                    return python;
                }
            } catch (IOException absent) {
                continue;
            }
        }
        return Assumptions.abort("there is no python3 with NumPy; .ci/run installs it");
    }
}
