package qmesh.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Result;
import qmesh.Runs;
import qmesh.Runs.Folder;
import qmesh.Simulation;
import qmesh.engine.local.LaneTrials;
import qmesh.fault.Sensor;
import qmesh.fault.SensorModel;

class RecordedValuesTest {
    private static final String LATE = "user_" + Diarist.LATE;

    @TempDir
    Path folder;

    /** Looks at the message, which has the algorithm make it, and then takes the sensor down. */
    public static final class Peek implements SensorModel {
        @Override
        public void act(Sensor sensor) {
            sensor.outgoing();
            sensor.takeDown();
        }
    }

    /** The paper's update in matrices, which records in both halves of a round. */
    public static final class MatrixDiarist implements MatrixAlgorithm {
        @Override
        public void send(Agent sensor) {
            sensor.record("before", sensor.estimate().norm());
            sensor.send(sensor.estimate());
        }

        @Override
        public void update(Agent sensor) {
            Matrix g = sensor.estimate();
            sensor.record("step", sensor.step(g).norm());
            sensor.setEstimate(sensor.mix(g).plus(sensor.step(g)));
        }
    }

    private Folder run(String name, String... arguments) {
        return Runs.run(
                folder.resolve(name),
                Stream.concat(
                                Stream.of(
                                        "--set=" + Diarist.SETTING, "--topology=ring:6", "--set=learning.weights=rows"),
                                Stream.of(arguments))
                        .toArray());
    }

