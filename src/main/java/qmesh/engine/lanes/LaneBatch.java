package qmesh.engine.lanes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Snapshot;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.engine.sensor.SensorState;

/**
 * Trials in lanes, as one network of disconnected copies. The trial is the fastest index, so that on any graph which
 * they share, the values of a neighbour lie side by side.
 */
public final class LaneBatch {
    /** By trial, then sensor. */
    private final int[][] addresses;

    private final LaneNetwork network;
    private final int entries;
    private double[] frame = new double[0];
    private int round;

    /**
     * @param environments by trial; they differ only in seed, starts, graph and what follows from those
     * @param from by trial, all at the same round
     * @param noise null if all trials have the shared noise that comes with the rounds
     */
    public LaneBatch(List<SensorEnvironment> environments, List<Snapshot> from, @Nullable LaneNoise noise) {
        addresses = environments.stream()
                .map(environment -> new int[environment.topology().sensors()])
                .toArray(int[][]::new);
        int count = Arrays.stream(addresses).mapToInt(sensors -> sensors.length).sum();
        Members listed = new Members(environments, new int[count], new int[count]);
        for (int sensor = 0, lane = 0; lane < count; sensor++) {
            for (int trial = 0; trial < addresses.length; trial++) {
                if (sensor < addresses[trial].length) {
                    listed.trials()[lane] = trial;
                    listed.sensors()[lane++] = sensor;
                }
            }
        }
        Members members = listed.byFallingDegree();
        int[] trials = members.trials();
        int[] sensors = members.sensors();
        for (int address = 0; address < count; address++) {
            addresses[trials[address]][sensors[address]] = address;
        }
        entries = environments.get(0).learning().entries();
        round = from.get(0).round();
        network = new LaneNetwork(members, count, (trial, sensor) -> addresses[trial][sensor], noise);
        network.restore(
                address -> SensorState.of(
                        members.environment(address),
                        sensors[address],
                        from.get(trials[address]).states()[sensors[address]]),
                round);
    }

    /** Does the next round, and returns the trials that are past their limit after it. */
    public BitSet advance(Rounds rounds) {
        BitSet diverged = new BitSet();
        network.send(rounds);
        network.update(rounds, diverged::set);
        round++;
        return diverged;
    }

    /** A trial's estimates in sensor order, valid until the next call. */
    public double[] frame(int trial) {
        int length = addresses[trial].length * entries;
        frame = network.frame(addresses[trial], frame.length == length ? frame : new double[length]);
        return frame;
    }

    /** By trial, the size of all messages sent so far. */
    public long[] bytes() {
        return network.bytes();
    }

    /** What a trial's sensors have recorded since the last call. */
    public RecordedValues takeRecorded(int trial) {
        return network.takeRecorded(trial);
    }

    /** By trial. */
    public List<Snapshot> save() {
        return Arrays.stream(network.save(addresses))
                .map(states -> new Snapshot(round, states))
                .toList();
    }
}
