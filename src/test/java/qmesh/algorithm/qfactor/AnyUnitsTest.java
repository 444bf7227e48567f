package qmesh.algorithm.qfactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.linalg.Entries;
import qmesh.linalg.Equilibration;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.plugin.Plugins;
import qmesh.run.Trials;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;
import qmesh.store.StoredScenario;

/** A plant in other units gives the same controller. */
class AnyUnitsTest {
    private static final Trials TRIALS = new Trials(1);
    private static final List<String> ALGORITHMS = List.of("consensus", "diffusion", "moments");

    /** [A B], one noise term and the cost. A variable's new value is its unit times the old one. */
    private record Problem(int n, int m, double[][] mean, double[][] term, double[][] cost) {
        List<String> in(double[] unit, double price) {
            int d = n + m;
            return List.of(
                    "plant.A=" + block(mean, 0, n, 0, n, i -> unit[i], unit),
                    "plant.B=" + block(mean, 0, n, n, d, i -> unit[i], unit),
                    "plant.Q=" + block(cost, 0, n, 0, n, i -> price / unit[i], unit),
                    "plant.R=" + block(cost, n, d, n, d, i -> price / unit[i], unit),
                    "plant.noise=[{variance=0.1, A=" + block(term, 0, n, 0, n, i -> unit[i], unit) + ", B="
                            + block(term, 0, n, n, d, i -> unit[i], unit) + "}]",
                    "data.start=" + Arrays.toString(Arrays.copyOf(unit, n)),
                    "data.exploration=" + Arrays.toString(Arrays.copyOfRange(unit, n, d)));
        }

        private static List<List<Double>> block(
                double[][] matrix, int top, int bottom, int left, int right, IntToDoubleFunction ofRow, double[] unit) {
            return IntStream.range(top, bottom)
                    .mapToObj(i -> IntStream.range(left, right)
                            .mapToObj(j -> matrix[i][j] * ofRow.applyAsDouble(i) / unit[j])
                            .toList())
                    .toList();
        }
    }

