package qmesh.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Processes;
import qmesh.Runs;
import qmesh.algorithm.Forgetful;

class KilledRunIT {
    private static final int ROUNDS = 6000;
    private static final int CHECKPOINT_EVERY = 200;

    @TempDir
    static Path temp;

    private static Path scenario;
    private static Runs.Folder unbroken;

    @org.junit.jupiter.api.BeforeAll
    static void runUnbroken() throws IOException {
        scenario = Files.writeString(temp.resolve("faulty.conf"), """
                network { topology = "torus:12x12", on-missing = hold }
                learning.weights = rows
                links = [{type = duplicate, probability = 0.2}, {type = loss, probability = 0.2}
                         {type = delay, min = 0, max = 6}, {type = tap, between = [[0, 1]]}]
                run { rounds = %d, checkpoint-every = %d, log-every = 3 }
                """.formatted(ROUNDS, CHECKPOINT_EVERY));
        unbroken = Runs.run(temp.resolve("unbroken"), scenario, "--engine=packed");
    }

    @Test
    void killedAtRandomPointsAndResumedItEndsWithTheSameBytes() throws Exception {
        Path folder = temp.resolve("killed");
        Random random = new Random(7);
        try (Processes processes = new Processes(temp)) {
            Processes.Running running = processes.qmesh("run", scenario, "--out", folder);
            running.awaitUntil(() -> Files.exists(folder.resolve("scenario.conf")));
            running.kill();
            for (int kill = 1; kill <= 3; kill++) {
                running = processes.qmesh("resume", folder);
                awaitShare(running, folder, 0.15 * (kill + random.nextDouble()));
                Thread.sleep(random.nextInt(20));
                running.kill();
                assertThat(folder.resolve("result.json"))
                        .as("killed before the end")
                        .doesNotExist();
            }
            processes.qmesh("resume", folder).await().expect(0);
        }

        assertResumedLikeUnbroken(folder);
    }

    @Test
    void anAlgorithmWithStateOfItsOwnEndsWithTheSameBytesAcrossAKill() throws Exception {
        Path source = Processes.inProject("src/test/java/qmesh/algorithm/Forgetful.java");
        List<Object> flags = new ArrayList<>(List.of(Forgetful.SCENARIO));
        flags.addAll(List.of("--plugin", source, "--rounds=12000", "--set=run.checkpoint-every=211"));
        Runs.Folder whole = Runs.run(
                temp.resolve("whole"),
                Stream.concat(flags.stream(), Stream.of("--engine=packed")).toArray());
        Path folder = temp.resolve("plugin");
        try (Processes processes = new Processes(temp)) {
            Processes.Running running = processes.qmesh(Stream.concat(Stream.of("run", "--out", folder), flags.stream())
                    .toArray());
            long size = Files.size(whole.path().resolve("metrics.csv"));
            running.awaitUntil(() -> folder.resolve("metrics.csv").toFile().length() > 0.7 * size);
            running.kill();
        }
        assertThat(folder.resolve("result.json")).as("killed before the end").doesNotExist();

        Runs.qmesh("resume", folder, "--engine=packed").expect(0);

        Runs.Folder resumed = new Runs.Folder(folder);
        assertThat(resumed.number("/resumedFrom")).isPositive();
        resumed.assertSameAs(whole);
    }

    @Test
    void ctrlCCheckpointsAndMarksTheRunInterrupted() throws Exception {
        Path folder = temp.resolve("interrupted");
        try (Processes processes = new Processes(temp)) {
            Processes.Running running = processes.qmesh("run", scenario, "--out", folder);
            awaitShare(running, folder, 0.1);
            assertThat(Runs.qmesh("resume", folder).expect(2).err()).contains("in use");
            running.signal("INT");
            assertThat(running.await().expect(1).err()).contains("qmesh resume");
        }
        Runs.Folder run = new Runs.Folder(folder);
        assertThat(run.result().get("status").asText()).isEqualTo("interrupted");
        double stoppedAt = run.number("/rounds");

        Runs.qmesh("resume", folder, "--engine=packed").expect(0);

        assertThat(run.number("/resumedFrom")).isEqualTo(stoppedAt);
        assertResumedLikeUnbroken(folder);
    }

    /** A limit on file size makes writes fail half-way, as a full disk does. */
    @Test
    void aFailedWriteEndsTheRunWithAMessageAndAFolderThatResumes() throws Exception {
        Path folder = temp.resolve("full");
        String qmesh =
                System.getProperty("qmesh.command", Processes.inProject("qmesh").toString());
        try (Processes processes = new Processes(temp)) {
            // Whatever qmesh unpacks on first use has to be there before the limit applies.
            processes.qmesh("solve").await().expect(0);
            String err = processes
                    .start(
                            Map.of(),
                            "bash",
                            "-c",
                            "ulimit -f 1000; exec \"$@\"",
                            "bash",
                            qmesh,
                            "run",
                            scenario,
                            "--out",
                            folder)
                    .await()
                    .expect(1)
                    .err();
            assertThat(err).contains("cannot write " + folder, "qmesh resume").doesNotContain("\tat ");
        }

        Runs.qmesh("resume", folder, "--engine=packed").expect(0);

        assertResumedLikeUnbroken(folder);
    }

    private static void awaitShare(Processes.Running running, Path folder, double share) throws Exception {
        long size = Files.size(unbroken.path().resolve("metrics.csv"));
        running.awaitUntil(() -> folder.resolve("metrics.csv").toFile().length() > share * size);
    }

    private static void assertResumedLikeUnbroken(Path folder) {
        Runs.Folder resumed = new Runs.Folder(folder);
        assertThat(resumed.number("/resumedFrom")).isBetween((double) CHECKPOINT_EVERY, ROUNDS - 1.0);
        resumed.assertSameAs(unbroken);
        assertThat(folder.resolve("traces/tap-3.npy"))
                .hasSameBinaryContentAs(unbroken.path().resolve("traces/tap-3.npy"));
        assertThat(resumed.timelessEvents()).isEqualTo(unbroken.timelessEvents());
    }
}
