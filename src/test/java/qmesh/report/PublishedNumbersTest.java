package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.linalg.DenseMatrix;
import qmesh.metrics.ByHand;
import qmesh.plant.DrawnDynamics;
import qmesh.plant.Plant;
import qmesh.plant.Plants;
import qmesh.report.chart.Text;

/**
 * Works out every number and curve that a run publishes from the sensors' estimates alone. The plant has one state and
 * one input, the G_i are not symmetric, and one sensor is Byzantine, so that no two definitions coincide.
 */
class PublishedNumbersTest {
    private static final int ROUNDS = 16;
    private static final int HEALED = 8;
    private static final List<Integer> HONEST = List.of(1, 2, 3, 4);
    private static final List<String> SETTINGS = List.of(
            "plant={A=0.8, B=1, Q=1, R=2, noise=[{A=0.3, B=0.2, mean=0, variance=1}]}",
            "network.topology=ring:5",
            "noise.sharing=independent",
            "learning.weights=rows",
            "learning.average-from=0.5",
            "links=[{type=partition, groups=[[3]], rounds=[0, " + HEALED + "]}]",
            "sensors=[{type=byzantine, ids=[0], scale=3, rounds=[0, 2]}]");

    /** By round and sensor. */
    private static final List<List<DenseMatrix>> ESTIMATES = new ArrayList<>();

    private static Runs.Folder run;
    private static Plant plant;
    private static DenseMatrix optimum;
    private static double leastCost;
    private static int worst;
    private static String worstLabel;

    @BeforeAll
    static void run(@TempDir Path folder) {
        run = Runs.run(
                folder,
                Stream.concat(SETTINGS.stream(), Stream.of("run.rounds=" + ROUNDS, "run.log=[round, sensor]"))
                        .map("--set="::concat)
                        .toArray());
        plant = Runs.scenario(SETTINGS.toArray(String[]::new)).plant();
        DenseMatrix p = Plants.byValueIteration(plant, 200);
        leastCost = p.trace();
        optimum = Plants.cost(plant).plus(Plants.expected(plant, p));
        for (int round = 0; round <= ROUNDS; round++) {
            double[] all = Runs.simulate(Stream.concat(SETTINGS.stream(), Stream.of("run.rounds=" + round))
                            .toArray(String[]::new))
                    .summary()
                    .estimates();
            ESTIMATES.add(IntStream.range(0, 5)
                    .mapToObj(i -> ByHand.square(Arrays.copyOfRange(all, 4 * i, 4 * i + 4)))
                    .toList());
        }
        worst = HONEST.stream()
                .max(Comparator.comparingDouble(i -> gap(estimate(ROUNDS, i))))
                .orElseThrow();
        worstLabel = "sensor " + worst + " (worst gain)";
    }

