package qmesh.plant.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Runs;
import qmesh.input.InputException;
import qmesh.linalg.DenseMatrix;
import qmesh.metrics.ByHand;
import qmesh.plant.Plant;
import qmesh.plant.Plants;
import qmesh.plant.riccati.Reference;
import qmesh.run.Finished;
import qmesh.scenario.Scenario;
import qmesh.store.CsvTable;

class SpreadTest {
    /** The last sensor's actuator is so much stronger than the others' that their common gain overshoots. */
    private static final double[] VALUES = {0, -0.2, 0.1, 0.1, -0.1, 0.2, 0, 2.5};

    private static final String SPREAD =
            "plant.spread=[{A=[[0, 0.1], [0, 0]], B=[0.5, 1], values=" + Arrays.toString(VALUES) + "}]";

    @TempDir
    Path folder;

    /** The paper's plant with the term of {@link #SPREAD} added by hand. */
    private static String[] shifted(double c) {
        return new String[] {
            "plant.A=[[0.2, " + 0.1 * c + "], [0, 0.6]]", "plant.B=[" + (0.7 + 0.5 * c) + ", " + (0.3 + c) + "]"
        };
    }

    @Test
    void eachSensorIsScoredOnItsOwnPlantAndTheMeanOnTheCommonOne() {
        Runs.Folder run = Runs.run(
                folder,
                "--topology=complete:8",
                "--rounds=100",
                "--set=learning.algorithm=moments",
                "--set=run.log=[round, sensor]",
                "--set=" + SPREAD);
        double[] errors = new double[VALUES.length];
        double[] gaps = new double[VALUES.length];
        List<JsonNode> events = run.events("sensor");
        try (CsvTable table = new CsvTable(folder.resolve("traces/spread.csv"))) {
            for (int sensor = 0; sensor < VALUES.length; sensor++) {
                Plant own = Runs.scenario(shifted(VALUES[sensor])).plant();
                Reference optimum = Plants.solved(own);
                double[] g =
                        Runs.entries(run.lines("estimates.jsonl").get(sensor).get("G"));
                errors[sensor] = error(g, optimum);
                gaps[sensor] = ByHand.cost(own, ByHand.gain(g, 2))
                                / ByHand.square(optimum.p()).trace()
                        - 1;
                double others = (Arrays.stream(VALUES).sum() - VALUES[sensor]) / 7;

                assertThat(table.next()).isTrue();
                assertThat(table.number("error")).isCloseTo(errors[sensor], within(1e-9));
                assertThat(events.get(events.size() - 8 + sensor).get("error").asDouble())
                        .isCloseTo(errors[sensor], within(1e-9));
                assertThat(table.number("stabilizing")).isEqualTo(sensor < 7 ? 1 : 0);
                assertThat(table.number("distance"))
                        .isCloseTo(Math.abs(VALUES[sensor] - others) * Math.sqrt(1.26), within(1e-12));
                if (sensor < 7) {
                    assertThat(table.number("cost_gap")).isCloseTo(gaps[sensor], within(1e-9));
                } else {
                    assertThat(run.number("/ownGains/worstSpectralRadius"))
                            .isCloseTo(Plants.kroneckerRadius(own, ByHand.gain(g, 2)), within(1e-9));
                }
            }
        }
        Plant common = Runs.scenario().plant();
        double[] meanGain = Runs.entries(run.result().at("/estimate/K"));

        assertThat(gaps[7]).isInfinite();
        assertThat(run.number("/error")).isCloseTo(Arrays.stream(errors).max().orElseThrow(), within(1e-9));
        assertThat(run.number("/ownGains/stabilizing")).isEqualTo(7);
        assertThat(run.result().at("/ownGains/worstSensor").asText()).isEqualTo("7");
        assertThat(Runs.entries(run.result().at("/reference/G")))
                .containsExactly(Plants.solved(common).g(), within(1e-12));
        assertThat(run.number("/estimate/spectralRadius"))
                .isCloseTo(Plants.kroneckerRadius(common, meanGain), within(1e-9));
        assertThat(run.result().get("floorError").isNull()).isTrue();
        assertThat(run.text("figures/spread.svg")).contains("distance from the other plants");
    }

