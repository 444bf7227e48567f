package qmesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static qmesh.Runs.entries;
import static qmesh.Runs.json;
import static qmesh.scenario.read.Loading.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs.Folder;
import qmesh.Runs.Outcome;
import qmesh.algorithm.qfactor.QFactor;

/** Whole commands on logs. */
class LoggedRunsTest {
    private static final Path REAL = Path.of("../shared/data/logs").toAbsolutePath();
    private static final Path EXAMPLE = Path.of("conf/log.conf");

    /** Ten steps of the plant that made the synthetic log. */
    private static final double[] TRUE_A = {0.81707281, 0, 0.17063054, 0.85973044};

    private static final double[] TRUE_B = {0.07317088, 0.00655821};

    @TempDir
    private Path folder;

    /** The expected values come from a separate NumPy implementation. */
    @ParameterizedTest
    @ValueSource(strings = {"tank.mat", "tclab-steps.mat", "tclab-warm-up.txt"})
    void everySensorLearnsThePooledGainOfARealLog(String file) {
        assumeTrue(Files.exists(REAL), () -> REAL + " is absent: published data is not part of the repository");
        JsonNode expected = new Folder(REAL)
                .lines("expected.jsonl").stream()
                        .filter(line -> line.get("file").asText().equals(file))
                        .findFirst()
                        .orElseThrow();
        Path scenario = write(
                folder.resolve("real.conf"),
                "plant { Q = %s, R = %s }\ndata %s\ndata.files = \"%s\""
                        .formatted(expected.get("Q"), expected.get("R"), expected.get("data"), REAL.resolve(file)));
        Folder run = Runs.run(folder.resolve("run"), scenario);

        JsonNode result = run.result();
        assertThat(result.at("/fitted/transitions")).isEqualTo(expected.get("transitions"));
        Map.of("A", "/fitted/A", "B", "/fitted/B", "K", "/reference/K")
                .forEach((name, field) -> assertThat(entries(result.at(field)))
                        .containsExactly(entries(expected.get(name)), within(1e-6)));
        assertThat(run.lines("estimates.jsonl"))
                .hasSize(4)
                .allSatisfy(sensor -> assertThat(QFactor.gamma(
                                entries(sensor.get("G")), 2, expected.get("R").size()))
                        .containsExactly(entries(expected.get("K")), within(1e-3)));
        // In two of the logs one transition tells much of the error of the next.
        assertThat(result.get("warnings"))
                .hasSize(file.equals("tclab-steps.mat") ? 0 : 1)
                .allMatch(warning -> warning.asText().startsWith("the log may lack a part of the state"));
    }

    @Test
    void theHowTosCommandsPrintWhatItShows() throws IOException {
        String page = Files.readString(Path.of("docs/logs.md"));
        assertThat(Files.readString(EXAMPLE))
                .contains(Files.readString(Manual.saveBlock("logs.md", "files =", folder.resolve("shown"))));
        List<String> commands =
                page.lines().filter(line -> line.startsWith("./qmesh ")).toList();
        assertThat(commands).hasSizeGreaterThanOrEqualTo(5);
        StringBuilder printed = new StringBuilder();
        for (String command : commands) {
            Outcome outcome =
                    Runs.qmesh(Arrays.stream(command.replaceFirst(" +#.*", "").split(" "))
                            .skip(1)
                            .map(word -> word.replace("'", "").replace("runs/", folder + "/"))
                            .toArray());
            outcome.expect(command.contains("data.state=null") ? 2 : 0);
            printed.append(outcome.out()).append(outcome.err());
        }
        assertThat(printed.toString())
                .contains(
                        "u = u0 + K (x - x0); dlqr",
                        "u = u0 + K (x - x0), with",
                        "(mean-square)",
                        "(on the fitted model)")
                .doesNotContain("u = Kx", "may lack a part of the state");
        List<String> shown = Stream.of(page.split("```text\n"))
                .skip(1)
                .flatMap(block -> block.substring(0, block.indexOf("```")).lines())
                .toList();
        assertThat(shown)
                .hasSizeGreaterThan(8)
                .allSatisfy(line ->
                        assertThat(printed).contains(line.replace(" ...", "").strip()));

        Folder run = new Folder(folder.resolve("log"));
        assertThat(run.text("report.html")).contains("holds for the fitted model only", "Measured against predicted");
        assertThat(run.result().get("floorError").isNull()).isTrue();
        assertPredictionsFollowTheFittedModel(run);
    }