    @Test
    void metricsAndEvents() {
        List<String> lines = run.text("metrics.csv").lines().toList();
        assertThat(lines).hasSize(ROUNDS + 2).startsWith("round,error,disagreement,mean_error,norm1_min,norm1_max");
        for (int k = 0; k <= ROUNDS; k++) {
            double[] expected = {
                k,
                largest(k, PublishedNumbersTest::error),
                disagreement(k),
                error(mean(k)),
                -largest(k, g -> -norm1(g)),
                largest(k, PublishedNumbersTest::norm1)
            };
            assertThat(Arrays.stream(lines.get(k + 1).split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(expected, within(1e-9));
        }
        assertThat(run.events("round")).hasSize(ROUNDS).allSatisfy(event -> {
            int k = event.get("round").asInt();
            near(event.get("error"), largest(k, PublishedNumbersTest::error));
            near(event.get("disagreement"), disagreement(k));
        });
        assertThat(run.events("sensor")).hasSize(5 * ROUNDS).allSatisfy(event -> {
            DenseMatrix g =
                    estimate(event.get("round").asInt(), event.get("sensor").asInt());
            near(event.get("error"), error(g));
            near(event.get("norm1"), norm1(g));
            near(event.at("/gain/0/0"), gain(g)[0]);
        });
    }

    @Test
    void result() {
        JsonNode result = run.result();
        DenseMatrix average = average(HONEST.stream().map(PublishedNumbersTest::runningMean));
        near(result.get("error"), largest(ROUNDS, PublishedNumbersTest::error));
        near(result.get("disagreement"), disagreement(ROUNDS));
        near(result.get("averagedError"), averagedError());
        near(result.at("/estimate/K/0/0"), gain(mean(ROUNDS))[0]);
        near(result.at("/estimate/spectralRadius"), radius(mean(ROUNDS)));
        near(result.at("/estimate/costGap"), gap(mean(ROUNDS)));
        near(result.at("/averaged/K/0/0"), gain(average)[0]);
        near(result.at("/averaged/costGap"), gap(average));
        near(result.at("/reference/spectralRadius"), radius(optimum));
        near(result.at("/ownGains/worstCostGap"), gap(estimate(ROUNDS, worst)));
        assertThat(result.at("/ownGains/worstSensor").textValue()).isEqualTo("" + worst);
        assertThat(result.at("/ownGains/checked").asInt()).isEqualTo(4);
    }

    @Test
    void theNumbersAtTheTopOfThePage() {
        assertThat(run.text("report.html"))
                .contains(
                        "sensor " + worst + ", whose own gain costs " + Text.percent(gap(estimate(ROUNDS, worst))),
                        "Learned gain K</dt><dd><table class=\"matrix\"><tr><td>"
                                + Text.number(gain(mean(ROUNDS))[0], 5),
                        "Optimal gain K</dt><dd><table class=\"matrix\"><tr><td>" + Text.number(gain(optimum)[0], 5),
                        "Cost gap</dt><dd>" + Text.percent(gap(mean(ROUNDS))),
                        "Spectral radius</dt><dd>" + Text.number(radius(mean(ROUNDS)), 4),
                        "Error</dt><dd>" + Text.number(largest(ROUNDS, PublishedNumbersTest::error), 3),
                        "Averaged error</dt><dd>" + Text.number(averagedError(), 3),
                        "The fault links.0 (partition) hit sensor 3 in rounds 0 to 7. The error of sensor 3 was "
                                + Text.number(error(estimate(HEALED, 3)), 3) + " after 8 rounds, and "
                                + Text.number(error(estimate(ROUNDS, 3)), 3) + " at the end.",
                        "The fault sensors.0 (byzantine) hit sensor 0 in rounds 0 to 1.</li>",
                        "Disagreement</dt><dd>" + Text.number(disagreement(ROUNDS), 3));
    }

    @Test
    void theCurvesOfErrors() throws IOException {
        Plot error = new Plot(run.path(), "error");
        error.line("largest").hasX(series(k -> k)).hasY(series(k -> largest(k, PublishedNumbersTest::error)));
        error.line("sensors’ mean").hasY(series(k -> error(mean(k))));

        error.line("centralized").hasY(series(k -> error(centralized(k))));
        new Plot(run.path(), "hit-sensors")
                .line(worst == 3 ? worstLabel : "sensor 3")
                .hasY(series(k -> error(estimate(k, 3))));
        new Plot(run.path(), "disagreement").line("disagreement").hasY(series(PublishedNumbersTest::disagreement));
        new Plot(run.path(), "recovery")
                .line("largest")
                .hasX(IntStream.rangeClosed(0, ROUNDS - HEALED).asDoubleStream().toArray())
                .hasY(Arrays.copyOfRange(series(k -> largest(k, PublishedNumbersTest::error)), HEALED, ROUNDS + 1));
    }

    @Test
    void theCurvesOfNorms() throws IOException {
        Plot norms = new Plot(run.path(), "norms");
        norms.line(worstLabel).hasY(series(k -> norm1(estimate(k, worst))));
        norms.line("Byzantine").hasY(series(k -> norm1(estimate(k, 0))));
        List<Integer> others = HONEST.stream().filter(sensor -> sensor != worst).toList();
        assertThat(norms.lines("other sensors"))
                .zipSatisfy(others, (line, sensor) -> line.hasY(series(k -> norm1(estimate(k, sensor)))));
    }

    @Test
    void theCurvesOfTheController() throws IOException {
        Plot gain = new Plot(run.path(), "gain");
        gain.line("sensors’ mean").hasY(series(k -> gain(mean(k))[0]));
        gain.line(worstLabel).hasY(series(k -> gain(estimate(k, worst))[0]));
        gain.line("K*").hasY(gain(optimum)[0], gain(optimum)[0]);
        Plot radius = new Plot(run.path(), "radius");
        radius.line("sensors’ mean").hasX(series(k -> k)).hasY(series(k -> radius(mean(k))));
        radius.line(worstLabel).hasY(series(k -> radius(estimate(k, worst))));
        radius.line("farthest off in each round")
                .hasY(series(k -> radius(HONEST.stream()
                        .map(i -> estimate(k, i))
                        .max(Comparator.comparingDouble(PublishedNumbersTest::error))
                        .orElseThrow())));
        Plot gap = new Plot(run.path(), "cost-gap");
        gap.line("sensors’ mean").hasY(series(k -> 100 * gap(mean(k))));
        gap.line(worstLabel).hasY(series(k -> 100 * gap(estimate(k, worst))));
    }

    @Test
    void theResponses() throws IOException {
        Plot response = new Plot(run.path(), "response");
        response.line("no control").hasY(ByHand.response(plant, new double[1], 40));
        response.line("learned gain").hasY(ByHand.response(plant, gain(mean(ROUNDS)), 40));
        response.line("optimal gain").hasY(ByHand.response(plant, gain(optimum), 40));
        response.line(worstLabel).hasY(ByHand.response(plant, gain(estimate(ROUNDS, worst)), 40));
    }

    @Test
    void theEntriesOfTheWorstSensor() {
        List<String> lines = run.text("traces/followed.csv").lines().toList();
        assertThat(lines.get(0)).isEqualTo("round,sensor,error,norm1,K_1_1,G_1_1,G_1_2,G_2_1,G_2_2");
        assertThat(lines)
                .filteredOn(line -> line.matches("\\d+," + worst + ",.*"))
                .hasSize(ROUNDS + 1)
                .allSatisfy(line -> {
                    double[] cells = Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    assertThat(Arrays.copyOfRange(cells, 5, 9))
                            .containsExactly(estimate((int) cells[0], worst).data());
                });
    }

    /** The paper's update with L = I on the first sensor's noise, under the safeguard's cap of 0.25 / 2.5. */
    private static DenseMatrix centralized(int rounds) {
        DenseMatrix g = mean(0);
        DenseMatrix u = DenseMatrix.zero(1, 2);
        for (int k = 0; k < rounds; k++) {
            ((DrawnDynamics) plant.dynamics()).realize(1, 0, k, u.data());
            double value = g.at(0, 0) - g.at(0, 1) * g.at(1, 0) / g.at(1, 1);
            DenseMatrix target = Plants.cost(plant).plus(value, u.transposeTimes(u));
            g = g.plus(Math.min(0.1, Math.pow(k + 2, -0.6)), target.minus(g));
        }
        return g;
    }

    private static DenseMatrix estimate(int round, int sensor) {
        return ESTIMATES.get(round).get(sensor);
    }

    private static DenseMatrix average(Stream<DenseMatrix> matrices) {
        List<DenseMatrix> all = matrices.toList();
        return all.stream().reduce(DenseMatrix::plus).orElseThrow().times(1.0 / all.size());
    }

    private static DenseMatrix mean(int round) {
        return average(HONEST.stream().map(sensor -> estimate(round, sensor)));
    }

    private static DenseMatrix runningMean(int sensor) {
        return average(IntStream.rangeClosed(ROUNDS / 2 + 1, ROUNDS).mapToObj(round -> estimate(round, sensor)));
    }

    private static double averagedError() {
        return HONEST.stream()
                .mapToDouble(sensor -> error(runningMean(sensor)))
                .max()
                .orElseThrow();
    }

    private static double largest(int round, ToDoubleFunction<DenseMatrix> measure) {
        return HONEST.stream()
                .mapToDouble(sensor -> measure.applyAsDouble(estimate(round, sensor)))
                .max()
                .orElseThrow();
    }

    private static double error(DenseMatrix g) {
        return g.minus(optimum).norm() / optimum.norm();
    }

    private static double disagreement(int round) {
        return largest(round, g -> g.minus(mean(round)).norm()) / mean(round).norm();
    }

    private static double norm1(DenseMatrix g) {
        return DenseMatrix.of(1, 2, (i, j) -> 1).times(g.absolute()).largest();
    }

    private static double[] gain(DenseMatrix g) {
        return ByHand.gain(g.data(), 1);
    }

    private static double radius(DenseMatrix g) {
        return Plants.kroneckerRadius(plant, gain(g));
    }

    private static double gap(DenseMatrix g) {
        return ByHand.cost(plant, gain(g)) / leastCost - 1;
    }

    private static double[] series(IntToDoubleFunction ofRound) {
        return IntStream.rangeClosed(0, ROUNDS).mapToDouble(ofRound).toArray();
    }

    private static void near(JsonNode actual, double expected) {
        assertThat(actual.asDouble(Double.NaN)).isCloseTo(expected, within(1e-9));
    }
}
