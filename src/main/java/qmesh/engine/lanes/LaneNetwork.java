package qmesh.engine.lanes;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.matrix.PlaneRound;
import qmesh.algorithm.matrix.Source;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.engine.sensor.SensorState;
import qmesh.engine.sensor.StateCodec;
import qmesh.fault.rules.BulkModel;
import qmesh.linalg.Vectors;
import qmesh.random.BulkRandom;

/**
 * Sensors in flat arrays, one for each entry of G, so that the JIT vectorizes across them. They may be a part of one
 * network, or the networks of many trials side by side. Each has an address in the {@link History}. Further
 * addresses are for neighbours in other blocks.
 */
final class LaneNetwork {
    static final int TILE_LANES = 1024;

    /** Whether a sender can be down or silent. */
    final boolean sendersPause;

    final History history;

    /** The distinct entries of a message. */
    final int[] entries;

    private final SensorEnvironment environment;
    private final Trace trace;
    private final LargeEstimates large;
    private final boolean maySkip;
    private final LaneLearner learner;
    final Tile[] tiles;
    private final int size;
    private final int trials;
    private final int[] estimateEntries;
    private final long[] noneDown;
    private final long[] scratch;
    private int round;

    /**
     * What the tiles share.
     *
     * @param addresses from a trial and a sensor to its address
     */
    record Common(
            History history,
            IntBinaryOperator addresses,
            RuleList linkRules,
            RuleList sensorRules,
            @Nullable LaneNoise noise,
            BulkRandom random,
            PlaneRound.Sharing sharing,
            boolean sendersPause,
            boolean namesNeighbours,
            Map<DoubleBuffer, double[]> arrays) {
        /** One array for all that are equal, which keeps the weights of a regular graph in the cache. */
        double[] share(double[] array) {
            return arrays.computeIfAbsent(DoubleBuffer.wrap(array), key -> array);
        }
    }

    /**
     * @param members by address, with falling degree
     * @param noise null if all have the shared noise that comes with the rounds
     */
    LaneNetwork(Members members, int addressCount, IntBinaryOperator addresses, @Nullable LaneNoise noise) {
        environment = members.environments().get(0);
        Learning learning = environment.learning();
        size = members.size();
        trials = members.environments().size();
        trace = Objects.requireNonNull(learning.algorithm().trace());
        PlaneRound planes =
                trace.inLanes(new PlaneRound.Form(learning.symmetric(), learning.safeguard(), noise == null));
        Planes messages = new Planes(planes.sharing().message());
        entries = messages.distinct();
        estimateEntries = new Planes(planes.sharing().estimate()).distinct();
        maySkip = trace.uses(Source.Kind.SPEAKS);
        sendersPause = maySkip || !environment.sensorRules().isEmpty();
        long longestDelay = members.environments().stream()
                .mapToLong(LaneSupport::longestDelay)
                .max()
                .orElseThrow();
        history = new History(messages, addressCount, Math.toIntExact(longestDelay));
        Common common = new Common(
                history,
                addresses,
                RuleList.ofLinks(environment),
                RuleList.ofSensors(environment),
                noise,
                new BulkRandom(Math.min(TILE_LANES, size)),
                planes.sharing(),
                sendersPause,
                trace.uses(Source.Kind.NEIGHBOUR_INDEX),
                new HashMap<>());
        tiles = new Tile[(size + TILE_LANES - 1) / TILE_LANES];
        for (int tile = 0; tile < tiles.length; tile++) {
            int first = tile * TILE_LANES;
            tiles[tile] = new Tile(members.range(first, Math.min(first + TILE_LANES, size)), first, common);
        }
        int capacity = Math.min(TILE_LANES, size);
        learner = new LaneLearner(
                learning,
                planes,
                history,
                capacity,
                members.environments().get(0).heartbeat());
        noneDown = new long[capacity];
        scratch = new long[capacity];
        double lowestLimit = members.environments().stream()
                .mapToDouble(SensorEnvironment::divergenceLimit)
                .min()
                .orElseThrow();
        large = new LargeEstimates(estimateEntries, lowestLimit, capacity);
    }

    /** Must come before the first round. */
    void restore(IntFunction<SensorState> stateOfAddress, int rounds) {
        round = rounds;
        for (Tile tile : tiles) {
            SensorState[] states = new SensorState[tile.lanes];
            Arrays.setAll(states, lane -> stateOfAddress.apply(tile.firstAddress + lane));
            tile.restore(states, round);
        }
    }