    private static List<Map<String, String>> rows(Path table) throws IOException {
        try (CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(table))) {
            assertThat(parser.getHeaderNames()).doesNotContain("user_centralized");
            return parser.stream().map(CSVRecord::toMap).toList();
        }
    }

    private static void assertPlotted(Folder results) {
        assertThat(results.text("report.html"))
                .contains("figures/user-corner.svg", "&lt;b&gt;é_1")
                .doesNotContain("<b>é");
        assertThat(results.text("figures/user-id.svg")).contains("id</text>");
    }

    @Test
    void aColumnIsTheMeanOverTheHonestSensorsThatRecordedInThatRound() throws IOException {
        String faults = "--set=sensors=[{type=byzantine, attack=random, scale=0.01, ids=[5]}, {type=\""
                + Peek.class.getName() + "\", ids=[0], rounds=[10, 20]}]";
        Folder actors = run("actors", "--rounds=45", faults);
        List<Map<String, String>> rows = rows(actors.path().resolve("metrics.csv"));

        assertThat(rows.get(0)).containsEntry("user_id", "").containsEntry(LATE, "");
        assertThat(rows.get(1)).containsEntry("user_id", "-2.0").containsEntry("user_sends", "1.0");
        assertThat(rows.get(15)).containsEntry("user_id", "-2.5").containsEntry("user_sends", "15.0");
        assertThat(rows.get(30)).containsEntry("user_sends", "28.0");
        assertThat(Stream.of(24, 25, 40, 41).map(row -> rows.get(row).get(LATE)))
                .containsExactly("", "48.0", "78.0", "");
        double corner = actors.lines("estimates.jsonl").stream()
                .limit(5)
                .mapToDouble(line -> line.at("/G/0/0").asDouble())
                .average()
                .orElseThrow();
        assertThat(Double.parseDouble(rows.get(45).get("user_corner"))).isCloseTo(corner, within(1e-12 * corner));
        assertPlotted(actors);
        run("packed", "--rounds=45", faults, "--engine=packed").assertSameAs(actors);
    }

    @Test
    void aRunResumesToTheSameBytesFromBeforeAndAfterALateName() throws IOException {
        String[] sparse = {"--set=run.log-every=10", "--set=learning.average-from=0"};
        Folder whole = run("whole", "--rounds=37", sparse[0], sparse[1]);
        assertThat(rows(whole.path().resolve("metrics.csv")).stream().map(row -> row.get(LATE)))
                .containsExactly("", "", "", "87.0", "108.0");

        // Round 27 is logged only because the run ends there, and it brings the late name.
        Folder parts = run("parts", "--rounds=27", sparse[0], sparse[1]);
        assertThat(parts.text("metrics.csv")).contains("late");
        Runs.qmesh("resume", parts.path(), "--rounds=37").expect(0);
        parts.assertSameAs(whole);

        Files.delete(parts.path().resolve("result.json"));
        assertThat(Runs.qmesh("resume", parts.path()).expect(0).err()).doesNotContain("lost");
        assertThat(parts.number("/resumedFrom")).isEqualTo(37);
        parts.assertSameAs(whole);

        Files.delete(parts.path().resolve("result.json"));
        Files.delete(parts.path().resolve("checkpoints/round-0000000037.bin"));
        Runs.qmesh("resume", parts.path()).expect(0);
        assertThat(parts.number("/resumedFrom")).isEqualTo(27);
        parts.assertSameAs(whole);
    }

    @Test
    void aResumedTableKeepsTheColumnsOfItsHeader() throws IOException {
        Folder older = run("older", "--rounds=5", "--set=learning.average-from=0");
        // Another release had other measures. The length stays, since the checkpoint has noted it.
        Path metrics = older.path().resolve("metrics.csv");
        Files.writeString(metrics, older.text("metrics.csv").replace("norm1_min,norm1_max", "norm1_max,forgotten"));
        Runs.qmesh("resume", older.path(), "--rounds=8").expect(0);
        Folder whole = run("whole", "--rounds=8", "--set=learning.average-from=0");
        Map<String, String> expected = rows(whole.path().resolve("metrics.csv")).get(8);
        assertThat(rows(metrics).get(8))
                .containsEntry("forgotten", "")
                .containsEntry("norm1_max", expected.get("norm1_max"))
                .doesNotContainKey("norm1_min");
    }

    @Test
    void theRoundsThatADivergenceRepeatsCountOnce() throws IOException {
        Runs.tryRun(folder, "--set=" + Diarist.SETTING, "--set=network.mixing=unit")
                .expect(3);
        List<Map<String, String>> rows = rows(folder.resolve("metrics.csv"));
        assertThat(rows).hasSizeBetween(10, 199);
        assertThat(rows.stream().skip(1).map(row -> row.get("user_sends")))
                .isEqualTo(IntStream.range(1, rows.size())
                        .mapToObj(round -> round + ".0")
                        .toList());
    }

    @Test
    void theJavaApiHasTheSameValuesWithAndWithoutAFolder() {
        Simulation simulation = Simulation.paper()
                .set("learning.algorithm", Diarist.class.getName())
                .set("run.log-every", "10")
                .rounds(33);
        Result result = simulation.run();
        assertThat(result.recorded().get(Diarist.LATE)).isEqualTo(Map.of(30, 58.0, 33, 64.0));
        assertThat(simulation.run(folder).recorded()).isEqualTo(result.recorded());
    }

    @Test
    void aSweepHasEachTrialsLastValueAndTheMedianOfEachRound() throws IOException {
        Runs.qmesh(
                        "sweep",
                        "--out",
                        folder,
                        "--trials=3",
                        "--rounds=50",
                        "--vary=learning.algorithm=consensus," + Diarist.class.getName())
                .expect(0);
        List<Map<String, String>> trials = rows(folder.resolve("trials.csv"));
        List<Map<String, String>> curves = rows(folder.resolve("curves.csv"));
        double[] corners = new double[3];
        for (int trial = 0; trial < 3; trial++) {
            Map<String, String> row = trials.get(3 + trial);
            var alone = Simulation.paper()
                    .set("learning.algorithm", Diarist.class.getName())
                    .seed(Long.parseLong(row.get("seed")))
                    .rounds(50)
                    .run()
                    .recorded()
                    .get("corner");
            assertThat(Double.parseDouble(row.get("user_corner"))).isEqualTo(alone.get(50));
            assertThat(row).containsEntry(LATE, "78.0");
            assertThat(trials.get(trial)).containsEntry("user_corner", "");
            corners[trial] = alone.get(20);
        }
        Arrays.sort(corners);
        Map<String, String> round20 = curves.get(50 + 19);
        assertThat(round20).containsEntry("round", "20").containsEntry(LATE + "_median", "");
        assertThat(Double.parseDouble(round20.get("user_corner_median"))).isEqualTo(corners[1]);

        assertPlotted(new Folder(folder));

        Files.delete(folder.resolve("curves.csv"));
        Runs.qmesh("resume", folder).expect(0);
        assertThat(rows(folder.resolve("curves.csv"))).isEqualTo(curves);
        assertThat(rows(folder.resolve("trials.csv"))).isEqualTo(trials);
    }

    @Test
    void trialsInLanesRecordTheSameBytesAsActors() throws IOException {
        String[] settings = {
            "learning.algorithm=" + MatrixDiarist.class.getName(),
            "network.topology=ring:16",
            "sensors=[{type=churn, fail=0.2, recover=0.3}]",
            "run.rounds=150"
        };
        assertThat(LaneTrials.obstacle(Runs.scenario(settings), false, 2))
                .hasValue("the engine is actors; add --engine packed");
        for (String engine : List.of("packed", "actors")) {
            Stream<String> sweep = Stream.of(
                    "sweep", "--out=" + folder.resolve(engine), "--trials=3", "--threads=1", "--engine=" + engine);
            Runs.qmesh(Stream.concat(sweep, Stream.of(settings).map(setting -> "--set=" + setting))
                            .toArray())
                    .expect(0);
        }
        for (String table : List.of("trials.csv", "curves.csv")) {
            assertThat(folder.resolve("packed/" + table)).hasSameBinaryContentAs(folder.resolve("actors/" + table));
        }
        assertThat(rows(folder.resolve("packed/trials.csv")))
                .allSatisfy(row -> assertThat(row.get("user_step")).isNotEmpty());
    }

    @Test
    void aMeanThatIsNotFiniteLeavesItsFieldEmpty() throws IOException {
        Folder run = run("run", "--rounds=3", "--set=learning.algorithm.mistake=not finite");
        assertThat(rows(run.path().resolve("metrics.csv")))
                .allSatisfy(row -> assertThat(row).containsEntry("user_ratio", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "name by round, more than the limit of 64 names",
        "endless names, more than the limit of 64 names",
        "two lines, a name must be one line"
    })
    void namesThatCannotBeColumnsAreRefused(String mistake, String message) {
        Runs.Outcome run =
                Runs.tryRun(folder, "--set=" + Diarist.SETTING, "--set=learning.algorithm.mistake=" + mistake);
        assertThat(run.expect(1).err()).contains("Diarist", message).hasLineCount(1);
    }
}
