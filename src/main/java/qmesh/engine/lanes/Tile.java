package qmesh.engine.lanes;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.matrix.NeighbourStates;
import qmesh.algorithm.matrix.Source;
import qmesh.algorithm.matrix.Trace;
import qmesh.engine.sensor.FaultState;
import qmesh.engine.sensor.InFlight;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.engine.sensor.SensorState;
import qmesh.network.Topology;

/** Sensors at consecutive addresses, few enough that their work stays in the cache: all that they are between rounds. */
final class Tile {
    final Members members;
    final int firstAddress;
    final int lanes;

    // By entry, then lane.
    final double[][] estimates;
    final double[][] algorithmStates;
    final double[][] sums;

    /** The diagonals of the L_i, by row, then lane. */
    final double[][] weights;

    /** In pairs of equal length, one pair to a pass. The first pair has all lanes. */
    final Slot[] slots;

    /** Null without sensor rules. */
    final @Nullable Downtime downtime;

    /** Each lane's U; null if all have the round's shared one. */
    final LaneNoise.@Nullable OfLanes noise;

    /** Null if the algorithm learns from U(k). */
    final @Nullable LaneTransitions transitions;

    /** By entry, the states of the sensors' copies of the plant, if they have any. */
    private final double[][] plantStates;

    private final boolean hasFaults;
    private final NeighbourStates layout;

    /** By how much each message falls short of 8 bytes a number. */
    private final long bytesSaved;

    private final Map<Source.Kind, double[][]> facts = new EnumMap<>(Source.Kind.class);

    /** @param members with falling degree */
    Tile(Members members, int firstAddress, LaneNetwork.Common common) {
        this.members = members;
        this.firstAddress = firstAddress;
        lanes = members.size();
        SensorEnvironment environment = members.environment(0);
        hasFaults = environment.hasFaults();
        Planes planes = new Planes(common.sharing().estimate());
        Trace trace = Objects.requireNonNull(environment.learning().algorithm().trace());
        layout = NeighbourStates.of(trace);
        bytesSaved = (long) Double.BYTES * trace.messageSize() - trace.bytes();
        estimates = planes.allocate(lanes);
        algorithmStates = new Planes(common.sharing().state()).allocate(lanes);
        sums = planes.allocate(lanes);
        weights = Planes.of(environment.learning().dimension()).allocate(lanes);
        for (int lane = 0; lane < lanes; lane++) {
            int sensor = members.sensors()[lane];
            Planes.write(
                    weights,
                    lane,
                    members.environment(lane).learning().weights().apply(sensor).entries());
        }
        Arrays.setAll(weights, row -> common.share(weights[row]));
        noise = common.noise() == null ? null : common.noise().of(members.trials(), members.sensors());
        transitions = environment.transitions() == null ? null : new LaneTransitions(members, common.random());
        plantStates = transitions == null ? Planes.NONE : transitions.plantStates();
        slots = new Slot[Math.max(2, members.degree(0) + members.degree(0) % 2)];
        int filled = lanes;
        int padded = lanes;
        for (int slot = 0; slot < slots.length; slot++) {
            while (filled > 0 && members.degree(filled - 1) <= slot) {
                filled--;
            }
            padded = slot > 0 && slot % 2 == 0 ? filled : padded;
            slots[slot] = slot(slot, filled, padded, common);
        }
        double[][] changing = Stream.concat(
                        Stream.of(estimates, algorithmStates), Stream.of(slots).map(Slot::kept))
                .flatMap(Arrays::stream)
                .distinct()
                .toArray(double[][]::new);
        downtime = environment.sensorRules().isEmpty() ? null : new Downtime(common.sensorRules(), members, changing);
    }

    private Slot slot(int slot, int filled, int padded, LaneNetwork.Common common) {
        int[] arcs = new int[filled];
        int[] senders = IntStream.range(firstAddress, firstAddress + padded).toArray();
        double[] mixing = new double[padded];
        for (int lane = 0; lane < filled; lane++) {
            SensorEnvironment environment = members.environment(lane);
            arcs[lane] = environment.topology().firstArc(members.sensors()[lane]) + slot;
            senders[lane] = common.addresses()
                    .applyAsInt(members.trials()[lane], environment.topology().sender(arcs[lane]));
            mixing[lane] = environment.mixing().weight(arcs[lane]);
        }
        double[] neighbours = new double[common.namesNeighbours() ? filled : 0];
        Arrays.setAll(neighbours, lane -> members.environment(lane).topology().sender(arcs[lane]));
        double[][] kept = Planes.of(layout.sizeOfEach()).allocate(filled);
        if (!hasFaults) {
            return new Slot(filled, new Gather(senders), neighbours, common.share(mixing), null, kept);
        }
        LaneRules rules = new LaneRules(common.linkRules(), members, arcs);
        LaneLinks links = new LaneLinks(
                rules, common.history(), filled, firstAddress, senders, common.share(mixing), common.sendersPause());
        return new Slot(filled, new Gather(senders), neighbours, common.share(mixing), links, kept);
    }

