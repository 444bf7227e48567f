package qmesh.engine.lanes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import qmesh.algorithm.matrix.Calls;
import qmesh.algorithm.matrix.PlaneRound;
import qmesh.algorithm.matrix.Source;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.program.Host;
import qmesh.algorithm.program.Machine;
import qmesh.algorithm.program.Program;
import qmesh.algorithm.program.Term;
import qmesh.algorithm.qfactor.BulkGains;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;
import qmesh.fault.rules.ModelFailure;
import qmesh.linalg.Vectors;
import qmesh.plugin.watch.Heartbeat;
import qmesh.random.KeyedRandom;

/** Runs an algorithm's planes for one tile after another. It is to a tile what {@code Learner} is to one sensor. */
@SuppressWarnings("NullAway.Init") // run() sets the tile in hand before a machine can call back
final class LaneLearner implements Host {
    private final Learning learning;
    private final Trace trace;
    private final PlaneRound planes;
    private final History history;
    private final int capacity;
    private final Heartbeat heartbeat;
    private final Map<Program, Machine> machines = new IdentityHashMap<>();

    /** The planes that belong to no tile: messages, draws, recorded values. */
    private final Map<Source, double[]> scratch = new HashMap<>();

    private final LaneMixer mixer;
    private final double[] drawn;
    private final KeyedRandom random = new KeyedRandom();

    /** By trial. */
    private final Map<Integer, RecordedValues> recorded = new HashMap<>();

    /** Whether an estimate has diverged, after which whatever a user's function throws is no news. */
    boolean diverged;

    private Tile tile;
    private Slot slot;
    private Rounds rounds;
    private int round;

    /** The tile's own U; empty until this run asks for it. */
    private double[][] ownNoise;

    LaneLearner(Learning learning, PlaneRound planes, History history, int capacity, Heartbeat heartbeat) {
        this.heartbeat = heartbeat;
        this.learning = learning;
        this.planes = planes;
        this.history = history;
        this.capacity = capacity;
        trace = Objects.requireNonNull(learning.algorithm().trace());
        mixer = new LaneMixer(history, capacity);
        drawn = new double[learning.states() * learning.dimension()];
    }

    /** Does the first or the second half of a round. */
    void run(Tile next, int now, Rounds batch, boolean sending) {
        tile = next;
        round = now;
        rounds = batch;
        ownNoise = Planes.NONE;
        draw(trace.draws(sending), sending);
        PlaneRound.Half half = sending ? planes.send() : planes.update();
        boolean records = half.recorded().length > 0 && rounds.keepsRecorded(round);
        machines.computeIfAbsent(records ? half.recording() : half.plain(), this::machine)
                .run(tile.lanes);
        if (records) {
            record(half.recorded());
        }
    }

    /** One entry of the messages that the tile has just made. */
    double[] message(int entry) {
        Source source = planes.sharing().sentFrom()[entry];
        return switch (source.kind()) {
            case ESTIMATE -> tile.estimates[source.offset()];
            case STATE -> tile.algorithmStates[source.offset()];
            default -> plane(source);
        };
    }

    /** By lane, the condition under which the tile's messages are sent. */
    double[] speaks() {
        return plane(new Source(Source.Kind.SPEAKS, 0));
    }

    /** What a trial's sensors have recorded since the last call. */
    RecordedValues takeRecorded(int trial) {
        return Objects.requireNonNullElseGet(recorded.remove(trial), RecordedValues::new);
    }

    @Override
    public Supplier<double[]> input(Term input) {
        Source source = (Source) input.operation;
        int at = source.offset();
        int d = learning.dimension();
        return switch (source.kind()) {
            case ESTIMATE -> () -> tile.estimates[at];
            case STATE -> () -> tile.algorithmStates[at];
            case NEIGHBOUR_STATE -> () -> slot.kept()[at];
            case MESSAGE, SPEAKS, RECORD, DRAW -> constant(plane(source));
            case START, CEILINGS, INDEX, IN_DEGREE, OUT_DEGREE -> () -> tile.facts(source.kind())[at];
            case COST -> constant(learning.cost()[at]);
            case LEARNING_WEIGHT -> () -> tile.weights[at / d];
            case SAMPLE -> input.size == 1 ? number(() -> sharedNoise()[at]) : () -> ownNoise()[at];
            case ALPHA -> number(() -> rounds.alpha(round));
            case BETA -> number(() -> rounds.beta(round));
            case ROUND -> number(() -> round);
            case NEIGHBOUR_INDEX -> () -> slot.neighbours();
            case MIXING_WEIGHT -> () -> slot.mixing();
            case HEARD -> {
                double[] heard = plane(source);
                yield () -> slot.noteHeard(round, heard);
            }
            case TRANSITION -> () -> transitions().planes[at];
            case HAS_TRANSITION -> () -> transitions().present;
            case SCALE ->
                constant(Objects.requireNonNull(tile.members.environment(0).transitions())
                        .scale()[at]);
        };
    }

