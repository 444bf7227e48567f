package qmesh.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.local.LaneTrials;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.scenario.Scenario;

/** The packed engine takes lanes exactly where it may, and they give the bytes of an actor for each sensor. */
@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class LanesTest {
    private static final Rig ALONE = new Rig(Rig.ONE_THREAD, 1);
    private static final List<String> RING =
            List.of("network.topology=ring:40", "learning.weights=rows", "run.rounds=24");

    @Property(seed = "1")
    void lanesStartAt32Sensors(@ForAll long seed) {
        int sensors = 28 + Math.floorMod(seed, 16);
        List<String> settings = new LaneScenarios(seed).of(sensors);
        assertPath(settings, sensors >= 32 && !settings.contains("network.topology=star:" + sensors));
    }

    @Property(seed = "2", tries = 30)
    void whatLanesCannotDoRunsSensorBySensor(@ForAll long seed) {
        LaneScenarios scenarios = new LaneScenarios(seed);
        List<String> settings = scenarios.of(32 + Math.floorMod(seed, 8));
        settings.addAll(scenarios.unsupported());
        assertPath(settings, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | network.topology=ring:32
            false | network.topology=ring:31
            false | network.topology=star:40
            true  | network.topology=complete:32
            true  | network.topology=torus:40x60; links=[{type = burst, enter = 0.1, leave = 0.3}]; run.rounds=10
            true  | network.topology=scale-free:1100:2; noise.sharing=independent; sensors=[{type = sleep, probability = 0.1}]
            true  | network.topology=cycle:40; links=[{type = delay, min = 0, max = 2}]
            true  | network.topology=exponential:40; sensors=[{type = sleep, probability = 0.2}]
            false | network.gossip=true
            false | network.topology=waypoint:40:0.3:0.01
            true  | network.on-missing=hold
            false | network.on-missing=hold; links=[{type = loss, probability = 0.3}]
            true  | network.aggregate=trimmed:0
            false | network.aggregate=trimmed:1
            true  | links=[{type = delay, by = 1000}]
            false | links=[{type = delay, by = 1000}, {type = delay, by = 1, between = [[0, 1]]}]
            true  | links=[{type = delay, by = 600, between = [[1, 2]]}, {type = delay, by = 600, between = [[0, 1]]}]
            true  | sensors=[{type = crash, ids = [3]}]; learning.algorithm=moments
            true  | plant.A=eye(14); plant.B=ones(14,2); plant.Q=eye(14); plant.R=eye(2); plant.noise=[]
            false | plant.A=eye(15); plant.B=ones(15,2); plant.Q=eye(15); plant.R=eye(2); plant.noise=[]
            """)
    void eachThresholdHasTwoSides(boolean inLanes, String settings) {
        assertPath(with(RING, settings.split("; ")), inLanes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            noise.samples=FILE; plant.spread=[{A = [[0, 1], [0, 0]], variance = 0.1}]; plant.sample-time=0.1
            noise.samples=FILE; learning.algorithm=identify; learning.weights=identity; data.gain=[0.1, -1]
            network.topology=ring:1100; learning.algorithm=lstd; learning.weights=identity; noise.sharing=independent; run.rounds=12
            """)
    void recordingsAndSeveralTilesOfPlantCopiesRunInLanes(String settings, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("w.csv"),
                new Random(1).doubles(24).mapToObj(Double::toString).toList());
        assertPath(with(RING, settings.replace("FILE", file.toString()).split("; ")), true);
    }

    /** Some sensors' shares are one transition longer than the others', and all run out. */
    @Test
    void aLogRunsInLanes(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        String rows = Stream.generate(() -> {
                    double x = random.nextGaussian();
                    double u = random.nextGaussian();
                    return x + "," + u + "," + (0.8 * x + u * (1 + 0.1 * random.nextGaussian()));
                })
                .limit(430)
                .collect(Collectors.joining("\n"));
        Path file = Files.writeString(folder.resolve("log.csv"), "x,u,next\n" + rows);

        assertPath(
                List.of(
                        "network.topology=ring:40",
                        "run.rounds=24",
                        "plant={Q = 1, R = 1}",
                        "data={files = \"" + file + "\", state = x, input = u, next = next}",
                        "sensors=[{type = sleep, probability = 0.2}]"),
                true);
    }

    @Test
    void weightsOffTheDiagonalRunSensorBySensor() {
        String skewed = "[[1, %s, 0], [0, 1, 0], [0, 0, 1]], ";
        String weights = "[" + skewed.formatted(0.5) + skewed.formatted(-0.5) + "1, ".repeat(37) + "1]";
        assertPath(with(RING, "learning.weights=" + weights), false);
    }

    @Test
    void aLogOfLinkEventsRunsSensorBySensor() {
        Scenario lossy = Rig.scenario(RING, "run.engine=packed", "links=[{type = loss, probability = 0.3}]");
        Set<String> blocks = ConcurrentHashMap.newKeySet();

        assertThat(ALONE.run(watched(lossy, blocks), true).progress().events()).isNotEmpty();
        assertThat(blocks).containsExactly("PlainBlock");
    }

    @Test
    void longDelaysTakeLanesOnlyWhileTheirMessagesFitInMemory() {
        assertThat(suit("network.topology=ring:200000", "links=[{type = delay, by = 7}]"))
                .isTrue();
        assertThat(suit("network.topology=ring:200000", "links=[{type = delay, by = 8}]"))
                .isFalse();
        assertThat(suit("network.topology=ring:160000", "links=[{type = delay, by = 8}]"))
                .isTrue();
    }

    @Property(seed = "3", tries = 8)
    void everyLinkAndSensorMayHaveRulesOfItsOwn(@ForAll long seed) {
        LaneScenarios scenarios = new LaneScenarios(seed);
        Random random = new Random(seed);
        List<String> links = random.ints(70, 0, 39)
                .mapToObj(i -> "{between = [[%d, %d]], rounds = [%d, 20], type = %s}"
                        .formatted(i, i + 1, i % 9, scenarios.linkModel()))
                .toList();
        List<String> sensors = random.ints(30, 0, 40)
                .mapToObj(i -> "{ids = [%d], type = churn, fail = 0.%d, recover = 0.5}".formatted(i, i))
                .toList();
        assertPath(with(RING, "links=" + links, "sensors=" + sensors), true);
    }

    @Test
    void measuredLinksRunInLanes(@TempDir Path folder) throws IOException {
        String rows = IntStream.range(0, 40)
                .mapToObj(i -> "%d,%d,0.%d,%d%n".formatted(i, (i + 1) % 40, 50 + i, i % 4))
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("links.csv"), "source,target,pdr,delay\n" + rows);

        assertPath(with(RING, "network.topology=" + file, "links=[{type = measured}]"), true);
    }

    /** Lanes would ignore a new option in silence. Teach it to them or have LaneSupport refuse it, then list it here. */
    @Test
    void everyOptionHasBeenWeighedForLanes() {
        assertThat(components(Learning.class))
                .containsExactlyInAnyOrder(
                        "algorithm cost magnitudes weights starts step gain safeguard stepCap holdMissing trim symmetric"
                                .split(" "));
        assertThat(components(SensorEnvironment.class))
                .containsExactlyInAnyOrder(("wiring learning linkRules sensorRules seed averageAfter logFaults watch"
                                + " sharedNoise transitions divergenceLimit userCode")
                        .split(" "));
    }

    private static List<String> components(Class<?> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
    }

    private static boolean suit(String... settings) {
        return LaneTrials.suit(new Setup(Rig.scenario(List.of(settings), "run.engine=packed"), 1e15, false), 1);
    }

    private static List<String> with(List<String> settings, String... more) {
        return Stream.concat(settings.stream(), Arrays.stream(more)).toList();
    }

    /** Runs whole in one block, and in three from a state that actors have saved in mid-run. */
    static void assertPath(List<String> settings, boolean inLanes) {
        Scenario actors = Rig.scenario(settings, "run.engine=actors");
        Snapshot early = ALONE.run(
                        actors, false, Snapshot.start(actors.graph().topology().sensors()), 7)
                .snapshot();
        Rig.Outcome expected = ALONE.run(actors, false, early, actors.run().rounds());
        Scenario packed = Rig.scenario(settings, "run.engine=packed");
        Set<String> blocks = ConcurrentHashMap.newKeySet();

        for (Rig.Outcome actual : List.of(
                ALONE.run(watched(packed, blocks), false),
                new Rig(Rig.EIGHT_THREADS, 3)
                        .run(packed, false, early, packed.run().rounds()))) {
            assertThat(actual.progress().frames())
                    .as("%s", settings)
                    .isDeepEqualTo(expected.progress().frames());
            assertThat(actual.progress().recorded())
                    .as("%s", settings)
                    .isEqualTo(expected.progress().recorded());
            assertThat(actual.progress().bytes())
                    .as("%s", settings)
                    .isEqualTo(expected.progress().bytes());
            assertThat(Arrays.deepEquals(
                            actual.snapshot().states(), expected.snapshot().states()))
                    .as("the same states: %s", settings)
                    .isTrue();
        }
        assertThat(blocks).as("%s", settings).containsExactly(inLanes ? "LaneBlock" : "PlainBlock");
    }

    /** The same scenario, whose first start notes what kind of block asks for it. */
    private static Scenario watched(Scenario s, Set<String> blocks) {
        Learning l = s.learning();
        IntFunction<double[]> starts = sensor -> {
            if (sensor == 0 && blocks.isEmpty()) {
                StackWalker.getInstance().forEach(frame -> {
                    if (frame.getClassName().endsWith("Block")) {
                        blocks.add(frame.getFileName().replace(".java", ""));
                    }
                });
            }
            return l.starts().apply(sensor);
        };
        Learning watching = new Learning(
                l.algorithm(),
                l.cost(),
                l.magnitudes(),
                l.weights(),
                starts,
                l.step(),
                l.gain(),
                l.safeguard(),
                l.stepCap(),
                l.holdMissing(),
                l.trim(),
                l.symmetric());
        return new Scenario(
                s.plant(),
                s.spread(),
                s.independentNoise(),
                s.transitions(),
                s.graph(),
                s.mixing(),
                watching,
                s.links(),
                s.sensors(),
                s.run(),
                s.warnings(),
                s.archive());
    }
}
