package qmesh.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import qmesh.metrics.Rerun;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.run.Trials;

/** Follows the advice of random bad runs, as a user would. */
class FollowedAdviceTest {
    private static final int BAD_RUNS = 30;
    private static final Pattern STATED_ERROR = Pattern.compile("the error is (\\d+(?:\\.\\d+)?(?:e[-+]\\d+)?)");

    private static final List<String> NETWORKS =
            List.of("ring:6", "complete:5", "path:5", "star:5", "waypoint:6:0.6:0.1");
    private static final List<String> LEARNING = List.of(
            "learning.weights=rows",
            "noise.sharing=independent",
            "learning.algorithm=diffusion learning.weights=rows",
            "learning.algorithm=moments noise.sharing=independent",
            "learning.algorithm=identify");
    private static final List<String> TROUBLES = List.of(
            "links=[{type=noise,deviation=2}]",
            "links=[{type=quantize,step=7},{type=loss,probability=0.2}]",
            "links=[{type=delay,min=10,max=30}]",
            "links=[{type=partition,groups=[[2]],rounds=[0,300]}]",
            "links=[{type=outage,rounds=[3,9999]}] network.on-missing=hold",
            "sensors=[{type=crash,ids=[1],rounds=[2,9999]}]",
            "sensors=[{type=byzantine,ids=[3],scale=50}]",
            "sensors=[{type=churn,fail=0.2,recover=0.3,restart=reset}]",
            "learning.step.scale=12",
            "learning.step.scale=0.02",
            "network.gain.scale=3",
            "network.gain.scale=0.001",
            "run.rounds=6");

    private final Random random = new Random(1);

    @Test
    void everyStatedOutcomeIsTrue() {
        try (Trials trials = new Trials(1)) {
            int followed = 0;
            for (int seed = 0; followed < BAD_RUNS; seed++) {
                assertThat(seed)
                        .as("runs made to find %d with a remedy", BAD_RUNS)
                        .isLessThan(2 * BAD_RUNS);
                Advised run = Advised.of(
                        trials,
                        String.join(
                                " ",
                                "network.topology=" + pick(NETWORKS),
                                "run.seed=" + seed,
                                pick(LEARNING),
                                pick(TROUBLES)));
                if (run.advice().contains(" Try --")) {
                    follow(run, trials);
                    followed++;
                }
            }
        }
    }

    private static void follow(Advised run, Trials trials) {
        String description = run.words() + ": " + run.advice();
        List<Double> stated = STATED_ERROR
                .matcher(run.advice())
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        Summary after = run.again(trials, run.printedSettings());

        assertThat(after.status()).as(description).isEqualTo(Status.COMPLETED);
        assertThat(after.ownGains().allStabilize()).as(description).isTrue();
        assertThat(after.score().error()).as(description).isCloseTo(stated.get(stated.size() - 1), withinPercentage(5));
        assertThat(after.score().error() <= run.summary().score().error() / 2
                        || after.ownGains().worstCostGap()
                                <= run.summary().ownGains().worstCostGap() / 2
                        || run.summary().status() == Status.DIVERGED)
                .as(description)
                .isTrue();
        for (double error : stated.subList(0, stated.size() - 1)) {
            Rerun evidence = run.diagnosis().reruns().stream()
                    .filter(rerun -> Math.abs(rerun.error() / error - 1) < 0.05)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(description));
            assertThat(run.again(trials, evidence.settings()).score().error())
                    .as(description)
                    .isEqualTo(evidence.error());
        }
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