    @AfterAll
    static void close() {
        TRIALS.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"consensus", "diffusion", "moments", "identify", "lstd"})
    void randomPlantsInRandomUnitsLearnTheSameGain(String algorithm) {
        Random random = new Random(algorithm.hashCode());
        for (int trial = 0; trial < 6; trial++) {
            Problem problem = problem(random, 2 + trial % 2, 1 + trial / 2 % 2, trial % 3 == 2);
            List<String> settings = List.of(
                    "learning.algorithm=" + algorithm,
                    "run.seed=" + trial,
                    trial % 6 < 3 && algorithm.matches("consensus|diffusion|moments")
                            ? "learning.weights=rows"
                            : "noise.sharing=independent");
            double[] ones = new double[problem.n + problem.m];
            Arrays.fill(ones, 1);
            double[] expected = gain(problem, ones, 1, settings);
            double[] all =
                    random.doubles(ones.length, -6, 6).map(e -> Math.pow(10, e)).toArray();
            double[] one = ones.clone();
            one[random.nextInt(one.length)] = Math.pow(10, random.nextInt(-6, 7));
            for (double[] unit : List.of(all, one)) {
                assertThat(gain(problem, unit, Math.pow(10, 12 * random.nextInt(-1, 2)), settings))
                        .as("%s in the units %s", settings, Arrays.toString(unit))
                        .containsExactly(expected, within(1e-3 * Entries.largest(expected)));
            }
        }
    }

    @Test
    void aPlantLargeEnoughForBlasTakesTheSameStepsInAnyOddUnits() {
        Random random = new Random(1);
        Problem problem = problem(random, 21, 3, true);
        List<String> settings = List.of("learning.weights=rows", "run.rounds=60");
        double[][] gains = new double[2][];
        Arrays.setAll(
                gains,
                i -> gain(
                        problem,
                        random.doubles(24, -6, 6).map(e -> Math.pow(10, e)).toArray(),
                        1,
                        settings));
        assertThat(gains[1]).containsExactly(gains[0], within(1e-7 * Entries.largest(gains[0])));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 22})
    void theSafeguardClipsAnIndefiniteEstimateAlikeInAnyUnits(int n) {
        int d = n + 2;
        Random random = new Random(n);
        double[] unit = random.doubles(d, -6, 6).map(e -> Math.pow(10, e)).toArray();
        double[] g = random.doubles((long) d * d, -1, 1).toArray();
        double[] u = random.doubles((long) n * d, -1, 1).toArray();
        double[] cost = Starts.identity(d).apply(0);
        double[] expected = new double[d * d];
        Innovation.of(WellScaled.plant(n, 2), true).apply(g, u, expected);

        Equilibration.undo(g, unit);
        Equilibration.undo(cost, unit);
        Arrays.setAll(u, entry -> u[entry] * unit[entry / d] / unit[entry % d]);
        double[] actual = new double[d * d];
        Innovation.of(Magnitudes.of(n, 2, cost, new double[n * d]), true).apply(g, u, actual);
        Equilibration.apply(actual, unit);

        assertThat(actual).containsExactly(expected, within(1e-9 * Entries.largest(expected)));
    }

    @Test
    void anInputThatIsVeryCheapOrVeryDearIsStillLearned() {
        for (String algorithm : ALGORITHMS) {
            Summary cheap =
                    run(List.of("learning.algorithm=" + algorithm, "plant.B=[7e5; 3e5]", "plant.noise.0.B=[1e5; 7e5]"));
            assertThat(cheap.score().error()).as(algorithm).isLessThan(0.05);
        }
        for (String dear : List.of("plant.R=1e12", "plant.Q=[1e-12 0; 0 1e-12]", "plant.Q=[0 0; 0 0]")) {
            Summary summary = run(List.of("learning.algorithm=moments", dear));
            assertThat(summary.ownGains().worstCostGap()).as(dear).isLessThan(0.01);
        }
    }

    @Test
    void aSampledPlantWithCostlessStatesIsTakenAsWritten() {
        Scenario tripleIntegrator = load(List.of(
                "plant={sample-time=0.01, A=\"[0 1 0; 0 0 1; 0 0 0]\", B=\"[0; 0; 1]\", Q=\"[1 0 0; 0 0 0; 0 0 0]\","
                        + " R=0.01, delay=2}"));
        assertThat(tripleIntegrator.learning().magnitudes().wellScaled()).isTrue();
    }

    @Test
    void aSlowPlantWithACostlessStateInOtherUnitsStartsAlike() {
        Problem tanks = new Problem(
                2, 1, new double[][] {{0.98, 0.03, 0.06}, {0, 0.96, 0.03}}, new double[2][3], new double[][] {
                    {1, 0, 0}, {0, 0, 0}, {0, 0, 1}
                });
        double[] expected = gain(tanks, new double[] {1, 1, 1}, 1, List.of());

        assertThat(gain(tanks, new double[] {1, 1e3, 1}, 1, List.of()))
                .containsExactly(expected, within(1e-3 * Entries.largest(expected)));
    }

    @Test
    void lanesAndActorsAgreeInOddUnits() {
        List<String> settings =
                new ArrayList<>(problem(new Random(2), 3, 2, true).in(new double[] {1e5, 1, 1e-4, 1e-6, 1e3}, 1));
        settings.addAll(List.of("network.topology=ring:40", "learning.weights=rows", "run.rounds=50"));
        double[] inLanes = run(settings).estimates();
        settings.add("run.engine=actors");
        assertThat(run(settings).estimates()).isEqualTo(inLanes);
    }

    @Test
    void aWorkerFindsTheSameMagnitudesWithoutTheRecording(@TempDir Path folder) throws IOException {
        Path rows = Files.writeString(folder.resolve("u.csv"), "0.9,0,7e5,0,1.4,3e5\n0.8,0,8e5,0,1.1,9e5\n");
        Scenario whole = load(List.of("noise.matrices=" + rows, "run.rounds=2"));
        StoredScenario.writeForWorker(whole.archive(), folder.resolve("sent"));
        Scenario sent = Scenarios.load(new Request(folder.resolve("sent/scenario.conf"), List.of(), Plugins.none()));

        assertThat(whole.learning().magnitudes().wellScaled()).isFalse();
        assertThat(sent.learning().magnitudes().weights())
                .isEqualTo(whole.learning().magnitudes().weights());
    }

    private static Problem problem(Random random, int n, int m, boolean singular) {
        int d = n + m;
        double[][] mean = new double[n][];
        double[][] term = new double[n][];
        Arrays.setAll(
                mean,
                i -> random.doubles(d, -0.8, 0.8).map(x -> x / Math.sqrt(n)).toArray());
        Arrays.setAll(
                term,
                i -> random.doubles(d, -0.8, 0.8).map(x -> x / Math.sqrt(n)).toArray());
        double[][] cost = new double[d][d];
        for (int j = 0; j < d; j++) {
            cost[j][j] = random.nextDouble(0.3, 3);
        }
        cost[0][0] = singular ? 0 : cost[0][0];
        cost[0][1] = 0.5 * Math.sqrt(cost[0][0] * cost[1][1]);
        cost[1][0] = cost[0][1];
        return new Problem(n, m, mean, term, cost);
    }

    /** The learned K, back in the first units. */
    private static double[] gain(Problem problem, double[] unit, double price, List<String> settings) {
        List<String> all = new ArrayList<>(problem.in(unit, price));
        all.addAll(settings);
        Summary summary = run(all);
        assertThat(summary.status()).as("%s", all).isEqualTo(Status.COMPLETED);
        double[] k = summary.estimate().k().clone();
        Arrays.setAll(k, entry -> k[entry] * unit[entry % problem.n] / unit[problem.n + entry / problem.n]);
        return k;
    }

    private static Summary run(List<String> settings) {
        return TRIALS.run(load(settings), Watcher.NOBODY).summary();
    }

    private static Scenario load(List<String> settings) {
        List<String> all = new ArrayList<>(List.of("run.engine=packed", "run.rounds=2000"));
        all.addAll(settings);
        return Scenarios.load(new Request(null, all, Plugins.none()));
    }
}
