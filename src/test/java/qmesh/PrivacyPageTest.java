package qmesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the page's script on taps, and looks for the errors that it makes in the page's tables. */
class PrivacyPageTest {
    private static final double[] COST = {0.4, 0, 0, 0, 0.7, 0, 0, 0, 1};
    private static final String TAP = "traces/tap-0.npy";

    @TempDir
    Path temp;

    private Runs.Folder tapped(String name, String algorithm, Object... more) {
        Stream<Object> flags = Stream.of(
                "conf/paper.conf",
                "--rounds=2000",
                "--engine=packed",
                "--set=run.log-every=500",
                "--set=learning.algorithm=" + algorithm,
                "--set=links=[{type=tap, arcs=[[1, 2]]}]");
        return Runs.run(
                temp.resolve(name), Stream.concat(flags, Stream.of(more)).toArray());
    }

    private JsonNode eavesdrop(Runs.Folder run, String algorithm) throws Exception {
        return Runs.json(script(run.path().resolve(TAP), algorithm).expect(0).out());
    }

    private Processes.Ended script(Path tap, String algorithm) throws Exception {
        try (Processes processes = new Processes(temp)) {
            Object[] command = {
                PythonPageTest.pythonWithNumPy(processes),
                Processes.inProject("src/python/eavesdrop.py"),
                tap,
                algorithm,
                2,
                1,
                "--cost=[[0.4, 0, 0], [0, 0.7, 0], [0, 0, 1]]"
            };
            return processes.start(Map.of("OPENBLAS_NUM_THREADS", "1"), command).await();
        }
    }

    @Test
    void aFileThatIsNoTapIsNamed() throws Exception {
        assertThat(script(temp.resolve("absent.npy"), "consensus").expect(2).err())
                .contains("absent.npy cannot be read")
                .doesNotContain("Traceback");
    }

    @ParameterizedTest
    @ValueSource(strings = {"consensus", "diffusion"})
    void estimatesGiveAwayTheCostThePlantAndTheGain(String algorithm) throws Exception {
        Runs.Folder run = tapped("run", algorithm);
        JsonNode found = eavesdrop(run, algorithm);
        double[] optimum = Runs.entries(run.result().at("/reference/G"));
        Arrays.setAll(optimum, entry -> optimum[entry] - COST[entry]);

        assertThat(row("| `" + algorithm + "` |"))
                .containsSubsequence(
                        shown(error(Runs.entries(found.get("cost")), COST)),
                        shown(error(Runs.entries(found.get("nextCost")), optimum)),
                        gainError(found, run),
                        gainError(run.result().get("estimate"), run));
        assertThat(errorButForAFactor(found) < 1e-9).isEqualTo(algorithm.equals("consensus"));
    }

    @Test
    void momentsGiveAwayTheFirstSampleAndGivenTheCostTheGain() throws Exception {
        Runs.Folder run = tapped("run", "moments");
        JsonNode found = eavesdrop(run, "moments");
        double[] sample = Runs.entries(found.get("firstSample"));
        double[] signed = DoubleStream.of(sample)
                .map(entry -> entry * Math.signum(sample[2]))
                .toArray();

        assertThat(signed).containsExactly(firstSample(), within(1e-9));
        assertThat(row("| `moments` |")).contains("given C: " + gainError(found, run));
    }

    @Test
    void leastSquaresSumsGiveAwayTheFirstTransitionAndTheMeanPlant() throws Exception {
        Runs.Folder run = tapped("identify", "identify");
        JsonNode found = eavesdrop(run, "identify");
        double[] a = Runs.entries(found.get("A"));
        double[] b = Runs.entries(found.get("B"));
        double plantError =
                error(new double[] {a[0], a[1], a[2], a[3], b[0], b[1]}, new double[] {0.9, 0, 0, 1.4, 0.8, 1});
        double[] y = Runs.entries(Runs.json("[" + found.get("firstTransition") + "]"));
        double[] u = firstSample();

        assertThat(row("| `identify` |")).containsSubsequence(shown(plantError), gainError(found, run));
        assertThat(y[3]).isNotZero().isCloseTo(u[0] * y[0] + u[1] * y[1] + u[2] * y[2], within(1e-9));
        assertThat(y[4]).isCloseTo(u[3] * y[0] + u[4] * y[1] + u[5] * y[2], within(1e-9));
        assertThat(tapped("lstd", "lstd", "--set=plant.R=7").path().resolve(TAP))
                .as("neither the algorithm nor the cost shows")
                .hasSameBinaryContentAs(run.path().resolve(TAP));
    }

    @Test
    void noiseBlursTheCostButNotTheGain() throws Exception {
        Path source = Manual.saveBlock("faults.md", "class Masked", temp.resolve("Masked.java"));
        Runs.Folder run =
                tapped("run", "{type=Masked, deviation=1}", "--plugin", source, "--set=network.gain.exponent=0.4");
        JsonNode found = eavesdrop(run, "consensus");

        assertThat(run.number("/error")).isLessThan(0.06);
        assertThat(row("| 1 | 0.4 |"))
                .endsWith(shown(errorButForAFactor(found)) + " | " + gainError(found, run) + " |");
    }

    private static double[] firstSample() {
        double[] u = new double[6];
        try (var noise = Runs.scenario().plant().dynamics().open(1, 0)) {
            noise.next(u);
        }
        return u;
    }

    private static String row(String start) throws Exception {
        return Files.readAllLines(Path.of("docs/faults.md")).stream()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow();
    }

    private static String gainError(JsonNode holder, Runs.Folder run) {
        return shown(
                error(Runs.entries(holder.get("K")), Runs.entries(run.result().at("/reference/K"))));
    }

    /** At the trace of the true cost. */
    private static double errorButForAFactor(JsonNode found) {
        double[] cost = Runs.entries(found.get("cost"));
        double factor = 2.1 / (cost[0] + cost[4] + cost[8]);
        return error(DoubleStream.of(cost).map(entry -> factor * entry).toArray(), COST);
    }

    private static double error(double[] found, double[] truth) {
        double miss = IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.pow(found[i] - truth[i], 2))
                .sum();
        return Math.sqrt(miss / DoubleStream.of(truth).map(x -> x * x).sum());
    }

    private static String shown(double error) {
        return BigDecimal.valueOf(error).round(new MathContext(2)).toPlainString();
    }
}
