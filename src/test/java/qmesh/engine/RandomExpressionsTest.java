package qmesh.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import qmesh.algorithm.matrix.PlainAlgorithm;
import qmesh.algorithm.matrix.RandomAlgorithm;

/** An algorithm of random expressions gives the same on one sensor at a time, in lanes, and on plain matrices. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class RandomExpressionsTest {
    private static final Rig ALONE = new Rig(Rig.ONE_THREAD, 1);

    @Property(seed = "1", tries = 80)
    void lanesGiveTheBytesOfSingleSensors(@ForAll long seed) {
        List<String> settings = new LaneScenarios(seed).of(32 + Math.floorMod(seed, 5));
        settings.add(algorithm(RandomAlgorithm.class, seed));
        LanesTest.assertPath(settings, settings.stream().noneMatch(setting -> setting.contains("=star:")));
    }

    @Property(seed = "2", tries = 80)
    void singleSensorsGiveTheNumbersOfPlainMatrices(@ForAll long seed) {
        List<String> settings = new LaneScenarios(seed).of(10);
        if (seed % 3 == 0) {
            settings.addAll(List.of("network.topology=waypoint:10:0.4:0.2", "network.mixing=metropolis", "links=[]"));
        }
        double[] traced = lastFrame(settings, algorithm(RandomAlgorithm.class, seed));

        assertThat(traced)
                .doesNotContain(Double.NaN)
                .containsExactly(lastFrame(settings, algorithm(PlainAlgorithm.class, seed)), within(1e-9));
    }

    private static String algorithm(Class<?> type, long seed) {
        return "learning.algorithm={type = " + type.getName() + ", seed = " + Math.floorMod(seed, 1_000_000) + "}";
    }

    private static double[] lastFrame(List<String> settings, String algorithm) {
        return ALONE.run(Rig.scenario(settings, algorithm, "run.rounds=12"), false)
                .progress()
                .frames()[1];
    }
}
