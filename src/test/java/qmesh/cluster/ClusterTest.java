package qmesh.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Processes;
import qmesh.Runs;
import qmesh.Runs.Folder;
import qmesh.Runs.Outcome;
import qmesh.algorithm.Diarist;
import qmesh.algorithm.Forgetful;

/** The corners of a run on workers, with all commands in this JVM. {@link ClusterIT} has real processes. */
@Timeout(120)
class ClusterTest {
    @TempDir
    private Path folder;

    @Test
    void packedBlocksOnTwoWorkersGiveTheSameBytesUnderFaults() throws Exception {
        Path scenario = Files.writeString(folder.resolve("faulty.conf"), ClusterIT.SCENARIO);
        assertSameOnWorkers(2, 0, scenario.toString(), "--engine=packed");
    }

    @Test
    void independentNoiseAndCrashesGiveTheSameBytesWithSeveralBlocksOnEachWorker() throws Exception {
        assertSameOnWorkers(
                2,
                0,
                "--topology=scale-free:6000:2",
                "--rounds=12",
                "--engine=packed",
                "--set=noise.sharing=independent",
                "--set=sensors=[{type=churn, fail=0.1, recover=0.5}]");
    }

    @Test
    void aRecordingGivesTheSameBytesEvenWithMoreWorkersThanSensors() throws Exception {
        var random = new Random(1);
        List<String> rows = Stream.generate(() -> random.nextDouble() + "," + random.nextDouble())
                .limit(50)
                .toList();
        Files.write(folder.resolve("recording.csv"), rows);
        Path scenario = Files.writeString(folder.resolve("recorded.conf"), """
                plant { Q = 1, R = 1 }
                noise.matrices = recording.csv
                network.topology = "path:2"
                """);

        Folder spread = assertSameOnWorkers(3, 0, scenario.toString());

        assertThat(spread.result().get("workers").findValuesAsText("sensors")).containsExactlyInAnyOrder("0", "1", "1");
    }

    @Test
    void learningDifferentRecordedPlantsInClosedLoopGivesTheSameBytesOnTwoWorkers() throws Exception {
        Path recording = Files.write(
                folder.resolve("w.csv"),
                new Random(1).doubles(60).mapToObj(Double::toString).toList());
        assertSameOnWorkers(
                2,
                0,
                "conf/closed-loop.conf",
                "--rounds=60",
                "--set=noise={samples=\"" + recording + "\"}",
                "--set=plant.noise=[{A=[[0.7, 0], [0, 0.8]]}]",
                "--set=plant.sample-time=0.1",
                "--set=plant.spread=[{A=[[0, 1], [0, 0]]}]");
    }

    @Test
    void aLogGivesTheSameBytesOnTwoWorkers() throws Exception {
        assertSameOnWorkers(2, 0, "conf/log.conf", "--rounds=40");
    }

    @Test
    void anAlgorithmWithStateOfItsOwnGivesTheSameBytesOnTwoWorkers() throws Exception {
        assertSameOnWorkers(2, 0, Forgetful.SCENARIO);
    }

    @Test
    void recordedValuesGiveTheSameBytesOnTwoWorkers() throws Exception {
        Folder spread = assertSameOnWorkers(
                2, 0, "--set=" + Diarist.SETTING, "--topology=ring:9", "--rounds=27", "--set=run.log-every=10");
        assertThat(spread.text("metrics.csv")).contains("user_corner").endsWith(",-4.0,27.0\n");
    }

    @ParameterizedTest
    @CsvSource({"actors, waypoint:30:0.3:0.05, false", "packed, exponential:30, true"})
    void directedAndChangingNetworksGiveTheSameBytesOnTwoWorkers(String engine, String topology, boolean gossip)
            throws Exception {
        Stream<String> network = Stream.of(
                "--engine=" + engine, "--topology=" + topology, "--rounds=80", "--set=network.gossip=" + gossip);
        assertSameOnWorkers(
                2,
                0,
                Stream.concat(network, Stream.of(Forgetful.SCENARIO).skip(1)).toArray(String[]::new));
    }