    /** Starts a round, by writing the members' messages into the history. */
    void send(Rounds rounds) {
        history.beginRound(round);
        for (Tile tile : tiles) {
            if (tile.transitions != null) {
                tile.transitions.advance(tile, round, rounds);
            }
            if (tile.downtime != null) {
                tile.downtime.beginRound(round, tile::reset);
            }
            learner.run(tile, round, rounds, true);
            if (sendersPause) {
                noteSilent(tile);
            }
            int at = history.bases[0] + tile.firstAddress;
            for (int entry : entries) {
                if (tile.downtime != null && !environment.learning().algorithm().builtIn()) {
                    // What a user's algorithm makes of a sensor that is down may be NaN, which a weight of zero would
                    // not cancel.
                    tile.downtime.clear(learner.message(entry));
                }
                if (history.messages[entry].length == tile.lanes) {
                    // The tile is all there is, and its program hears each entry before it overwrites it.
                    history.messages[entry] = learner.message(entry);
                } else {
                    System.arraycopy(learner.message(entry), 0, history.messages[entry], at, tile.lanes);
                }
            }
        }
    }

    private void noteSilent(Tile tile) {
        long[] down = tile.downtime == null ? noneDown : tile.downtime.down;
        System.arraycopy(down, 0, history.silent, tile.firstAddress, tile.lanes);
        if (maySkip) {
            double[] speaks = learner.speaks();
            for (int lane = 0; lane < tile.lanes; lane++) {
                history.silent[tile.firstAddress + lane] |= speaks[lane] > 0 ? 0 : BulkModel.LOST;
            }
        }
    }

    /** @param diverged takes the trial of each sensor that is past its limit after this round */
    void update(Rounds rounds, IntConsumer diverged) {
        for (Tile tile : tiles) {
            for (Slot slot : tile.slots) {
                if (slot.links() != null) {
                    slot.links().receive(round, tile.downtime == null ? noneDown : tile.downtime.down, scratch);
                }
            }
            learner.run(tile, round, rounds, false);
            if (tile.downtime != null) {
                tile.downtime.endRound();
            }
            large.find(tile, lane -> {
                double[] estimate = Planes.read(tile.estimates, lane);
                if (Vectors.exceeds(
                        estimate,
                        estimate.length,
                        tile.members.environment(lane).divergenceLimit())) {
                    learner.diverged = true;
                    diverged.accept(tile.members.trials()[lane]);
                }
            });
            if (round >= environment.averageAfter()) {
                for (int entry : estimateEntries) {
                    Lanes.add(tile.sums[entry], tile.estimates[entry], tile.lanes);
                }
            }
        }
        round++;
    }

    /** What a trial's sensors have recorded since the last call. */
    RecordedValues takeRecorded(int trial) {
        return learner.takeRecorded(trial);
    }

    /** Writes the estimates at some addresses, one after another. */
    double[] frame(int[] addresses, double[] frame) {
        int length = environment.learning().entries();
        for (int i = 0; i < addresses.length; i++) {
            Planes.read(tiles[addresses[i] / TILE_LANES].estimates, addresses[i] % TILE_LANES, frame, i * length);
        }
        return frame;
    }

    /** By trial, the size of all messages sent to its members so far. */
    long[] bytes() {
        long[] bytes = new long[trials];
        long each = trace.bytes();
        for (Tile tile : tiles) {
            long[] sent = tile.sent(round);
            int[] trialOf = tile.members.trials();
            for (int lane = 0; lane < sent.length; lane++) {
                bytes[trialOf[lane]] += each * sent[lane];
            }
        }
        return bytes;
    }

    /** The states of each list of addresses, as {@link StateCodec} writes them. */
    byte[][][] save(int[]... lists) {
        byte[][] byAddress = new byte[size][];
        for (Tile tile : tiles) {
            SensorState[] states = tile.save(round);
            for (int lane = 0; lane < states.length; lane++) {
                byAddress[tile.firstAddress + lane] = StateCodec.encode(states[lane]);
            }
        }
        return Arrays.stream(lists)
                .map(addresses -> Arrays.stream(addresses)
                        .mapToObj(address -> byAddress[address])
                        .toArray(byte[][]::new))
                .toArray(byte[][][]::new);
    }
}
