package qmesh.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.Simulation;
import qmesh.algorithm.Agent;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.fault.Settings;

class SilentMistakesTest {
    private static final String CARELESS = """
            import java.util.*;
            import java.util.concurrent.*;
            import qmesh.algorithm.*;

            public class Careless implements Algorithm {
                static final double[][] TABLE = {{1, 2}, {3, 4}};
                static final Map<String, double[]> VELOCITIES = new ConcurrentHashMap<>();
                final List<String> names = List.of("a", "b");
                final double[] filledByCheck = new double[1];
                final ThreadLocal<double[]> scratch = ThreadLocal.withInitial(() -> new double[1]);
                final double[] velocity = new double[2];
                final Random random = new Random(1);
                final Box box = new Box();
                final org.nd4j.linalg.api.ndarray.INDArray array = org.nd4j.linalg.factory.Nd4j.zeros(1, 1);

                static class Box { final int[][] deep = {{0}}; }

                public void check(Task task) { filledByCheck[0] = task.sensors(); }

                public double[] send(Learner s) { return s.estimate(); }

                public void update(Learner s) {
                    scratch.get()[0] += TABLE[1][1] + Helper.PRIMES[0];
                    velocity[1] += random.nextDouble();
                    VELOCITIES.put(s.id(), velocity);
                    Helper.calls++;
                    if (s.round() == 299) { box.deep[0][0] = 1; array.putScalar(0, 1); }
                }
            }
            """;
    private static final String HELPER = "class Helper { static int calls; static final int[] PRIMES = {2, 3}; }";

    @TempDir
    Path folder;

    /** Mixes from a given round on, and states a given size for its messages. */
    public static final class Hermit implements Algorithm {
        private final double mixesFrom;
        private final long bytes;

        public Hermit(Settings settings) {
            mixesFrom = settings.number("from", 0);
            bytes = (long) settings.number("bytes", 1);
        }

        @Override
        public double[] send(Learner sensor) {
            return sensor.estimate();
        }

        @Override
        public void update(Learner sensor) {
            if (sensor.round() >= mixesFrom) {
                sensor.mix(sensor.estimate());
            }
        }

        @Override
        public long bytes(double[] message) {
            return bytes;
        }
    }

    /** Counts its rounds in a field, never mixes, and states a given size for its messages. */
    public static final class MatrixHermit implements MatrixAlgorithm {
        private final int[] rounds = {0};
        private final long bytes;

        public MatrixHermit(Settings settings) {
            bytes = (long) settings.number("bytes", 1);
        }

        @Override
        public void send(Agent sensor) {
            sensor.declareBytes(bytes);
            sensor.send(sensor.estimate());
        }

        @Override
        public void update(Agent sensor) {
            rounds[0]++;
        }
    }

    private static Simulation hermit(String setting) {
        return Simulation.paper()
                .rounds(10)
                .set("learning.algorithm", "{type=\"" + Hermit.class.getName() + "\", " + setting + "}");
    }

    private String plugin(String name, String source) throws IOException {
        return "--plugin=" + Files.writeString(folder.resolve(name + ".java"), source);
    }