    boolean isDown(int lane) {
        return downtime != null && downtime.down[lane] != 0;
    }

    /** The planes of something that never changes, made when an algorithm first asks for it. */
    double[][] facts(Source.Kind kind) {
        double[][] planes = facts.get(kind);
        if (planes == null) {
            planes = Planes.of(fact(kind, 0).length).allocate(lanes);
            for (int lane = 0; lane < lanes; lane++) {
                Planes.write(planes, lane, fact(kind, lane));
            }
            facts.put(kind, planes);
        }
        return planes;
    }

    private double[] fact(Source.Kind kind, int lane) {
        SensorEnvironment environment = members.environment(lane);
        int sensor = members.sensors()[lane];
        return switch (kind) {
            case START -> members.start(lane);
            case CEILINGS -> environment.learning().magnitudes().ceilings(members.start(lane));
            case INDEX -> new double[] {sensor};
            case IN_DEGREE -> new double[] {members.degree(lane)};
            case OUT_DEGREE -> new double[] {environment.topology().outDegree(sensor)};
            default -> throw new IllegalArgumentException(kind + " changes during a run");
        };
    }

    void reset(int lane) {
        Planes.write(estimates, lane, members.start(lane));
        writeState(lane, SensorState.NO_STATE);
    }

    /** An empty state stands for zeros. */
    private void writeState(int lane, double[] state) {
        Planes.write(algorithmStates, lane, state);
        for (int slot = 0; layout.sizeOfEach() > 0 && slot < members.degree(lane); slot++) {
            int start = Math.min(layout.start(slot), state.length);
            Planes.write(slots[slot].kept(), lane, Arrays.copyOfRange(state, start, start + layout.sizeOfEach()));
        }
    }

    private double[] readState(int lane) {
        Topology topology = members.environment(lane).topology();
        double[] state = new double[layout.length(members.degree(lane))];
        Planes.read(algorithmStates, lane, state, 0);
        for (int slot = 0; layout.sizeOfEach() > 0 && slot < members.degree(lane); slot++) {
            state[layout.start(slot) - 1] = topology.sender(topology.firstArc(members.sensors()[lane]) + slot);
            Planes.read(slots[slot].kept(), lane, state, layout.start(slot));
        }
        return state;
    }

    /** By lane, the messages sent to it before a round. */
    long[] sent(int round) {
        long[] counts = new long[lanes];
        if (hasFaults) {
            for (int slot = 0; slot < slots.length; slot++) {
                links(slot).countSent(round, counts);
            }
        } else {
            Arrays.setAll(counts, lane -> (long) round * members.degree(lane));
        }
        return counts;
    }

    void restore(SensorState[] states, int round) {
        for (int lane = 0; lane < lanes; lane++) {
            Planes.write(estimates, lane, states[lane].estimate());
            Planes.write(sums, lane, states[lane].sum());
            Planes.write(plantStates, lane, states[lane].plantState());
            writeState(lane, states[lane].algorithmState());
            if (downtime != null && states[lane].algorithmState().length == 0) {
                downtime.restoreNeverUp(lane, round);
            }
        }
        if (hasFaults) {
            restoreFaults(Arrays.stream(states).map(SensorState::faults).toArray(FaultState[]::new), round);
        }
    }

    private void restoreFaults(FaultState[] faults, int round) {
        for (int slot = 0; slot < slots.length; slot++) {
            links(slot).restore(slot, round, faults);
        }
        for (int lane = 0; lane < lanes; lane++) {
            for (InFlight message : faults[lane].inFlight()) {
                links(message.slot()).restore(lane, message);
            }
        }
        if (downtime != null) {
            downtime.restore(round, faults);
        }
    }

    SensorState[] save(int round) {
        FaultState[] faults = new FaultState[lanes];
        if (hasFaults) {
            Arrays.setAll(faults, lane -> new FaultState(members.degree(lane)));
            for (int slot = 0; slot < slots.length; slot++) {
                links(slot).save(slot, round, faults);
            }
            Arrays.stream(faults).forEach(state -> state.setBytesSavedByEach(bytesSaved));
        }
        if (downtime != null) {
            downtime.save(round, faults);
        }
        SensorState[] states = new SensorState[lanes];
        for (int lane = 0; lane < lanes; lane++) {
            boolean neverUp = downtime == null ? round == 0 : downtime.neverUp(lane, round);
            states[lane] = new SensorState(
                    Planes.read(estimates, lane),
                    Planes.read(sums, lane),
                    neverUp ? SensorState.NO_STATE : readState(lane),
                    faults[lane],
                    Planes.read(plantStates, lane));
        }
        return states;
    }

    /** What {@link FaultState#counts} gives for a lane's sensor, before a round. */
    double[] linkCounts(int lane, int round) {
        double[] counts = new double[2 * members.degree(lane)];
        for (int slot = 0; slot < members.degree(lane); slot++) {
            System.arraycopy(links(slot).counts(lane, round), 0, counts, 2 * slot, 2);
        }
        return counts;
    }

    private LaneLinks links(int slot) {
        return Objects.requireNonNull(slots[slot].links());
    }
}