    @Test
    void aLiarWhoListensAndATapGiveTheSameBytesOnTwoWorkers() throws Exception {
        Folder spread = assertSameOnWorkers(
                2,
                0,
                "--topology=torus:4x4",
                "--rounds=30",
                "--set=sensors=[{type=byzantine, attack=alie, ids=[0, 9]}]",
                "--set=links=[{type=loss, probability=0.2}, {type=tap}]");

        assertThat(spread.path().resolve("traces/tap-1.npy"))
                .hasSize(128 + 30 * 64 * 9 * 8)
                .hasSameBinaryContentAs(folder.resolve("alone/traces/tap-1.npy"));
    }

    @Test
    void aDivergingRunStopsInTheSameRound() throws Exception {
        assertSameOnWorkers(2, 3, "--set=network.mixing=unit");
    }

    @Test
    void aModelThatThrowsOnAWorkerEndsTheRunWithItsCause() throws Exception {
        Path plugin = Files.writeString(folder.resolve("Flaky.java"), """
                public class Flaky implements qmesh.fault.LinkModel {
                    public void transmit(qmesh.fault.Message message, qmesh.fault.Link link) {
                        if (link.round() == 7) throw new IllegalStateException("the radio melted");
                    }
                }
                """);
        Outcome run = onWorkers(1, List.of("--plugin=" + plugin), "--plugin=" + plugin, "--set=links=[{type=Flaky}]");
        assertThat(run.expect(1).err()).contains("error: on worker 127.0.0.1:", "Flaky", "the radio melted");
    }

    @ParameterizedTest
    @CsvSource({
        "run --workers=2, both --workers W and --listen",
        "run --listen=127.0.0.1:0, both --workers W and --listen",
        "run --insecure, both --workers W and --listen",
        "run --workers=0 --listen=127.0.0.1:0, --workers must be",
        "run --workers=1 --listen=127.0.0.1:0 --join-timeout=0, --join-timeout must be",
        "run --workers=1 --listen=127.0.0.1:0 --tls-truststore=t.p12, needs --tls-keystore",
        "sweep --trials=1 --workers=1 --listen=2552, expected HOST:PORT",
        "worker --join=127.0.0.1:0, give the port",
        "worker --join=127.0.0.1:0 --threads=0, --threads must be",
        "worker --join=127.0.0.1:0 --insecure --tls-keystore=k.p12, not both"
    })
    void flagsThatDoNotFitAreRefused(String command, String cause) {
        assertThat(Runs.qmesh((Object[]) command.split(" ")).expect(2).err()).contains(cause);
    }

    private Folder assertSameOnWorkers(int workers, int code, String... arguments) throws Exception {
        Runs.tryRun(folder.resolve("alone"), (Object[]) arguments).expect(code);
        onWorkers(workers, List.of(), arguments).expect(code);
        var spread = new Folder(folder.resolve("spread"));
        spread.assertSameAs(new Folder(folder.resolve("alone")));
        assertThat(spread.text("traces/frames.jsonl"))
                .isEqualTo(new Folder(folder.resolve("alone")).text("traces/frames.jsonl"));
        return spread;
    }

    /** However the run ends, its workers must exit with code 0. */
    private Outcome onWorkers(int count, List<String> workerFlags, String... arguments) throws Exception {
        String address = Processes.freeAddress();
        Object[] worker = Stream.concat(Stream.of("worker", "--threads=2", "--join", address), workerFlags.stream())
                .toArray();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Future<Outcome>> workers = IntStream.range(0, count)
                    .mapToObj(i -> threads.submit(() -> Runs.qmesh(worker)))
                    .toList();
            Object[] flags = Stream.concat(Stream.of("--workers", count, "--listen", address), Stream.of(arguments))
                    .toArray();
            Outcome run = Runs.tryRun(folder.resolve("spread"), flags);
            for (Future<Outcome> ended : workers) {
                ended.get().expect(0);
            }
            return run;
        } finally {
            threads.shutdownNow();
        }
    }
}
