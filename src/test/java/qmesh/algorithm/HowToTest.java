package qmesh.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Manual;
import qmesh.Runs;
import qmesh.Runs.Folder;

/** The algorithms in docs/algorithms.md, taken from the page. */
class HowToTest {
    @TempDir
    Path folder;

    private int runs;

    private Folder run(String algorithm, String... flags) {
        Path source = Manual.saveBlock("algorithms.md", "class " + algorithm, folder.resolve(algorithm + ".java"));
        Path scenario = Manual.saveBlock("algorithms.md", "type = " + algorithm, folder.resolve(algorithm + ".conf"));
        return Runs.run(
                folder.resolve("run" + runs++),
                Stream.concat(Stream.of(scenario, "--plugin", source), Stream.of(flags))
                        .toArray());
    }

    @Test
    void theTriggerSavesMostMessagesAndItsSilenceIsNeitherSentNorDropped() {
        Folder quiet = run("Trigger");
        Folder consensus = run("Trigger", "--set=learning.algorithm=consensus");

        assertThat(quiet.number("/messages/sent"))
                .isLessThan(0.5 * 16 * 2000)
                .isEqualTo(quiet.number("/messages/delivered"));
        assertThat(quiet.number("/messages/dropped")).isZero();
        assertThat(quiet.number("/messages/bytes")).isEqualTo(72 * quiet.number("/messages/sent"));
        assertThat(quiet.number("/error")).isLessThan(2 * consensus.number("/error"));
        assertThat(quiet.result().get("algorithm").asText()).isEqualTo("Trigger");
        assertThat(quiet.events("warning")).isEmpty();
        run("Trigger", "--set=learning.algorithm.threshold=0")
                .assertEstimatesNear(consensus.path().resolve("estimates.jsonl"));
    }

    /** With steps too small to move a digit, mixing alone must take the sensors to the mean of their starts. */
    @Test
    void pushSumWeighsAllSensorsAlikeThoughMessagesAreLost() {
        Folder learning = run("PushSum");
        assertThat(learning.number("/error")).isLessThan(0.05);
        assertThat(learning.number("/messages/dropped")).isGreaterThan(4000);

        String still =
                "--set=learning={step.scale=1e-300, initial=[\"eye(3)\", \"2*eye(3)\", \"3*eye(3)\", \"10*eye(3)\"], algorithm=";
        assertThat(run("PushSum", still + "PushSum}", "--rounds=300").lines("estimates.jsonl"))
                .allSatisfy(sensor -> assertThat(sensor.at("/G/0/0").asDouble()).isCloseTo(4, within(1e-9)));
        assertThat(run("PushSum", still + "consensus}", "--rounds=100").number("/estimate/G/0/0"))
                .isNotCloseTo(4, within(0.1));
    }

    /** Where the sensors' plants differ, steps of a fixed size keep them apart under consensus, but not under tracking. */
    @Test
    void trackingBringsSensorsWithDifferentPlantsToOneEstimate() {
        assertThat(run("Tracking").number("/error")).isLessThan(0.1);

        String plants = "--set=plant={A = 0.5, B = 1, Q = 1, R = 1, spread = [{A = 0.1, variance = 1}]}";
        String steps = "--set=learning.step={scale = 0.02, exponent = 0}";
        Folder tracking = run("Tracking", plants, steps);
        Folder consensus = run("Tracking", plants, steps, "--set=learning.algorithm=consensus");

        assertThat(tracking.number("/disagreement")).isLessThan(1e-10);
        assertThat(consensus.number("/disagreement")).isGreaterThan(1e-4);
        assertThat(tracking.number("/messages/bytes")).isEqualTo(2 * consensus.number("/messages/bytes"));
        assertThat(tracking.text("metrics.csv")).contains("user_tracker");
    }

    @Test
    void clippingWithstandsALiarAndWithoutALimitIsConsensus() {
        Folder consensus = run("Clipped", "--set=learning.algorithm=consensus");

        assertThat(run("Clipped").number("/error")).isLessThan(0.15).isLessThan(consensus.number("/error") / 5);
        run("Clipped", "--set=learning.algorithm.radius=1e12")
                .assertEstimatesNear(consensus.path().resolve("estimates.jsonl"));
    }

    @Test
    void topKSendsFewerBytesAndWithAllEntriesIsConsensus() {
        Folder consensus = run("TopK", "--set=learning.algorithm=consensus");
        Folder sparse = run("TopK");

        assertThat(sparse.number("/messages/bytes")).isEqualTo(27 * 1600);
        assertThat(sparse.number("/error")).isLessThan(1.5 * consensus.number("/error"));
        run("TopK", "--set=learning.algorithm.k=9")
                .assertEstimatesNear(consensus.path().resolve("estimates.jsonl"));
    }
}
