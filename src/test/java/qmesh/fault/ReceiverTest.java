package qmesh.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Manual;
import qmesh.NpyArray;
import qmesh.Runs;

/** Liars who listen. A tap shows what they told, and the logged estimates what there was to hear. */
class ReceiverTest {
    private static final int ROUNDS = 8;

    @TempDir
    Path temp;

    private NpyArray estimates;
    private NpyArray told;

    /** Spoils all that it is lent, and tells what it knows. */
    public static final class Teller implements SensorModel {
        @Override
        public void act(Sensor sensor) {}

        @Override
        public void tell(Receiver receiver) {
            receiver.honestMessages().forEach(message -> Arrays.fill(message, 1e9));
            Arrays.fill(receiver.honestMean(), 1e9);
            Arrays.fill(receiver.honestDeviation(), 1e9);
            List<double[]> honest = receiver.honestMessages();
            double[] known = {
                Integer.parseInt(receiver.sender()),
                Integer.parseInt(receiver.id()),
                ++receiver.state(1)[0],
                honest.get(0)[0],
                honest.get(honest.size() - 1)[0],
                receiver.honestMean()[0],
                receiver.honestDeviation()[0],
                receiver.lastingRandom().nextDouble(),
                receiver.random().nextDouble()
            };
            System.arraycopy(known, 0, receiver.outgoing(), 0, known.length);
        }

        @Override
        public boolean honest() {
            return false;
        }
    }

    private void run(String topology, String sensors, String links, Object... more) {
        Stream<Object> flags = Stream.of(
                "--topology=" + topology,
                "--rounds=" + ROUNDS,
                "--set=learning.weights=rows",
                "--set=learning.step.offset=40",
                "--set=run.log=[estimates]",
                "--set=sensors=" + sensors,
                "--set=links=" + links);
        Runs.run(temp.resolve("run"), Stream.concat(flags, Stream.of(more)).toArray());
        read();
    }

    private void read() {
        estimates = NpyArray.read(temp.resolve("run/traces/estimates.npy"));
        told = NpyArray.read(temp.resolve("run/traces/tap-0.npy"));
    }

    /** For each entry, a multiple of these sensors' mean plus a multiple of their deviation. */
    private double[] blend(int round, double means, double deviations, int... sensors) {
        return IntStream.range(0, 9)
                .mapToDouble(entry -> {
                    double[] values = IntStream.of(sensors)
                            .mapToDouble(sensor -> estimates.at(round, sensor)[entry])
                            .toArray();
                    double mean = DoubleStream.of(values).sum() / values.length;
                    double squares = DoubleStream.of(values)
                            .map(value -> Math.pow(value - mean, 2))
                            .sum();
                    return means * mean + deviations * Math.sqrt(squares / values.length);
                })
                .toArray();
    }

    @Test
    void theManualsAttackSendsEachReceiverANegativeMultipleOfItsOwnHonestMean() {
        Path source = Manual.saveBlock("plugins.md", "class Opposite", temp.resolve("Opposite.java"));
        run("ring:6", "[{type=Opposite, ids=[0], factor=0.5}]", "[{type=tap, arcs=[[0,1],[0,5]]}]", "--plugin", source);

        for (int round = 0; round < ROUNDS; round++) {
            assertThat(told.at(round, 0)).containsExactly(blend(round, -0.5, 0, 1, 2), within(1e-12));
            assertThat(told.at(round, 1)).containsExactly(blend(round, -0.5, 0, 4, 5), within(1e-12));
        }
    }

    @Test
    void alieHearsLostMessagesButNeitherLiarsNorSensorsThatAreDown() {
        run(
                "complete:5",
                "[{type=byzantine, attack=alie, scale=-2, ids=[0,1]}, {type=crash, ids=[2], rounds=[2,6]},"
                        + " {type=crash, ids=[3,4], rounds=[4,5]}]",
                "[{type=tap, arcs=[[0,2],[0,1]]}, {type=loss, probability=0.5}]");

        for (int round = 0; round < ROUNDS; round++) {
            int[] honest = round >= 2 && round < 6 ? new int[] {3, 4} : new int[] {2, 3, 4};
            double[] expected = round == 4 ? estimates.at(round, 0) : blend(round, 1, -2, honest);
            assertThat(told.at(round, 0)).containsExactly(expected, within(1e-12));
            assertThat(told.at(round, 1)).containsExactly(expected, within(1e-12));
        }
    }

    @Test
    void eachReceiverHasDrawsAndAStateOfItsOwnWhichSurviveAResume() {
        run(
                "complete:5",
                "[{type=\"" + Teller.class.getName() + "\", ids=[0,1]}]",
                "[{type=tap, arcs=[[0,3],[1,3],[0,2]]}, {type=burst, enter=1, leave=0}]");
        Runs.qmesh("resume", temp.resolve("run"), "--rounds=10", "--engine=packed")
                .expect(0);
        read();

        for (int round = 0; round < 10; round++) {
            double[] expected = {
                1,
                3,
                round + 1,
                estimates.at(round, 2)[0],
                estimates.at(round, 3)[0],
                blend(round, 1, 0, 2, 3, 4)[0],
                blend(round, 0, 1, 2, 3, 4)[0],
                told.at(0, 1)[7]
            };
            assertThat(Arrays.copyOf(told.at(round, 1), 8)).containsExactly(expected, within(1e-12));
        }
        assertThat(IntStream.range(0, 3).mapToObj(arc -> told.at(0, arc)[7])).doesNotHaveDuplicates();
        assertThat(IntStream.range(0, 30).mapToObj(i -> told.at(i / 3, i % 3)[8]))
                .doesNotHaveDuplicates();
    }

    @Test
    void twoFacedGivesTheEstimatesOfRelease020() {
        double[] all = Runs.simulate(
                        "network.topology=\"complete:5\"",
                        "run.rounds=20",
                        "links=[{type=loss, probability=0.2}]",
                        "sensors=[{type=sleep, probability=0.1}, {type=byzantine, attack=two-faced, ids=[1,3], scale=0.3}]")
                .summary()
                .estimates();

        assertThat(new double[] {all[0], all[18], all[36]})
                .containsExactly(
                        new double[] {2.408705097148025, 2.3429283255040843, 2.624555614609285}, within(1e-12));
    }
}
