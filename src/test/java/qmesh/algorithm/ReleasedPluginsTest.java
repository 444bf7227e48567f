package qmesh.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Manual;
import qmesh.Runs;
import qmesh.Runs.Folder;

/** The algorithms on plain arrays that the manual of release 0.2.0 showed. */
class ReleasedPluginsTest {
    private static final Path PLUGINS = Path.of("src/test/resources/plugins/release-0.2.0");

    @TempDir
    Path folder;

    private int runs;

    private Folder run(String algorithm, String... flags) {
        Path source = PLUGINS.resolve(algorithm + ".java");
        Path scenario = PLUGINS.resolve(algorithm + ".conf");
        return Runs.run(
                folder.resolve("run" + runs++),
                Stream.concat(Stream.of(scenario, "--plugin", source), Stream.of(flags))
                        .toArray());
    }

    @Test
    void theManualStillShowsTheTrigger() {
        assertThat(Manual.saveBlock("algorithms.md", "Trigger implements Algorithm", folder.resolve("Trigger.java")))
                .hasSameTextualContentAs(PLUGINS.resolve("Trigger.java"));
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

        Folder cutOff = run(
                "Trigger",
                "--rounds=100",
                "--set=learning.algorithm.threshold=0.3",
                "--set=learning.weights=identity",
                "--set=links=[{type=outage}]");
        assertThat(cutOff.number("/messages/dropped"))
                .isPositive()
                .isLessThan(800)
                .isEqualTo(cutOff.number("/messages/sent"));
    }

    /** With steps too small to move a digit, mixing alone must take the sensors to the mean of their starts. */
    @Test
    void pushSumWeighsAllSensorsAlikeWhereConsensusDoesNot() {
        assertThat(run("PushSum").number("/error")).isLessThan(0.05);

        String still =
                "--set=learning={step.scale=1e-300, initial=[\"eye(3)\", \"2*eye(3)\", \"3*eye(3)\", \"10*eye(3)\"], algorithm=";
        for (String gossip : List.of("false", "true")) {
            assertThat(run("PushSum", still + "PushSum}", "--rounds=500", "--set=network.gossip=" + gossip)
                            .lines("estimates.jsonl"))
                    .allSatisfy(
                            sensor -> assertThat(sensor.at("/G/0/0").asDouble()).isCloseTo(4, within(1e-9)));
        }
        assertThat(run("PushSum", still + "consensus}", "--rounds=100").number("/estimate/G/0/0"))
                .isNotCloseTo(4, within(0.1));
    }

    @Test
    void topKSendsFewerBytesAndWithAllEntriesIsConsensus() {
        Folder consensus = run("TopK", "--set=learning.algorithm=consensus");
        Folder sparse = run("TopK");

        assertThat(sparse.number("/messages/bytes")).isBetween(27.0 * 1600, 28.0 * 1600);
        assertThat(sparse.number("/error")).isLessThan(1.5 * consensus.number("/error"));
        run("TopK", "--set=learning.algorithm.k=9", "--rounds=20")
                .assertEstimatesNear(run("TopK", "--set=learning.algorithm=consensus", "--rounds=20")
                        .path()
                        .resolve("estimates.jsonl"));
    }
}