    @Override
    public Routine call(Term call) {
        if (call.operation instanceof Calls.MixPlane mix) {
            return (arrays, at, lanes) ->
                    mixer.mix(tile, mix.entry(), rounds.beta(round), arrays[at[1]], arrays[at[0]]);
        }
        if (call.operation instanceof Calls.Hear hear) {
            return (arrays, at, lanes) -> slot.hear(history, hear.offset(), arrays[at[0]]);
        }
        if (call.operation instanceof Calls.ValuePlanes value) {
            LaneValueMatrix matrix = new LaneValueMatrix(learning.magnitudes(), value.safeguard(), capacity);
            return (arrays, at, lanes) -> matrix.compute(
                    some(arrays, at, value.outputs(), at.length), some(arrays, at, 0, value.outputs()), lanes);
        }
        if (call.operation instanceof Calls.GainPlanes gain) {
            BulkGains gains = new BulkGains(learning.states(), learning.inputs(), capacity);
            return (arrays, at, lanes) -> gains.compute(
                    some(arrays, at, gain.outputs(), at.length), some(arrays, at, 0, gain.outputs()), lanes);
        }
        Calls.Mapping mapping = (Calls.Mapping) call.operation;
        return (arrays, at, lanes) -> map(
                mapping, some(arrays, at, mapping.outputs(), at.length), some(arrays, at, 0, mapping.outputs()), lanes);
    }

    @Override
    public int neighbours() {
        return tile.members.degree(0);
    }

    @Override
    public int enterNeighbour(int neighbour) {
        slot = tile.slots[neighbour];
        return slot.filled();
    }

    private static double[][] some(double[][] arrays, int[] at, int from, int to) {
        double[][] some = new double[to - from][];
        for (int i = from; i < to; i++) {
            some[i - from] = arrays[at[i]];
        }
        return some;
    }

    private Machine machine(Program program) {
        return new Machine(program, this, capacity);
    }

    private double[] plane(Source source) {
        return scratch.computeIfAbsent(source, absent -> new double[capacity]);
    }

    private static Supplier<double[]> constant(double... values) {
        return () -> values;
    }

    private static Supplier<double[]> number(DoubleSupplier value) {
        double[] own = new double[1];
        return () -> {
            own[0] = value.getAsDouble();
            return own;
        };
    }

    private LaneTransitions transitions() {
        return Objects.requireNonNull(tile.transitions);
    }

    private double[] sharedNoise() {
        return rounds.noise().at(0, round, drawn);
    }

    private double[][] ownNoise() {
        if (ownNoise == Planes.NONE) {
            ownNoise = Objects.requireNonNull(tile.noise).at(round, rounds);
        }
        return ownNoise;
    }

    private void draw(boolean[] gaussian, boolean sending) {
        if (gaussian.length == 0) {
            return;
        }
        double[][] draws = new double[gaussian.length][];
        Arrays.setAll(draws, draw -> plane(new Source(Source.Kind.DRAW, draw)));
        for (int lane = 0; lane < tile.lanes; lane++) {
            long key = tile.members.environment(lane).algorithmKey(round, sending);
            random.moveTo(key, tile.members.sensors()[lane]);
            for (int draw = 0; draw < draws.length; draw++) {
                draws[draw][lane] = gaussian[draw] ? random.nextGaussian() : random.nextDouble();
            }
        }
    }

    private void record(int[] offsets) {
        List<String> names = trace.recordedNames();
        for (int offset : offsets) {
            double[] values = plane(new Source(Source.Kind.RECORD, offset));
            for (int lane = 0; lane < tile.lanes; lane++) {
                if (!tile.isDown(lane)) {
                    recorded.computeIfAbsent(tile.members.trials()[lane], trial -> new RecordedValues())
                            .add(round, tile.members.sensors()[lane], names.get(offset), values[lane]);
                }
            }
        }
    }

    private void map(Calls.Mapping mapping, double[][] in, double[][] out, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            if (!tile.isDown(lane)) {
                Planes.write(out, lane, apply(mapping, in, lane));
            }
        }
    }

    /** A batch goes on past a divergence, and what a function throws at huge numbers must not hide that it happened. */
    private double[] apply(Calls.Mapping mapping, double[][] in, int lane) {
        heartbeat.beat();
        try {
            return mapping.apply(Planes.read(in, lane));
        } catch (Throwable e) {
            double limit = tile.members.environment(lane).divergenceLimit();
            if (e instanceof Error || !(diverged || Vectors.exceeds(Planes.read(in, lane), in.length, limit))) {
                throw ModelFailure.ofAlgorithm(learning.algorithm().name(), tile.members.id(lane), round, e);
            }
            double[] infinite = new double[mapping.size()];
            Arrays.fill(infinite, Double.POSITIVE_INFINITY);
            return infinite;
        }
    }
}