    /** The log's rows 0 to 9 have one input, and rows 10 to 19 another. */
    private static void assertPredictionsFollowTheFittedModel(Folder run) throws IOException {
        List<double[]> log = numbers(Files.readString(Path.of("conf/synthetic-log.csv"))
                .lines()
                .skip(6)
                .limit(21));
        List<double[]> trace =
                numbers(run.text("traces/predictions.csv").lines().skip(1));
        double[] a = entries(run.result().at("/fitted/A"));
        double[] b = entries(run.result().at("/fitted/B"));
        double[] origin = entries(run.result().at("/fitted/origin"));
        double[] x = {log.get(0)[1] - origin[0], log.get(0)[2] - origin[1]};
        for (int step = 1; step <= 2; step++) {
            double u = log.get(10 * step - 1)[3] - origin[2];
            x = new double[] {a[0] * x[0] + a[1] * x[1] + b[0] * u, a[2] * x[0] + a[3] * x[1] + b[1] * u};
            double[] row = log.get(10 * step);
            assertThat(trace.get(step - 1))
                    .containsExactly(
                            new double[] {step, step, row[1], x[0] + origin[0], row[2], x[1] + origin[1]},
                            within(1e-9));
        }
        assertThat(trace).hasSize(116);
        assertThat(trace.get(29)[1]).as("the steps since the missing reading").isEqualTo(1);
    }

    private static List<double[]> numbers(Stream<String> lines) {
        return lines.map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void solveAndTheJavaApiFindThePlantThatMadeTheSyntheticLog() {
        JsonNode solved = json(Runs.qmesh("solve", EXAMPLE, "--json").expect(0).out());
        assertThat(entries(solved.at("/fitted/A"))).containsExactly(TRUE_A, within(0.01));
        assertThat(entries(solved.at("/fitted/B"))).containsExactly(TRUE_B, within(0.001));
        assertThat(json(Runs.qmesh("check", EXAMPLE, "--json").out()).get("fitted"))
                .isEqualTo(solved.get("fitted"));

        Result result = Simulation.of(EXAMPLE).rounds(150).run();
        FittedModel model = result.fitted().orElseThrow();
        assertThat(model.a().ravel().toDoubleVector()).containsExactly(entries(solved.at("/fitted/A")));
        assertThat(model.b().ravel().toDoubleVector()).containsExactly(entries(solved.at("/fitted/B")));
        assertThat(model.origin().ravel().toDoubleVector()).containsExactly(entries(solved.at("/fitted/origin")));
        assertThat(model.transitions()).isEqualTo(116);
        // From NumPy.
        assertThat(model.fit().stream().mapToDouble(share -> share).toArray())
                .containsExactly(new double[] {0.9951660, 0.8802774}, within(1e-6));
        assertThat(result.learned().k().ravel().toDoubleVector())
                .containsExactly(entries(solved.get("K")), within(1e-9));
    }

    @Test
    void aKnownPlantIsTheReferenceAndThePooledSolutionItsFloor() {
        Result result = Simulation.of(EXAMPLE)
                .set("plant.A", "[%s %s; %s %s]".formatted(TRUE_A[0], TRUE_A[1], TRUE_A[2], TRUE_A[3]))
                .set("plant.B", Arrays.toString(TRUE_B))
                .rounds(150)
                .run();
        assertThat(result.floorError()).isBetween(0.001, 0.1).isCloseTo(result.error(), within(1e-9));
    }

    @Test
    void aRunResumesFromItsOwnCopyOfTheLog() throws IOException {
        Path log = Files.copy(Path.of("conf/synthetic-log.csv"), folder.resolve("synthetic-log.csv"));
        Path scenario = write(
                folder.resolve("log.conf"),
                Files.readString(EXAMPLE) + "links = [{type = loss, probability = 0.3}], learning.average-from = 0");
        Folder whole = Runs.run(folder.resolve("whole"), scenario, "--rounds=40", "--engine=packed");
        Folder halves = Runs.run(folder.resolve("halves"), scenario, "--rounds=15");
        Files.delete(log);
        Runs.qmesh("resume", halves.path(), "--rounds=40").expect(0);
        halves.assertSameAs(whole);
        assertThat(halves.result().get("fitted")).isEqualTo(whole.result().get("fitted"));
    }

    /** A random graph makes each trial load its scenario anew, and those after the first do not read the log again. */
    @Test
    void aSweepsTrialIsTheRunOfItsSeed() {
        Runs.qmesh(
                        "sweep",
                        EXAMPLE,
                        "--topology=small-world:8:4:0.5",
                        "--rounds=30",
                        "--vary",
                        "data.every=10,20",
                        "--trials=2",
                        "--out",
                        folder.resolve("sweep"))
                .expect(0);
        double error = Simulation.of(EXAMPLE)
                .topology("small-world:8:4:0.5")
                .rounds(30)
                .set("data.every", "20")
                .seed(2)
                .run()
                .error();
        List<String> trials =
                new Folder(folder.resolve("sweep")).text("trials.csv").lines().toList();
        int column = List.of(trials.get(0).split(",")).indexOf("error");
        assertThat(Double.parseDouble(trials.get(4).split(",")[column]))
                .isPositive()
                .isEqualTo(error);
    }
}
