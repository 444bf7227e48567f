package qmesh.algorithm.transitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.Simulation;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.Observation;
import qmesh.fault.Settings;
import qmesh.input.InputException;
import qmesh.linalg.DenseMatrix;
import qmesh.metrics.Floor;
import qmesh.plant.Plant;
import qmesh.plant.Plants;
import qmesh.plant.fit.PooledSums;
import qmesh.run.Finished;

class SimulatedRunsTest {
    private static final String IDENTIFY = "learning.algorithm=identify";

    @TempDir
    Path folder;

    /** Asks for the kind of observation that it did not name. */
    public static final class Peeking implements Algorithm {
        private final String method;

        public Peeking(Settings settings) {
            method = settings.text("method", "");
        }

        @Override
        public Observation learnsFrom() {
            return List.of("transition", "scale").contains(method) ? Observation.DYNAMICS : Observation.TRANSITIONS;
        }

        @Override
        public double[] send(Learner sensor) {
            return switch (method) {
                case "sample" -> sensor.sample();
                case "y" -> sensor.y(sensor.estimate());
                case "step" -> sensor.step(sensor.estimate());
                case "scale" -> sensor.scale();
                default -> sensor.transition();
            };
        }

        @Override
        public void update(Learner sensor) {
            // No round gets this far.
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample", "y", "step", "transition", "scale"})
    void anAlgorithmReachesOnlyWhatItLearnsFrom(String method) {
        assertThatThrownBy(() -> Runs.simulate(
                        "learning.algorithm={type=\"" + Peeking.class.getName() + "\", method=" + method + "}"))
                .hasStackTraceContaining(method + "()")
                .hasStackTraceContaining("learnsFrom()");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data.exploration=0                   | data.exploration: is 0 for input 1
            data={gain=learned, exploration=0}   | data.exploration: is 0 for input 1
            data={start=[1, 0], rollout=1}       | data.start: leaves state 2 at zero
            data={start=0, rollout=2};plant.noise=[] | data.start: leaves state 2 at zero, or a function
            data.start=[1, 0];plant.noise=[];plant.B=[1, 0] | data.start: leaves state 2
            data.start=[1, 2, 3]                 | one for each state (2), but has 3
            data.start=-1                        | cannot be negative
            data.rollout=0                       | data.rollout: must be 1 or more
            data.gain=[1, 2, 3]                  | data.gain: must be 1 x 2
            data.gain=learnt                     | did you mean learned?
            plant.disturbance=-1                 | plant.disturbance: must be zero or more
            plant.disturbance=[1, 2]             | plant.disturbance: must be 2 x 2
            plant.disturbance=[[1, 2], [2, 1]]   | positive semidefinite
            plant.disturbance=[[1, 0.5], [0, 1]] | symmetric
            learning.weights=rows                | multiple of I
            plant.delay=40                       | above the limit
            """)
    void anExperimentThatCannotAnswerIsRefused(String settings, String message) {
        assertThatThrownBy(() -> Runs.scenario((IDENTIFY + ";" + settings).split(";")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aPlantMayStartAtRestIfTheInputsReachEveryState() {
        Finished run = Runs.simulate(IDENTIFY, "data={start=0, rollout=3}", "plant.noise=[]", "run.rounds=100");

        assertThat(run.summary().score().error()).isLessThan(1e-9);
    }

    @Test
    void anAlgorithmOnDynamicsIgnoresTheExperiment() {
        assertThat(Runs.simulate("data={exploration=0, gain=learned}", "plant.disturbance=5")
                        .summary()
                        .estimates())
                .isEqualTo(Runs.simulate().summary().estimates());
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared", "independent"})
    void theFloorPoolsTheTransitionsThatTheSensorsWereGiven(String sharing) {
        Finished run = Witness.run("noise.sharing=" + sharing, "plant.disturbance=0.1", "data.gain=[0, -1]");
        PooledSums sums = new PooledSums(2, new double[] {1, 1, 1});
        Witness.of(run).all().forEach(sums::add);
        DenseMatrix pooled = new DenseMatrix(
                3,
                3,
                Plants.solved(new Plant(
                                2, 1, run.scenario().plant().cost(), sums.fit().orElseThrow()))
                        .g());
        DenseMatrix optimum = new DenseMatrix(3, 3, run.summary().reference().g());

        assertThat(floor(run)).isCloseTo(pooled.minus(optimum).norm() / optimum.norm(), within(1e-9));
        assertThat(floor(Witness.run("data.gain=learned"))).isNaN();
    }

    @Test
    void aRunInWhichNoSensorStartedSaysSoEverywhere() {
        Runs.Outcome outcome = Runs.tryRun(
                        folder.resolve("run"),
                        "--set=" + IDENTIFY,
                        "--set=plant.noise=[]",
                        "--set=data={gain=[0.1, -0.2], exploration=1e-9}")
                .expect(0);
        Runs.Folder run = new Runs.Folder(folder.resolve("run"));

        assertThat(outcome.err()).contains("no sensor ever started");
        assertThat(outcome.out())
                .contains("nothing: no sensor ever started")
                .doesNotContain("stabilizing", "learned K");
        assertThat(run.result().get("neverStarted").asBoolean()).isTrue();
        assertThat(run.result().get("warnings").toString()).contains("no sensor ever started");
        assertThat(run.text("report.html")).contains("Nothing was learned").doesNotContain("learned gain stabilizes");
    }

    @Test
    void aSensorThatAloneNeverStartedIsCounted() {
        Finished run = Runs.simulate(
                IDENTIFY,
                "sensors=[{type=crash, ids=[2]}, {type=crash, ids=[0], rounds=[17, 19], restart=reset}]",
                "links=[{type=outage, rounds=[18, 20]}]",
                "run.rounds=20");

        assertThat(run.summary().neverStarted()).isFalse();
        assertThat(run.metadata().warnings()).singleElement().asString().startsWith("1 of 4 sensors never started");
    }

    @Test
    void aSweepAndTheJavaApiKnowThatNoSensorStarted() throws IOException {
        Runs.qmesh(
                        "sweep",
                        "--set=" + IDENTIFY,
                        "--set=plant.noise=[]",
                        "--vary=run.rounds=1,20",
                        "--trials=8",
                        "--set=network.gain.scale=0",
                        "--out",
                        folder)
                .expect(0);
        List<String> trials = Files.readAllLines(folder.resolve("trials.csv"));
        Simulation brief = Simulation.paper().topology("complete:1").set("learning", "{algorithm=identify}");

        assertThat(trials.subList(1, 9)).allMatch(row -> row.contains(",false,") && row.contains("no sensor ever"));
        assertThat(trials.subList(9, 17)).allMatch(row -> row.contains(",true,") && !row.contains("no sensor ever"));
        assertThat(brief.rounds(2).run().neverStarted()).isTrue();
        assertThat(brief.rounds(3).run().neverStarted()).isFalse();
    }

    @Test
    void aClosedLoopOnPlantsThatDifferResumesInMidRolloutWithTheSameBytes() {
        String scenario = "conf/closed-loop.conf";
        String spread = "--set=plant.spread=[{B=[0.05, 0.05]}]";
        String average = "--set=learning.average-from=0";
        Runs.Folder whole = Runs.run(folder.resolve("whole"), scenario, spread, average, "--rounds=150");
        Runs.Folder cut = Runs.run(folder.resolve("cut"), scenario, spread, average, "--rounds=70");
        Runs.qmesh("resume", cut.path(), "--rounds=150", "--engine=packed").expect(0);

        cut.assertSameAs(whole);
        assertThat(cut.text("traces/spread.csv")).isEqualTo(whole.text("traces/spread.csv"));
        assertThat(whole.number("/ownGains/stabilizing")).isEqualTo(12);
    }

    private static double floor(Finished run) {
        return Floor.of(
                run.scenario(),
                run.summary().reference(),
                run.summary().rounds(),
                run.scenario().run().seed());
    }
}
