package qmesh.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qmesh.Runs;
import qmesh.plant.Plant;
import qmesh.plant.Plants;
import qmesh.plant.riccati.Reference;
import qmesh.run.Finished;
import qmesh.scenario.Scenario;

class OwnGainsTest {
    @Test
    void aSensorThatIsCutOffFailsWhileTheMeanStabilizes() {
        Finished run = Runs.simulate(
                "network.topology=ring:8",
                "learning.weights=rows",
                "links=[{type=partition, groups=[[2], [0, 1, 3, 4, 5, 6, 7]]}]",
                "run.rounds=900");

        OwnGains gains = run.summary().ownGains();
        assertThat(run.summary().estimate().stabilizing()).isTrue();
        assertThat(List.of(gains.checked(), gains.stabilizing(), gains.worstSensor()))
                .containsExactly(8, 7, 2);
        assertThat(gains.worstCostGap()).isInfinite();
        assertThat(gains.worstRadius())
                .isCloseTo(Plants.kroneckerRadius(run.scenario().plant(), gain(run, 2)), within(1e-9))
                .isGreaterThan(1);
    }

    @Test
    void theWorstIsTheHonestSensorWhoseGainCostsMost() {
        Finished run = Runs.simulate(
                "network.topology=ring:9",
                "noise.sharing=independent",
                "sensors=[{type=byzantine, ids=[0, 4], attack=constant, scale=8, rounds=[0, 50]}]",
                "run.rounds=300");

        Plant plant = run.scenario().plant();
        int worst = IntStream.of(1, 2, 3, 5, 6, 7, 8)
                .boxed()
                .max(Comparator.comparingDouble(sensor -> ByHand.cost(plant, gain(run, sensor))))
                .orElseThrow();
        double least = ByHand.square(run.summary().reference().p()).trace();
        OwnGains gains = run.summary().ownGains();
        assertThat(List.of(gains.honest(), gains.checked(), gains.stabilizing(), gains.worstSensor()))
                .containsExactly(7, 7, 7, worst);
        assertThat(gains.worstCostGap()).isCloseTo(ByHand.cost(plant, gain(run, worst)) / least - 1, within(1e-9));
    }

    @Test
    void pastTheLimitThoseFarthestFromTheMeanAreCheckedAndTheLargestRadiusIsNamed() {
        int inputs = 24;
        int d = 1 + inputs;
        List<List<Integer>> identity = IntStream.range(0, inputs)
                .mapToObj(i ->
                        IntStream.range(0, inputs).mapToObj(j -> i == j ? 1 : 0).toList())
                .toList();
        Scenario scenario = Runs.scenario(
                "network.topology=ring:200",
                "plant={A=1.5, B=[[1" + ", 0".repeat(inputs - 1) + "]], Q=1, R=" + identity + ", noise=[]}");
        Reference reference = Plants.solved(scenario.plant());
        double[] frame = new double[200 * d * d];
        Arrays.setAll(frame, entry -> reference.g()[entry % (d * d)]);
        // Without Gux a gain is zero, and with the wrong sign it is worse still.
        frame[150 * d * d + d] *= -1;
        frame[199 * d * d + d] = 0;
        frame[199 * d * d] *= 10;

        OwnGains gains = OwnGains.of(new Scorer(scenario, reference), frame);

        assertThat(List.of(gains.honest(), gains.checked(), gains.stabilizing(), gains.worstSensor()))
                .containsExactly(200, 102, 100, 150);
    }

    private static double[] gain(Finished run, int sensor) {
        return ByHand.gain(Arrays.copyOfRange(run.summary().estimates(), 9 * sensor, 9 * sensor + 9), 2);
    }
}
