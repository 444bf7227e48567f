package qmesh.algorithm.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.Neighbour;
import qmesh.algorithm.Observation;
import qmesh.algorithm.matrix.NamedParts.Place;
import qmesh.algorithm.matrix.Source.Kind;
import qmesh.algorithm.program.Operation;
import qmesh.algorithm.program.Program;
import qmesh.algorithm.program.Store;
import qmesh.algorithm.program.Term;

/** The sensor that an algorithm is shown while its {@code send} or its {@code update} is recorded. */
final class Tracer extends TracedInputs {
    private final Trace trace;
    private final boolean sending;
    private final Variables state;
    private final Variables message;
    private final Variables recorded;
    private Matrix estimate;
    private @Nullable Matrix speaks;
    private @Nullable Term lastFold;

    Tracer(Trace trace, Observation observation, boolean sending) {
        super(trace.task, observation);
        this.trace = trace;
        this.sending = sending;
        state = new Variables(tape, Kind.STATE, trace.state);
        message = new Variables(tape, Kind.MESSAGE, trace.message);
        recorded = new Variables(tape, Kind.RECORD, trace.recorded);
        estimate = square(Kind.ESTIMATE);
    }

    Trace.Half finish() {
        if (sending && trace.message.size() == 0) {
            // An algorithm that sends nothing is one that is always silent.
            send(constant(0));
            sendOnlyIf(constant(0));
        }
        List<Store> stores = new ArrayList<>(state.stores());
        stores.add(tape.terms.store(square(Kind.ESTIMATE).term(), tape.term(estimate)));
        Kind sentFrom = holderOfMessage();
        stores.addAll(recorded.stores());
        if (speaks != null) {
            stores.add(tape.terms.store(number(Kind.SPEAKS).term(), tape.term(speaks)));
        }
        List<Term> effects = lastFold == null ? List.of() : List.of(lastFold);
        List<Store> all =
                Stream.concat(stores.stream(), message.stores().stream()).toList();
        Program program = Program.of(sentFrom == Kind.MESSAGE ? all : stores, effects);
        return new Trace.Half(tape.terms.all(), all, effects, draws(), program, sentFrom);
    }

    /** A message that is just the estimate, or just the state, needs no copy of its own. */
    private Kind holderOfMessage() {
        Term whole = message.whole();
        if (whole != null && whole == tape.term(estimate)) {
            return Kind.ESTIMATE;
        }
        return whole != null && whole == state.whole() ? Kind.STATE : Kind.MESSAGE;
    }

    @Override
    public Matrix estimate() {
        return estimate;
    }

    @Override
    public void setEstimate(Matrix g) {
        tape.requireOutsideFold("setEstimate");
        ofEstimate(g, "the estimate");
        estimate = g;
    }

    @Override
    public Matrix state(String name, Matrix start) {
        if (tape.term(start).fold != Term.OUTSIDE) {
            tape.requireOutsideFold("state");
        }
        return state.read(name, start);
    }

    @Override
    public Matrix state(String name) {
        Place place = trace.state.find(name);
        if (place == null) {
            throw new Misuse("the state \"" + name + "\" is new here, so state() needs its start too");
        }
        return state.read(name, zeros(place.rows(), place.columns()));
    }

    @Override
    public void keep(String name, Matrix value) {
        tape.requireOutsideFold("keep");
        state.keep(name, value);
    }

    @Override
    public void send(String part, Matrix value) {
        requireHalf(true, "send");
        if (trace.message.find(part) != null) {
            throw new Misuse("the part \"" + part + "\" is sent twice; give each part a name of its own");
        }
        message.keep(part, value);
    }

    @Override
    public void sendOnlyIf(Matrix condition) {
        requireHalf(true, "sendOnlyIf");
        tape.term(condition, 1, 1, "the condition for sending");
        speaks = speaks == null ? condition : speaks.min(condition);
    }

    @Override
    public void declareBytes(long bytes) {
        requireHalf(true, "declareBytes");
        if (bytes < 0) {
            throw new Misuse("a message cannot take " + bytes + " bytes");
        }
        trace.declaredBytes = bytes;
    }

    @Override
    public Matrix mix(String part, Matrix own) {
        requireHalf(false, "mix");
        Place place = TracedNeighbour.sent(trace.message, part);
        Term term = tape.term(own, place.rows(), place.columns(), "what is mixed with \"" + part + "\"");
        if (term.fold != Term.OUTSIDE) {
            tape.requireOutsideFold("mix");
        }
        return tape.call(new Calls.Mix(place.offset()), place.rows(), place.columns(), term);
    }

    @Override
    public Matrix foldNeighbours(Matrix start, BiFunction<Matrix, Neighbour, Matrix> next) {
        requireHalf(false, "foldNeighbours");
        tape.requireOutsideFold("foldNeighbours");
        Term first = tape.term(start);
        int fold = tape.terms.beginFold();
        tape.fold = fold;
        Term accumulator = tape.terms.accumulator(fold, 0, first.size);
        Variables kept = new Variables(tape, Kind.NEIGHBOUR_STATE, trace.neighbourState);
        Matrix result = next.apply(
                tape.matrix(start.rows(), start.columns(), accumulator),
                new TracedNeighbour(tape, fold, trace.message, kept));
        Term value = tape.term(result, start.rows(), start.columns(), "like its start, the result of a fold");
        List<Store> body = new ArrayList<>(kept.stores());
        body.add(tape.terms.store(accumulator, value));
        tape.fold = Term.OUTSIDE;
        lastFold = tape.terms.endFold(new Operation.Fold(fold, List.of(accumulator), body), List.of(first), lastFold);
        return tape.matrix(start.rows(), start.columns(), tape.terms.output(lastFold, 0, first.size));
    }

    @Override
    public void record(String name, Matrix value) {
        tape.requireOutsideFold("record");
        tape.term(value, 1, 1, "a recorded value");
        recorded.keep(name, value);
    }

    private void requireHalf(boolean inSend, String method) {
        if (sending != inSend) {
            throw new Misuse(method + "() works only in the algorithm's " + (inSend ? "send" : "update") + " method");
        }
    }
}
