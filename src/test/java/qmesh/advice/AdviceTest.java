package qmesh.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.algorithm.Agent;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.linalg.Entries;
import qmesh.metrics.Summary;
import qmesh.run.Finished;
import qmesh.run.Trials;
import qmesh.run.Watcher;

class AdviceTest {
    private static final Trials TRIALS = new Trials(1);
    private static final String CASES = "src/test/resources/cases/";

    @TempDir
    Path temp;

    public static final class Poison implements LinkModel {
        @Override
        public void transmit(Message message, Link link) {
            message.values()[0] = Double.NaN;
        }
    }

    /** Never changes its estimate. */
    public static class Idle implements Algorithm {
        @Override
        public double[] send(Learner sensor) {
            return sensor.estimate();
        }

        @Override
        public void update(Learner sensor) {}
    }

    /** Never mixes, and takes steps that are too small. */
    public static final class Loner extends Idle {
        @Override
        public void update(Learner sensor) {
            Entries.addTo(sensor.estimate(), 0.05, sensor.step(sensor.estimate()));
        }
    }

    /** Never mixes, and takes the usual steps. */
    public static final class Hermit extends Idle {
        @Override
        public void update(Learner sensor) {
            Entries.addTo(sensor.estimate(), 1, sensor.step(sensor.estimate()));
        }
    }

    /** Never mixes, and diverges. */
    public static final class Doubler implements MatrixAlgorithm {
        @Override
        public void send(Agent sensor) {
            sensor.send(sensor.estimate());
        }

        @Override
        public void update(Agent sensor) {
            sensor.setEstimate(sensor.estimate().times(2));
        }
    }

    /** Fails on any graph but a ring. */
    public static final class OnlyOnRings extends Idle {
        @Override
        public void update(Learner sensor) {
            if (sensor.neighbours() != 2) {
                throw new IllegalStateException("not a ring");
            }
        }
    }