    private static List<String> fieldsIn(String warnings) {
        return Pattern.compile("(Careless|Helper)\\.(?!java)\\w+")
                .matcher(warnings)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void aRunNamesTheFieldsThatChangedAndThePluginThatNothingUses() throws IOException {
        Path out = folder.resolve("out");
        String err = Runs.tryRun(
                        out,
                        plugin("Careless", CARELESS),
                        plugin("Helper", HELPER),
                        plugin("Idle", "class Idle {}"),
                        "--set=learning.algorithm=Careless",
                        "--rounds=300")
                .expect(0)
                .err();
        assertThat(fieldsIn(err))
                .containsExactlyInAnyOrder(
                        "Careless.velocity",
                        "Careless.random",
                        "Careless.box",
                        "Careless.array",
                        "Careless.VELOCITIES",
                        "Helper.calls");
        assertThat(err).contains("--plugin Idle.java is not used").containsOnlyOnce("is not used");
        assertThat(new Runs.Folder(out).result().get("warnings").toString()).contains("Careless.velocity", "Idle.java");
    }

    @Test
    void aRefusalOfArithmeticThatChangesNamesTheField() throws IOException {
        String decaying = """
                import qmesh.algorithm.*;

                public class Decaying implements MatrixAlgorithm {
                    final double[] rate = {1};
                    public void send(Agent s) { s.send(s.estimate()); }
                    public void update(Agent s) { s.setEstimate(s.estimate().times(rate[0] /= 2)); }
                }
                """;
        var refused = Runs.qmesh(
                "check", "conf/paper.conf", plugin("Decaying", decaying), "--set=learning.algorithm=Decaying");
        assertThat(refused.expect(2).err()).contains("other arithmetic", "the field Decaying.rate");
    }

    @Test
    void afterAFullHeapOnlyTheCollectionsThatGrewAreEmptied() throws Exception {
        String source = """
                import java.util.*;

                public class Piles {
                    public static final Map<Integer, Integer> SHARED = new HashMap<>();
                    public final List<Integer> own = new ArrayList<>();
                    public final List<Integer> table = new ArrayList<>(List.of(1));
                    public void grow() { SHARED.put(1, 1); own.add(1); }
                    public String toString() { return "" + SHARED + own + table; }
                }
                """;
        Plugins plugins = Plugins.load(List.of(Files.writeString(folder.resolve("Piles.java"), source)));
        Object model = plugins.find("Piles").orElseThrow().getConstructor().newInstance();
        UserCode code = new UserCode(plugins);
        code.watchFields(model);
        model.getClass().getMethod("grow").invoke(model);
        plugins.emptyChangedFields();
        assertThat(model).hasToString("{}[][1]");
        assertThat(code.inspectFields()).hasValue("the fields Piles.own, Piles.SHARED");
    }

    @Test
    void aSweepNamesTheCellOnceAndMissesNoPluginThatOneCellUses() throws IOException {
        String err = Runs.qmesh(
                        "sweep",
                        "--out=" + folder.resolve("out"),
                        plugin("Careless", CARELESS + HELPER),
                        "--vary=learning.algorithm=consensus,Careless",
                        "--rounds=5",
                        "--trials=3")
                .expect(0)
                .err();
        assertThat(err)
                .contains("with learning.algorithm=Careless: the fields")
                .containsOnlyOnce("Careless.velocity")
                .doesNotContain("is not used");
    }

    @Test
    void trimmingIsInVainIfTheAlgorithmNeverMixes() {
        assertThat(hermit("from=10")
                        .topology("complete:4")
                        .set("network.aggregate", "trimmed:1")
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains("network.aggregate = trimmed:1 had no effect", "Hermit");
        assertThat(hermit("from=9")
                        .topology("complete:4")
                        .set("network.aggregate", "trimmed:1")
                        .run()
                        .warnings())
                .isEmpty();
        assertThat(hermit("from=10").run().warnings()).isEmpty();
    }

    @Test
    void anAlgorithmInMatricesIsToldOfTheSameMistakes() {
        Simulation hermit = Simulation.paper()
                .rounds(10)
                .topology("complete:4")
                .set("learning.algorithm", MatrixHermit.class.getName());
        assertThat(hermit.set("network.aggregate", "trimmed:1").run().warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("MatrixHermit.rounds changed"),
                        warning -> assertThat(warning).contains("trimmed:1 had no effect"));
        assertThatThrownBy(hermit.set("learning.algorithm.bytes", "1e17")::run).hasMessageContaining("overflow");
    }

    @Test
    void aLargeJobSaysWhyItDoesWithoutLanes() {
        String err = Runs.qmesh(
                        "sweep",
                        "--out=" + folder,
                        "--vary=network.aggregate=mean,trimmed:1",
                        "--topology=torus:10x10",
                        // The trials diverge at once, so the job is large only on paper.
                        "--set=network.mixing=unit",
                        "--set=learning.step.scale=1e9",
                        "--rounds=5000",
                        "--trials=2")
                .err();
        assertThat(err.lines().filter(line -> line.startsWith("note:")))
                .singleElement()
                .asString()
                .contains("with network.aggregate=trimmed:1: running without lanes", "since network.aggregate trims");
    }

    @Test
    void aCountOfBytesIsExactOrRefused() {
        assertThat(hermit("bytes=1e17").run().messages().bytes()).isEqualTo(8_000_000_000_000_000_000L);
        assertThatThrownBy(() -> hermit("bytes=1.2e17").run()).hasMessageContainingAll("Hermit", "bytes()", "overflow");
        assertThatThrownBy(() -> hermit("bytes=1e19").run()).hasMessageContaining("overflow");
    }
}
