package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qmesh.engine.LaneScenarios;
import qmesh.plugin.Plugins;
import qmesh.run.TrialResult;
import qmesh.run.TrialResult.Status;
import qmesh.store.RunFolder;

/** A batch gives each trial the row and the curve that it has alone, on an actor for each sensor. */
class TrialBatchTest {
    private static final LocalTrials RUNNER = new LocalTrials(1, Plugins.none());
    private static final String LOSSY =
            "learning.weights=rows; links=[{type = loss, probability = 0.3}]; run.rounds=30; ";

    @TempDir
    static Path cell;

    @BeforeAll
    static void writeCell() throws IOException {
        Files.writeString(cell.resolve(RunFolder.SCENARIO), "run.engine = packed");
    }

    @AfterAll
    static void close() {
        RUNNER.close();
    }

    static LongStream seeds() {
        return new Random(1).longs(25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onRandomGraphsPlantsAndFaults(long seed) throws InterruptedException {
        int sensors = 4 + Math.floorMod(seed, 6);
        int trials = 8 + Math.floorMod(seed >> 8, 14);
        assertAsAlone(new LaneScenarios(seed).of(sensors), trials, trials);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4   | 4   | network.topology=ring:8
            3   | 0   | network.topology=ring:8
            20  | 20  | network.topology=star:60; noise.sharing=independent; run.rounds=6
            5   | 5   | network.topology=ring:8; learning.initial=cost
            5   | 5   | network.topology=ring:8; run.rounds=0
            5   | 0   | network.topology=ring:8; network.on-missing=hold
            5   | 0   | network.topology=complete:8; network.aggregate=trimmed:1
            5   | 5   | network.topology=exponential:8
            5   | 0   | network.topology=ring:8; network.gossip=true
            5   | 0   | network.topology=ring:8; run.engine=actors
            """)
    void onBothSidesOfWhatLanesTake(int trials, int inLanes, String settings) throws InterruptedException {
        assertAsAlone(List.of((LOSSY + settings).split("; ")), trials, inLanes);
    }

    @Test
    void onRecordedNoise() throws IOException, InterruptedException {
        Random random = new Random(1);
        String rows = Stream.generate(() ->
                        random.doubles(6, 0, 0.6).mapToObj(Double::toString).collect(Collectors.joining(",")))
                .limit(30)
                .collect(Collectors.joining("\n"));
        Path file = Files.writeString(cell.resolve("u.csv"), rows);
        String plant = "plant={Q = [[1, 0], [0, 1]], R = [[1]]}; noise.matrices=" + file;

        assertAsAlone(List.of((LOSSY + "network.topology=ring:8; " + plant).split("; ")), 5, 5);
        String spread = "; plant.spread=[{B = [0.1, 0]}]";
        assertAsAlone(List.of((LOSSY + "network.topology=ring:8; " + plant + spread).split("; ")), 5, 5);
    }

    @ParameterizedTest
    @CsvSource({"consensus", "diffusion"})
    void whenSomeDivergeInDifferentRoundsAndOthersGoOn(String algorithm) throws InterruptedException {
        String settings = "network.topology=ring:8; learning.weights=rows; learning.safeguard=off; run.rounds=80;"
                + " learning.step.scale=1.5; sensors=[{type = churn, fail = 0.1, recover = 0.5}];"
                + " links=[{type = burst, enter = 0.2, leave = 0.4}, {type = delay, min = 0, max = 2}];"
                + " learning.algorithm=" + algorithm;
        List<TrialResult> results = assertAsAlone(List.of(settings.split("; ")), 20, 20);

        assertThat(results).extracting(TrialResult::status).contains(Status.COMPLETED, Status.DIVERGED);
        assertThat(results.stream().map(TrialResult::message).distinct()).hasSizeGreaterThan(2);
    }

    @Test
    void whenSomeSeedsGiveAGraphThatIsRefused() throws InterruptedException {
        List<String> settings = List.of((LOSSY + "network.topology=erdos-renyi:10:0.3").split("; "));
        List<TrialResult> results = assertAsAlone(settings, 16, -1);

        assertThat(results).extracting(TrialResult::status).contains(Status.COMPLETED, Status.FAILED);
    }

    @Test
    void whenTheSeedsLeaveGraphsOfDifferentSizes() throws InterruptedException {
        String settings = LOSSY + "network.topology=geometric:14:0.3; network.components=largest";
        List<TrialResult> results = assertAsAlone(List.of(settings.split("; ")), 24, -1);

        assertThat(results.stream().map(result -> result.counts().sent()).distinct())
                .hasSizeGreaterThan(3);
    }

    /** @param inLanes how many of the trials must run in lanes; -1 for more than a third */
    private static List<TrialResult> assertAsAlone(List<String> settings, int trials, int inLanes)
            throws InterruptedException {
        List<Long> seeds =
                IntStream.range(0, trials).mapToObj(trial -> 3L * trial - 4).toList();
        long before = RUNNER.trialsInLanes();
        List<TrialResult> together = RUNNER.run(new TrialBatch(cell, settings, seeds));
        long counted = RUNNER.trialsInLanes() - before;
        List<String> onActors = new ArrayList<>(settings);
        onActors.add("run.engine=actors");

        for (int trial = 0; trial < trials; trial++) {
            TrialResult alone = RUNNER.run(new TrialBatch(cell, onActors, List.of(seeds.get(trial))))
                    .get(0);
            assertThat(text(together.get(trial)))
                    .as("trial %d of %s", trial, settings)
                    .isEqualTo(text(alone));
        }
        assertThat(counted)
                .as("in lanes: %s, %s", settings, together.get(0).message())
                .isBetween(inLanes < 0 ? trials / 3L + 1 : inLanes, inLanes < 0 ? (long) trials : inLanes);
        return together;
    }

    private static String text(TrialResult result) {
        return TrialText.fields(result) + TrialText.curve(result);
    }
}
