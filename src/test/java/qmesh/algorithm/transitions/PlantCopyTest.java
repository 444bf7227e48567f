package qmesh.algorithm.transitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the transitions that algorithms get against the definition, with the plant written out by hand. */
class PlantCopyTest {
    private static final String PLANT = "plant={A=[[0.5, 0.2], [-0.1, 0.4]], B=[[1], [0.5]], Q=[[1, 0], [0, 1]], R=1,"
            + " noise=[{A=[[0.3, 0], [0, 0]], B=[[0], [0.4]], law=uniform, low=0, high=2}]}";

    private static final int SENSORS = 40;
    private static final int ROUNDS = 1000;
    private static final int ROLLOUT = 4;

    @Test
    void startsExplorationNoiseAndDisturbanceFollowTheirLaws() {
        Witness seen = Witness.of(
                PLANT,
                "plant.disturbance=[[0.09, -0.03], [-0.03, 0.04]]",
                "data={start=[2, 0.5], exploration=0.7, rollout=" + ROLLOUT + ", gain=[-0.3, 0.1]}",
                "noise.sharing=independent",
                "network.topology=ring:" + SENSORS,
                "run.rounds=" + ROUNDS);
        ToDoubleBiFunction<Integer, Integer> e = (i, k) -> {
            double[] y = seen.at(i, k);
            return (y[2] + 0.3 * y[0] - 0.1 * y[1]) / 0.7;
        };
        ToDoubleBiFunction<Integer, Integer> first = (i, k) -> seen.at(i, k)[0] / 2;
        ToDoubleBiFunction<Integer, Integer> second = (i, k) -> seen.at(i, k)[1] / 0.5;

        assertThat(seen.scale()).containsExactly(2, 0.5, 0.7);
        assertStandardGaussian(1, e);
        assertStandardGaussian(ROLLOUT, first);
        assertStandardGaussian(ROLLOUT, second);
        assertMean(0, ROLLOUT, (i, k) -> first.applyAsDouble(i, k) * second.applyAsDouble(i, k));
        assertMean(0, ROLLOUT, (i, k) -> first.applyAsDouble(i, k) * e.applyAsDouble(i, k));
        double[][] covariance = {{0.09, -0.03}, {-0.03, 0.04}};
        for (int[] pair : new int[][] {{0, 0}, {0, 1}, {1, 1}}) {
            int a = pair[0];
            int b = pair[1];
            assertMean(0, 1, (i, k) -> surprise(seen.at(i, k), a));
            assertMean(0, 1, (i, k) -> surprise(seen.at(i, k), a) * e.applyAsDouble(i, k));
            assertMean(0, 1, (i, k) -> surprise(seen.at(i, k), a) * surprise(seen.at((i + 1) % SENSORS, k), b));
            assertMean(covariance[a][b], 1, (i, k) -> {
                double[] y = seen.at(i, k);
                return surprise(y, a) * surprise(y, b) - noisy(y, a) * noisy(y, b) / 3;
            });
        }
        for (int k = 1; k < 50; k++) {
            assertThat(goesOn(seen, 7, k)).isEqualTo(k % ROLLOUT != 0);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void sharingDecidesOnTheNoiseAlone(boolean shared) {
        Witness seen = Witness.of(PLANT, "noise.sharing=" + (shared ? "shared" : "independent"), "run.rounds=30");

        for (int k = 0; k < 30; k++) {
            assertThat(Math.abs(drawn(seen.at(0, k)) - drawn(seen.at(3, k))) < 1e-9)
                    .isEqualTo(shared);
            assertThat(seen.at(0, k)).doesNotContain(seen.at(3, k));
        }
    }

    @Test
    void aRecordingDrivesEveryCopy(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("w.csv"), "0.25\n1.5\n-2.0\n");
        Witness seen = Witness.of(PLANT, "noise.samples=" + file);

        assertThat(IntStream.range(0, 3).mapToDouble(k -> drawn(seen.at(k, k))).toArray())
                .containsExactly(new double[] {0.25, 1.5, -2}, within(1e-9));
    }

    @Test
    void aCopyRunsOnWhileItsSensorIsDown() {
        Witness sound = Witness.of(PLANT, "run.rounds=10");
        Witness crashed =
                Witness.of(PLANT, "run.rounds=10", "sensors=[{type=crash, ids=[1], rounds=[2, 6], restart=reset}]");

        assertThat(crashed.at(1, 5)).isNull();
        assertThat(crashed.at(1, 6)).isEqualTo(sound.at(1, 6));
    }

    @Test
    void aLearnedGainIsThatOfTheEstimateAtTheStartOfTheRound() {
        Witness seen = Witness.of(PLANT, "data={gain=learned, exploration=0}", "run.rounds=25");

        assertThat(seen.scale()).containsExactly(1, 1, 1);
        for (int k = 0; k < 25; k++) {
            assertThat(seen.at(2, k)[2]).isCloseTo(-0.01 * k * seen.at(2, k)[0], within(1e-12));
        }
    }

    @Test
    void aStateThatPassesAMillionTimesItsScaleIsDrawnAnew() {
        Witness seen = Witness.of(
                "plant={A=[[0.5, 0], [0, 30]], B=[[1], [1]], Q=[[1, 0], [0, 1]], R=1}",
                "data={start=[1, 50], rollout=1000}",
                "run.rounds=60");

        for (int k = 1; k < 60; k++) {
            assertThat(goesOn(seen, 0, k)).isEqualTo(Math.abs(seen.at(0, k - 1)[4]) <= 5e7);
        }
        assertThat(IntStream.range(1, 60).filter(k -> !goesOn(seen, 0, k))).hasSizeGreaterThan(8);
    }

    @Test
    void aDelayedInputWaitsInTheState() {
        Witness seen = Witness.of("plant={A=0.5, B=3, Q=1, R=1, delay=2}", "plant.disturbance=[[0]]", "run.rounds=12");

        assertThat(seen.all())
                .hasSize(48)
                .allSatisfy(y ->
                        assertThat(Arrays.copyOfRange(y, 4, 7)).containsExactly(0.5 * y[0] + 3 * y[1], y[2], y[3]));
    }

    @Test
    void aSingularCovarianceDisturbsAlongItsRangeAlone() {
        Witness seen = Witness.of(
                "plant={A=\"zeros(2, 2)\", B=[0, 0], Q=\"eye(2)\", R=1, disturbance=[[1, -2], [-2, 4]]}",
                "run.rounds=5");

        assertThat(seen.all())
                .hasSize(20)
                .allSatisfy(y -> assertThat(y[4] / y[3]).isCloseTo(-2, within(1e-12)));
    }

    private static boolean goesOn(Witness seen, int sensor, int round) {
        return Arrays.equals(seen.at(sensor, round), 0, 2, seen.at(sensor, round - 1), 3, 5);
    }

    /** What w multiplies in the next state. */
    private static double noisy(double[] y, int state) {
        return state == 0 ? 0.3 * y[0] : 0.4 * y[2];
    }

    /** The next state less its mean, in which w is 1. */
    private static double surprise(double[] y, int state) {
        double nominal = state == 0 ? 0.5 * y[0] + 0.2 * y[1] + y[2] : -0.1 * y[0] + 0.4 * y[1] + 0.5 * y[2];
        return y[3 + state] - nominal - noisy(y, state);
    }

    /** w, where there is no disturbance. */
    private static double drawn(double[] y) {
        return 1 + surprise(y, 0) / noisy(y, 0);
    }

    private static void assertStandardGaussian(int every, ToDoubleBiFunction<Integer, Integer> draw) {
        double[] moments = {0, 1, 0, 3};
        for (int order = 1; order <= moments.length; order++) {
            int power = order;
            assertMean(moments[order - 1], every, (i, k) -> Math.pow(draw.applyAsDouble(i, k), power));
        }
        assertMean(0, every, (i, k) -> draw.applyAsDouble(i, k) * draw.applyAsDouble((i + 1) % SENSORS, k));
        assertMean(0, every, (i, k) -> draw.applyAsDouble(i, k) * draw.applyAsDouble(i, (k + every) % ROUNDS));
    }

    /** The mean over all sensors and every so many rounds must lie within four standard errors. */
    private static void assertMean(double expected, int every, ToDoubleBiFunction<Integer, Integer> value) {
        double[] values = IntStream.range(0, SENSORS * ROUNDS / every)
                .mapToDouble(at -> value.applyAsDouble(at % SENSORS, at / SENSORS * every))
                .toArray();
        double mean = Arrays.stream(values).sum() / values.length;
        double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
        assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(squares) / values.length));
    }
}
