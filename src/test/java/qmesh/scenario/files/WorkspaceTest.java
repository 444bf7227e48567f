package qmesh.scenario.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qmesh.scenario.read.Loading.firstMatrix;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.with;
import static qmesh.scenario.read.Loading.write;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Runs;
import qmesh.Simulation;
import qmesh.scenario.Scenario;

/** A plant's file that holds more than the plant. The solutions S are SciPy's, to six decimals. */
class WorkspaceTest {
    private static final String SQUARE = "A=.5 .1;0 .6, B=1 0;0 1, Q=1 0;0 1, R=10 0;0 10, ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S=1.284473 .074036;.074036 1.483046                | 0  | S was not taken for the cross term, since it solves
            A=-.5 -.1;0 -.6, S=.915641 -.072051;-.072051 .792563                            | 0  | it solves the Riccati equation
            N=.2 0;.1 .3                                       | .2 | N was taken for the cross term
            N=.2 0;.1 .3, S=1.252378 .058557;.058557 1.403492                              | .2 | it solves the Riccati equation
            N=.2 0;.1 .3, S=2 0;0 2                            | .2 | since N was
            N=.2 0;.1 .3, S=.1 0;0 .1                          | .1 | N was not used
            N=.2 0;.1 .3, S=1.284473 .074036;.074036 1.483046  | 0  | N was not used
            B=0;1, R=1, N=1;0, S=.3;.2                         | .3 | N was not used
            A=.5, B=1, Q=1, R=1, N=1                           | 0  | N was not used
            S=.1 0;0 .1, E=4 0;0 4                             | .1 | set plant.S = 0
            M=4 0;0 .25                                        | 0  | M was not used
            A=.5, B=1, Q=1, R=1, e=.2, M=100                   | 0  |
            N=9 0;0 9                                          | 0  | N was not used
            N=50                                               | 0  |
            N=0 0;0 0                                          | 0  |
            S=.1 0;0 .1                                        | .1 |
            S=1.5 .2;.1 1.5                                    | 1.5 |
            S=1.5 .1;.1 1.5                                    | 1.5 | set plant.S = 0
            S=.1 0;0 .1, K=1 0;0 1                             | .1 | set plant.S = 0
            B=0;1, R=1, S=3 1;1 3                              | 0  | since it is 2 x 2
            B=0;1, R=1, N=.5 .3                                | .5 | N was taken
            A=.5, B=1, Q=100, R=1, N=10                        | 0  | N was not used
            E=4 0;0 .25                                        | 0  | E was not used
            E=1 0;0 1                                          | 0  |
            E=.4;.5                                            | 0  |
            Ts=.1                                              | 0  | plant.sample-time = 0.1
            Ad=1 0;0 1, Bd=1 0;0 1                             | 0  | and not Ad, Bd
            C=1 0, x0=1;1                                      | 0  |
            """)
    void aVariableIsJudgedByItsValues(String variables, double crossTerm, String warning) {
        Scenario scenario = with(saved(SQUARE + variables));

        assertThat(scenario.plant().cost()[scenario.plant().states()]).isEqualTo(crossTerm);
        if (warning == null) {
            assertThat(scenario.warnings()).isEmpty();
        } else {
            assertThat(scenario.warnings()).anyMatch(text -> text.contains(warning));
        }
    }

    @Test
    void whatTheScenarioStatesWinsAndEndsTheWarnings() {
        String file = saved(SQUARE + "N=.2 0;.1 .3, S=1.284473 .074036;.074036 1.483046, E=4 0;0 2, Ts=.1");
        Scenario without = with(file, "plant.S=0", "plant.E=1", "plant.sample-time=0.1");
        assertThat(without.plant().cost()[2]).isZero();
        assertThat(without.warnings()).isEmpty();

        assertThat(with(file, "plant.S=" + folder.resolve("work.mat:S")).plant().cost()[2])
                .isEqualTo(1.284473);
    }

    @Test
    void aDescriptorMatrixDividesThePlantAndItsNoiseTerms() {
        Scenario scenario = with(
                "plant={A=[[2,4],[6,8]], B=[2,4], E=[[2,2],[0,1e-9]], Q=\"eye(2)\", R=1}",
                "plant.noise=[{B=[2,0], law=uniform, low=1, high=1}]");
        assertThat(firstMatrix(scenario))
                .containsExactly(new double[] {1 - 6e9, 2 - 8e9, 2 - 4e9, 6e9, 8e9, 4e9}, within(1e-4));
        refusal(() -> with("plant.E=[[1,2],[2,4]]")).contains("plant.E", "singular");
        refusal(() -> with("plant.E=0")).contains("plant.E", "singular");
    }

    @Test
    void aRunSaysWhichVariablesItUsedAndSoDoesItsRepeat() {
        String reading = "work.mat: A as plant.A, B as plant.B, Q as plant.Q, N as plant.S; not used: R, K";
        Path out = folder.resolve("run");
        String file = saved(SQUARE + "N=.2 0;.1 .3, K=1 0;0 1");

        assertThat(Runs.tryRun(out, "--set", file, "--set", "plant.R=eye(2)", "--rounds", 2)
                        .expect(0)
                        .out())
                .contains(reading);
        assertThat(new Runs.Folder(out).result().at("/readings/0").asText()).isEqualTo(reading);
        assertThat(Runs.qmesh("solve", out.resolve("scenario.conf")).expect(0).out())
                .contains(reading);
    }

    @Test
    void programsThatSolveGetTheWarningsToo() {
        saved(SQUARE + "E=4 0;0 2");
        Path file = folder.resolve("work.mat");

        assertThat(Runs.json(Runs.qmesh("solve", file, "--json").expect(0).out())
                        .at("/warnings/0")
                        .asText())
                .contains("E was not used");
        assertThat(Simulation.of(write(folder.resolve("s.conf"), "plant.file = work.mat"))
                        .solve()
                        .orElseThrow()
                        .warnings())
                .anyMatch(warning -> warning.contains("E was not used"));
    }

    /** Saves "A=1 2;3 4, B=..." as Octave does by default, and returns the setting that names the file. */
    private String saved(String variables) {
        Map<String, String> values = new LinkedHashMap<>();
        Stream.of(variables.split(", ")).map(pair -> pair.split("=")).forEach(pair -> values.put(pair[0], pair[1]));
        StringBuilder text = new StringBuilder("# Created by Octave 9.2.0\n");
        values.forEach((name, value) -> {
            String[] rows = value.split(";");
            text.append("# name: %s\n# type: matrix\n# rows: %d\n# columns: %d\n %s\n\n\n"
                    .formatted(name, rows.length, rows[0].split(" ").length, String.join("\n ", rows)));
        });
        return "plant.file=" + write(folder.resolve("work.mat"), text.toString());
    }
}