    @AfterAll
    static void close() {
        TRIALS.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            misleading/hold-moments.conf run.rounds=3000 | outage.* holding of old messages | network.on-missing=skip
            misleading/resets.conf run.rounds=600        | cause is sensors.0 .churn.       | sensors.0.restart=keep
            misleading/zero-weights-split.conf           | the sensors never agree          | network.mixing=metropolis
            plants/quadruple-tank.conf run.rounds=600    | cause is the algorithm consensus | learning.step.scale=16
            conf/partition.conf run.rounds=900           | sensor 2 does not .* links.0     | run.rounds=2000
            conf/byzantine.conf run.rounds=300           | cause is sensors.0 .byzantine.   | network.aggregate=trimmed:1
            conf/as-printed.conf                         | diverged.* mixing is unstable    | network.mixing=metropolis
            run.rounds=10                                | Too few samples                  | run.rounds=1000
            learning.algorithm=identify run.rounds=30    | Too few samples                  | run.rounds=1000
            learning.step.scale=20                       | diverged.* size of the steps     | learning.step.scale=1
            sensors=[{type=crash,ids=[1]}]               | cause is sensors.0 .crash.       | sensors.0.rounds=[0,100]
            network.topology=ring:8 links=[{type=noise,deviation=1},{type=outage,between=[[0,1]]}] | cause is links.0 .noise.: | network.gain.exponent=0.4
            network.topology=ring:8 learning.weights=rows network.aggregate=trimmed:1 | cause is trimming | network.aggregate=mean
            network.topology=path:30 learning.weights=rows links=[{type=loss,probability=0}] network.gain.scale=0.01 | cause is the consensus gain | network.gain.scale=1
            learning.algorithm=moments run.rounds=1000 plant.spread=[{B=[[0.3],[0.3]],values=[-1,0,0,1]}] | cause is the spread | network.gain.scale=0
            sensors=[{type=crash,ids=[1]},{type=crash,ids=[1]}] | cause is the faults together | sensors=[]
            network.gain.scale=9 sensors=[{type=byzantine,ids=[0]}] | every sensor too few neighbours to mix | network.aggregate=trimmed:1
            network.gain.scale=9 sensors=[{type=byzantine,ids=[0]}] network.topology=complete:6 | default consensus gain and with trimming the | network.gain.scale=1
            learning.algorithm=lstd plant.disturbance=100 run.rounds=400 | cause is the disturbance | data.start=10
            """)
    void itNamesTheCauseAndARemedyThatHelps(String words, String cause, String remedy) {
        Advised run = Advised.of(TRIALS, words.matches("(misleading|plants)/.*") ? CASES + words : words);

        assertThat(run.advice()).containsPattern(cause);
        assertThat(run.printedSettings()).contains(remedy);
        Summary after = run.again(TRIALS, run.printedSettings());
        assertThat(after.score().error())
                .isLessThan(Math.min(0.3, run.summary().score().error() / 2));
        assertThat(after.ownGains().allStabilize()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "conf/paper.conf",
                "conf/paper.conf run.seed=2",
                "conf/byzantine-trimmed.conf run.rounds=300",
                "network.topology=ring:8 learning.weights=rows links=[{type=loss,probability=0.3}]",
                "network.topology=ring:100 run.rounds=100 run.seed=12 noise.sharing=independent",
                "learning.algorithm=identify run.rounds=1000",
                CASES + "plants/cart-pendulum.conf run.rounds=600 learning.algorithm=moments",
                CASES + "misleading/input-units.conf",
                CASES + "misleading/state-units.conf",
                CASES + "misleading/moments-ceiling.conf"
            })
    void aGoodRunGetsNoAdviceAndIsNotRunAgain(String words) {
        Advised run = Advised.of(TRIALS, words);

        assertThat(run.advice()).isEmpty();
        assertThat(run.diagnosis().reruns()).isEmpty();
    }

    @Test
    void aUsersAlgorithmIsKeptAndNeitherTheNetworkNorALiarIsBlamedForIt() {
        Advised loner = Advised.of(TRIALS, using(Loner.class) + " sensors=[{type=byzantine,ids=[0]}]");
        Advised idle = Advised.of(TRIALS, using(Idle.class));

        assertThat(loner.advice())
                .contains("The cause is the algorithm", "A better network does not help", "Try --")
                .doesNotContain("trimmed", "byzantine", "moments");
        assertThat(idle.advice())
                .contains("No sensor has ever changed its estimate", "The cause is the algorithm")
                .endsWith("No remedy that was tried helped.")
                .doesNotContain("moments", "slow");
    }

    @Test
    void trimmingIsNoPartOfARemedyForAnAlgorithmThatNeverMixes() {
        String liar = " learning.weights=rows network.topology=complete:6 sensors=[{type=byzantine,ids=[0]}]";

        assertThat(Advised.of(TRIALS, using(Hermit.class) + liar).printedSettings())
                .containsExactly("learning.weights=identity");
        assertThat(Advised.of(TRIALS, liar.strip()).printedSettings())
                .containsExactly("network.aggregate=trimmed:1", "learning.weights=identity");
    }

    @Test
    void withoutRerunsNeitherLiesNorTheMixingAreBlamedUnderAnAlgorithmThatNeverMixes() {
        Finished trial = TRIALS.run(
                Advised.load("conf/as-printed.conf sensors=[{type=byzantine,ids=[1]}] " + using(Doubler.class)),
                Watcher.NOBODY);

        assertThat(LikelyCause.of(trial.scenario(), trial.summary()))
                .isEqualTo("an estimate grew without bound under the algorithm " + Doubler.class.getName());
    }

    @Test
    void aRerunInWhichAUsersCodeFailsIsLeftOut() {
        assertThat(Advised.of(TRIALS, using(OnlyOnRings.class)).advice())
                .contains("The cause is the algorithm")
                .doesNotContain("complete graph");
    }

    @Test
    void aFaultModelThatWritesNaNIsNamedButNotALiarWhoHasNotBegun() {
        Advised poisoned = Advised.of(TRIALS, "links=[{type=\"" + Poison.class.getName() + "\"}]");
        Advised early =
                Advised.of(TRIALS, "learning.step.scale=20 sensors=[{type=byzantine,ids=[0],rounds=[150,160]}]");

        assertThat(poisoned.diagnosis().cause()).contains("links.0", "Poison", "wrote NaN");
        assertThat(early.diagnosis().cause()).contains("steps").doesNotContain("byzantine");
    }

    @Test
    void aStateInSmallUnitsCannotHideItsError() {
        Advised run = Advised.of(
                TRIALS, "plant={A=[[0,0],[0,0.99]],B=[[0],[0.01]],Q=[[1e12,0],[0,1]],R=1} learning.initial=cost");

        assertThat(run.summary().score().error()).isLessThan(1e-6);
        assertThat(run.advice()).contains("in units that make all states and inputs count alike", "Try --");
    }

    @Test
    void aRunPastTheBudgetSaysSo() {
        Advised huge = Advised.of(TRIALS, "conf/as-printed.conf run.rounds=1000000000");

        assertThat(huge.diagnosis().reruns()).isEmpty();
        assertThat(huge.advice()).contains("mixing is unstable", "too large to try a remedy");
    }

    @Test
    void eachRerunIsChargedToTheBudget() {
        Finished bad = TRIALS.run(Advised.load("learning.step.scale=0"), Watcher.NOBODY);
        Reruns reruns =
                new Reruns(bad.scenario(), bad.summary().reference(), (scenario, rounds, frames) -> bad.summary());

        long made = IntStream.range(0, 200)
                .filter(seed ->
                        reruns.attempt(Change.of("", "run.seed=" + seed)).isPresent())
                .count();

        assertThat(made).isBetween(100L, 133L);
        assertThat(reruns.skippedSome()).isTrue();
    }

    @Test
    void aLogThatIsCutShortIsToldToRunOn() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("x,u\n");
        double x = 0;
        for (int row = 0; row < 400; row++) {
            double u = random.nextGaussian();
            rows.append(x).append(',').append(u).append('\n');
            x = 0.99 * x + 0.02 * u + 0.001 * random.nextGaussian();
        }
        String log = "plant={Q=1,R=1} data.state=x data.input=u data.files="
                + Files.writeString(temp.resolve("log.csv"), rows);

        Advised cut = Advised.of(TRIALS, log + " run.rounds=20");

        assertThat(Advised.of(TRIALS, log).advice()).isEmpty();
        assertThat(cut.advice()).doesNotContain("samples").endsWith("Try --rounds 1000.");
        assertThat(cut.again(TRIALS, cut.printedSettings()).score().error()).isLessThan(1e-3);
    }

    @Test
    void aLongerRerunStretchesATraceAsTheSameFlagWould() throws IOException {
        Path trace =
                Files.writeString(temp.resolve("contacts.csv"), "time,source,target\n0,a,b\n10,b,c\n20,a,c\n30,a,b\n");
        Advised run = Advised.of(TRIALS, "network.topology=" + trace + " noise.sharing=independent run.rounds=5");

        assertThat(run.printedSettings()).containsExactly("run.rounds=1000");
        assertThat(run.again(TRIALS, run.printedSettings()).score().error())
                .isEqualTo(run.diagnosis().remedy().error());
    }

    @Test
    void theTerminalTheResultAndTheReportGiveItAndNeitherAResumeNorTheThreadsChangeIt() {
        Runs.Folder whole = Runs.run(temp.resolve("whole"), "--set=learning.step.scale=5", "--seed=2", "--threads=1");
        Runs.Folder parts = Runs.run(temp.resolve("parts"), "--set=learning.step.scale=5", "--seed=2", "--rounds=100");

        String out =
                Runs.qmesh("resume", parts.path(), "--rounds=200").expect(0).out();

        String finding = whole.result().get("finding").asText();
        String advice = finding + " Try --set learning.step.scale=1.";
        assertThat(whole.result().at("/advice/0").asText()).isEqualTo(advice);
        assertThat(whole.result().at("/remedy/settings/0").asText()).isEqualTo("learning.step.scale=1");
        assertThat(parts.result().get("reruns"))
                .isNotEmpty()
                .isEqualTo(whole.result().get("reruns"));
        assertThat(whole.text("report.html")).contains(advice, "verdict doubtful");
        assertThat(out.lines().filter(line -> !line.startsWith("Report")))
                .contains("Try: --set learning.step.scale=1")
                .allMatch(line -> line.length() <= 80);
        assertThat(out.replaceAll("\\s", " ")).contains(finding);
    }

    private static String using(Class<?> algorithm) {
        return "learning.algorithm=" + algorithm.getName();
    }
}