    @Test
    void theWorstSensorHasTheLargestGapThoughAnotherPlantCostsMore() {
        double[] values = {-0.3, -0.3, -0.3, 0.5};
        Finished run =
                Runs.simulate("learning.algorithm=moments", SPREAD, "plant.spread.0.values=" + Arrays.toString(values));
        double[] costs = new double[4];
        double[] gaps = new double[4];
        for (int sensor = 0; sensor < 4; sensor++) {
            Plant own = Runs.scenario(shifted(values[sensor])).plant();
            costs[sensor] = ByHand.cost(own, ByHand.gain(estimate(run, sensor), 2));
            gaps[sensor] = costs[sensor] / ByHand.square(Plants.solved(own).p()).trace() - 1;
        }

        assertThat(costs[3]).isLessThan(costs[0]);
        assertThat(run.summary().ownGains().worstSensor()).isEqualTo(3);
        assertThat(run.summary().ownGains().worstCostGap()).isCloseTo(gaps[3], within(1e-9));
        assertThat(run.summary().ownGains().meanCostGap())
                .isCloseTo(Arrays.stream(gaps).sum() / 4, within(1e-9));
    }

    /** A sensor that hears nobody must end as it would in a run in which every sensor has its plant. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            consensus | noise.sharing=shared
            diffusion | noise.sharing=independent;plant.delay=2
            moments   | noise.sharing=shared;plant.sample-time=0.1;plant.delay=1;plant.noise.0.variance=0.001
            moments   | noise.samples=FILE;plant.sample-time=0.3;plant.noise=[{A=[[0.7, 0.2], [0, 0.8]]}]
            identify  | noise.sharing=independent;plant.sample-time=0.3;plant.disturbance=0.1
            lstd      | noise.samples=FILE;data.gain=learned
            """)
    void theSpreadIsAddedBeforeSamplingAndDelay(String algorithm, String settings) throws IOException {
        Path file = Files.write(
                folder.resolve("w.csv"),
                new Random(1).doubles(60, 0.5, 1.5).mapToObj(Double::toString).toList());
        String[] alone = (settings.replace("FILE", file.toString()) + ";learning.algorithm=" + algorithm
                        + ";network.topology=ring:8;network.gain.scale=0;run.rounds=60;learning.step.offset=40")
                .split(";");
        Finished spread = Runs.simulate(with(alone, SPREAD));
        Finished same = Runs.simulate(with(alone, shifted(VALUES[5])));

        double size = ByHand.square(estimate(same, 5)).norm();
        assertThat(estimate(spread, 5)).containsExactly(estimate(same, 5), within(1e-9 * size));
        assertThat(spread.scenario()
                        .spread()
                        .solution(5)
                        .reference()
                        .orElseThrow()
                        .k())
                .containsExactly(same.summary().reference().k(), within(1e-9));
        assertThat(error(estimate(spread, 4), same.summary().reference()))
                .isNotCloseTo(error(estimate(same, 4), same.summary().reference()), within(1e-4));
    }

    @Test
    void itIsAddedToARecordingOfMatrices() throws IOException {
        String[] both = {"plant={Q=1, R=1, delay=1}", "network.gain.scale=0"};
        Path recorded = Files.writeString(folder.resolve("a.csv"), "0.5,1.0\n0.75,1.5\n0.25,0.5\n");
        Path moved = Files.writeString(folder.resolve("b.csv"), "0.75,1.0\n1.0,1.5\n0.5,0.5\n");
        Finished spread =
                Runs.simulate(with(both, "noise.matrices=" + recorded, "plant.spread=[{A=0.25, values=[0, 0, 1, 0]}]"));

        assertThat(estimate(spread, 2)).isEqualTo(estimate(Runs.simulate(with(both, "noise.matrices=" + moved)), 2));
    }

    @Test
    void coefficientsAreDrawnOnceForEachSensorAndTermAndEqualPlantsAreOne() {
        Scenario scenario = Runs.scenario(
                "network.topology=ring:4000",
                "plant={A=0, B=0, Q=1, R=1, spread-size=3, spread=[{A=1, mean=2, variance=4}, {B=1, variance=1}]}");
        double[] a = entry(scenario, 0);
        double[] b = entry(scenario, 1);

        assertThat(Arrays.stream(a).sum() / 4000).isCloseTo(6, within(0.3));
        assertThat(Arrays.stream(a).map(each -> (each - 6) * (each - 6)).sum() / 4000)
                .isCloseTo(36, within(3.0));
        assertThat(IntStream.range(0, 4000).mapToDouble(i -> (a[i] - 6) * b[i]).sum() / 4000)
                .isCloseTo(0, within(1.0));
        assertThat(entry(scenario.withSeed(scenario.run().seed()), 0)).isEqualTo(a);
        assertThat(entry(scenario.withSeed(99), 0)[0]).isNotEqualTo(a[0]);
        assertThat(Runs.scenario(
                                "network.topology=ring:50000",
                                "plant.spread=[{B=[1, 0], law=bernoulli, probability=0.5}]")
                        .spread()
                        .solutions())
                .hasSize(2);
    }

    @Test
    void aSensorWhosePlantHasNoSolutionIsNamed() {
        Finished run = Runs.simulate(
                "plant={A=1.2, B=1, Q=1, R=1, spread=[{B=1, values=[0, 0.1, -1, 0]}]}", "learning.algorithm=moments");

        assertThat(run.metadata().warnings()).singleElement().asString().contains("the plant of sensor 2 (");
        assertThat(run.summary().score().error()).isFinite();
        assertThat(run.summary().ownGains().worstSensor()).isEqualTo(2);
        assertThat(run.summary().ownGains().allStabilize()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plant.spread=[{B=[1, 0], values=[1, 2]}]                      | each of the network's 4 sensors
            plant.spread=[{B=[1, 0], values=[1, 2, 3, 4], variance=1}]    | plant.spread.0.variance: unknown key
            plant.spread=[{variance=1}]                                   | plant.spread.0: needs A, B or both
            plant.spread=[{A=1}]                                          | plant.spread.0.A: must be 2 x 2
            plant.spread-size=2                                           | the plant has none
            plant.spread=[{B=[1, 0]}];network.topology=ring:10001         | more than 10000 distinct plants
            """)
    void aBadSpreadIsRefused(String settings, String message) {
        assertThatThrownBy(() -> Runs.scenario(settings.split(";")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void sharingWinsOnLikePlantsAndLosesOnUnlikeOnes() {
        Runs.qmesh(
                        "sweep",
                        "conf/spread.conf",
                        "--vary=plant.spread-size=0,0.4",
                        "--vary=network.gain.scale=1,0",
                        "--trials=8",
                        "--out",
                        folder)
                .expect(0);
        DoubleStream.Builder medians = DoubleStream.builder();
        try (CsvTable summary = new CsvTable(folder.resolve("summary.csv"))) {
            while (summary.next()) {
                medians.add(summary.number("own_cost_gap_median"));
            }
        }
        double[] gaps = medians.build().toArray();

        assertThat(gaps[0]).isLessThan(gaps[1] / 2);
        assertThat(gaps[2]).isGreaterThan(gaps[3] * 2);
        assertThat(folder.resolve("figures/own-cost-gap.svg")).exists();
    }

    private static double[] entry(Scenario scenario, int entry) {
        return IntStream.range(0, scenario.graph().topology().sensors())
                .mapToDouble(sensor ->
                        scenario.spread().dynamics(sensor).moments().factors().get(0)[entry])
                .toArray();
    }

    private static double error(double[] g, Reference optimum) {
        DenseMatrix best = ByHand.square(optimum.g());
        return ByHand.square(g).minus(best).norm() / best.norm();
    }

    private static double[] estimate(Finished run, int sensor) {
        int entries = run.scenario().learning().entries();
        return Arrays.copyOfRange(run.summary().estimates(), sensor * entries, (sensor + 1) * entries);
    }

    private static String[] with(String[] settings, String... more) {
        return Stream.concat(Arrays.stream(settings), Arrays.stream(more)).toArray(String[]::new);
    }
}
