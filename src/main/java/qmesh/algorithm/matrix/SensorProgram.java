package qmesh.algorithm.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.program.Host;
import qmesh.algorithm.program.Machine;
import qmesh.algorithm.program.Term;

/** Runs a trace for one sensor at a time: the one that its {@link TraceHost} has in hand. It belongs to one thread. */
public final class SensorProgram {
    private final TraceHost sensor;
    private final NeighbourStates layout;
    private final List<String> recordedNames;
    private final double[] message;
    private final Source.Kind sentFrom;
    private final double[] speaks = {1};
    private final HalfRound send;
    private final HalfRound update;
    private double[] state = {};

    /** By neighbour, where the numbers kept for it start in the state. */
    private int[] neighbourStarts = {};

    private int neighbour;

    /** A variable's array, and where it belongs in a longer one. */
    private record Piece(int offset, double[] values) {}

    public SensorProgram(Trace trace, TraceHost sensor) {
        this.sensor = sensor;
        layout = NeighbourStates.of(trace);
        recordedNames = trace.recordedNames();
        message = new double[trace.messageSize()];
        sentFrom = trace.send.sentFrom();
        send = new HalfRound(trace.send);
        update = new HalfRound(trace.update);
    }

    /** Returns the message, which the next call overwrites, or null. */
    double @Nullable [] send() {
        state = sensor.state(layout.ownSize());
        send.run();
        if (!(speaks[0] > 0)) {
            return null;
        }
        if (sentFrom == Source.Kind.ESTIMATE) {
            return sensor.estimate();
        }
        if (sentFrom == Source.Kind.STATE) {
            // The second half of the round may have added to the state.
            return state.length == message.length ? state : load(new Piece(0, message), state, 0);
        }
        return message;
    }

    void update() {
        if (layout.sizeOfEach() == 0) {
            state = sensor.state(layout.ownSize());
        } else {
            if (neighbourStarts.length < sensor.neighbours()) {
                neighbourStarts = new int[sensor.neighbours()];
            }
            state = layout.meet(sensor, neighbourStarts);
        }
        update.run();
    }

    private static void putBack(List<Piece> pieces, double[] whole, int start) {
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            System.arraycopy(piece.values(), 0, whole, start + piece.offset(), piece.values().length);
        }
    }

    private final class HalfRound implements Host {
        private final List<Piece> statePieces = new ArrayList<>();
        private final List<Piece> messagePieces = new ArrayList<>();
        private final List<Piece> records = new ArrayList<>();

        /** Those of the neighbour's pieces that the fold under way has loaded. */
        private final List<Piece> loaded = new ArrayList<>();

        private final boolean[] gaussian;
        private final double[] draws;
        private final Machine machine;

        HalfRound(Trace.Half half) {
            gaussian = half.gaussian();
            draws = new double[gaussian.length];
            machine = new Machine(half.program(), this, 1);
        }

        void run() {
            for (int i = 0; i < draws.length; i++) {
                RandomGenerator random = sensor.random();
                draws[i] = gaussian[i] ? random.nextGaussian() : random.nextDouble();
            }
            machine.run(1);
            putBack(statePieces, state, 0);
            putBack(messagePieces, message, 0);
            for (int i = 0; i < records.size(); i++) {
                sensor.record(
                        recordedNames.get(records.get(i).offset()),
                        records.get(i).values()[0]);
            }
        }

        @Override
        public Supplier<double[]> input(Term input) {
            Source source = (Source) input.operation;
            double[] own = new double[input.size];
            Piece piece = new Piece(source.offset(), own);
            return switch (source.kind()) {
                case ESTIMATE -> sensor::estimate;
                case STATE -> {
                    if (own.length == layout.ownSize() && layout.sizeOfEach() == 0) {
                        yield () -> state;
                    }
                    statePieces.add(piece);
                    yield () -> load(piece, state, 0);
                }
                case NEIGHBOUR_STATE ->
                    () -> {
                        loaded.add(piece);
                        return load(piece, state, neighbourStarts[neighbour]);
                    };
                case MESSAGE -> own.length == message.length ? () -> message : written(piece, messagePieces);
                case SPEAKS -> () -> speaks;
                case RECORD -> written(piece, records);
                case START -> sensor::start;
                case CEILINGS -> sensor::ceilings;
                case COST -> sensor::cost;
                case LEARNING_WEIGHT -> sensor::learningWeight;
                case SAMPLE -> sensor::sample;
                case TRANSITION ->
                    () -> {
                        double[] transition = sensor.transition();
                        return transition == null ? own : transition;
                    };
                case HAS_TRANSITION -> number(own, () -> sensor.transition() == null ? 0 : 1);
                case SCALE -> sensor::scale;
                case ALPHA -> number(own, sensor::alpha);
                case BETA -> number(own, sensor::beta);
                case ROUND -> number(own, sensor::round);
                case INDEX -> number(own, sensor::index);
                case IN_DEGREE -> number(own, sensor::neighbours);
                case OUT_DEGREE -> number(own, sensor::outDegree);
                case DRAW -> () -> load(piece, draws, 0);
                case NEIGHBOUR_INDEX -> number(own, () -> sensor.neighbourIndex(neighbour));
                case MIXING_WEIGHT -> number(own, () -> sensor.mixingWeight(neighbour));
                case HEARD -> number(own, () -> sensor.heard(neighbour) == null ? 0 : 1);
            };
        }

        @Override
        public Routine call(Term call) {
            if (call.operation instanceof Calls.Mix mix) {
                return (arrays, at, lanes) -> sensor.mix(arrays[at[1]], mix.offset(), arrays[at[0]]);
            }
            if (call.operation instanceof Calls.Hear hear) {
                return (arrays, at, lanes) -> {
                    double[] heard = sensor.heard(neighbour);
                    if (heard != null) {
                        System.arraycopy(heard, hear.offset(), arrays[at[0]], 0, arrays[at[0]].length);
                    }
                };
            }
            if (call.operation instanceof Calls.OfEstimate method) {
                UnaryOperator<double[]> function =
                        switch (method) {
                            case VALUE -> sensor::value;
                            case SAFEGUARDED_VALUE -> sensor::safeguardedValue;
                            case GAIN -> sensor::gain;
                            case Y -> sensor::y;
                            case STEP -> sensor::step;
                        };
                return (arrays, at, lanes) ->
                        System.arraycopy(function.apply(arrays[at[1]]), 0, arrays[at[0]], 0, arrays[at[0]].length);
            }
            return Routines.of(call.operation);
        }

        @Override
        public int neighbours() {
            return sensor.neighbours();
        }

        @Override
        public int enterNeighbour(int j) {
            neighbour = j;
            loaded.clear();
            return 1;
        }

        @Override
        public void leaveNeighbour(int j) {
            if (!loaded.isEmpty()) {
                putBack(loaded, state, neighbourStarts[j]);
            }
        }
    }

    private static double[] load(Piece piece, double[] whole, int start) {
        System.arraycopy(whole, start + piece.offset(), piece.values(), 0, piece.values().length);
        return piece.values();
    }

    private static Supplier<double[]> written(Piece piece, List<Piece> pieces) {
        pieces.add(piece);
        return piece::values;
    }

    private static Supplier<double[]> number(double[] own, DoubleSupplier value) {
        return () -> {
            own[0] = value.getAsDouble();
            return own;
        };
    }
}
