package qmesh.algorithm.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Task;
import qmesh.algorithm.program.Operation;
import qmesh.algorithm.program.Program;
import qmesh.algorithm.program.Store;
import qmesh.algorithm.program.Term;

/** The arithmetic of an algorithm's round for one task. It tells what the algorithm does without running it. */
public final class Trace {
    /** Lanes have an instruction for about every fourth number that a round computes. */
    private static final long MOST_NUMBERS_IN_LANES = 500_000;

    final Task task;
    final NamedParts state = new NamedParts();
    final NamedParts neighbourState = new NamedParts();
    final NamedParts message = new NamedParts();
    final NamedParts recorded = new NamedParts();
    final Half send;
    final Half update;

    /** Negative unless the algorithm has stated it. */
    long declaredBytes = -1;

    private final Map<PlaneRound.Form, PlaneRound> inLanes = new ConcurrentHashMap<>();

    /**
     * What {@code send} or {@code update} does.
     *
     * @param terms all that it asked for, each after its arguments
     * @param effects its last fold, if it has any
     * @param gaussian by draw, whether it is Gaussian rather than uniform
     * @param program the stores and effects, for one sensor
     * @param sentFrom where that program leaves the message, from its first number on
     */
    record Half(
            List<Term> terms,
            List<Store> stores,
            List<Term> effects,
            boolean[] gaussian,
            Program program,
            Source.Kind sentFrom) {}

    /** @throws IllegalArgumentException if the algorithm refuses the task, or its arithmetic makes no sense */
    Trace(MatrixAlgorithm algorithm, Task task) {
        this.task = task;
        algorithm.check(task);
        Tracer sending = new Tracer(this, algorithm.learnsFrom(), true);
        algorithm.send(sending);
        send = sending.finish();
        Tracer updating = new Tracer(this, algorithm.learnsFrom(), false);
        algorithm.update(updating);
        update = updating.finish();
    }

    public int messageSize() {
        return message.size();
    }

    public long bytes() {
        return declaredBytes >= 0 ? declaredBytes : (long) Double.BYTES * messageSize();
    }

    public int stateSize() {
        return state.size();
    }

    /** The numbers that a sensor keeps for each neighbour. */
    public int neighbourStateSize() {
        return neighbourState.size();
    }

    /** The names of the recorded values, in the order of their offsets. */
    public List<String> recordedNames() {
        return List.copyOf(recorded.names());
    }

    /** By draw of {@code send} or of {@code update}, whether it is Gaussian rather than uniform. */
    public boolean[] draws(boolean sending) {
        return (sending ? send : update).gaussian();
    }

    public boolean uses(Source.Kind kind) {
        return has(operation -> operation instanceof Source source && source.kind() == kind);
    }

    /** Whether it takes steps of size alpha(k). */
    public boolean takesSteps() {
        return uses(Source.Kind.ALPHA) || has(operation -> operation == Calls.OfEstimate.STEP);
    }

    /** Whether it calls {@code mix}, which is where {@code network.aggregate} and beta(k) act. */
    public boolean mixes() {
        return has(operation -> operation instanceof Calls.Mix);
    }

    /** Whether its matrices are small enough to be taken apart into planes. */
    public boolean fitsLanes() {
        long numbers = terms().mapToLong(Trace::numbersComputed).sum();
        return numbers <= MOST_NUMBERS_IN_LANES
                && !has(operation -> operation instanceof Calls.Product product && product.needsBlas());
    }

    public PlaneRound inLanes(PlaneRound.Form form) {
        return inLanes.computeIfAbsent(form, absent -> PlaneRound.of(this, form));
    }

    /**
     * Equal for two traces of one algorithm if they have the same arithmetic. The functions given to {@code map} cannot be
     * compared, so they count as equal for equal tasks.
     */
    public List<Object> outline() {
        List<Object> outline = new ArrayList<>(List.of(task.weights(), declaredBytes, recordedNames()));
        terms().forEach(term -> {
            if (term.operation instanceof Operation.Fold fold) {
                fold.body().forEach(store -> outline.add(store.value().number));
            } else {
                outline.add(term.operation instanceof Calls.Mapping ? task : term.operation);
            }
            outline.add(term.size);
            term.arguments.forEach(argument -> outline.add(argument.number));
        });
        Stream.concat(send.stores().stream(), update.stores().stream())
                .forEach(store -> outline.add(store.value().number));
        return outline;
    }

    private static long numbersComputed(Term term) {
        if (term.operation instanceof Calls.Product product) {
            return (long) term.size * product.inner();
        }
        if (term.operation instanceof Calls.Factor factor) {
            return (long) term.size * factor.size() / 3;
        }
        if (term.operation instanceof Calls.Substitute substitute) {
            return 2L * term.size * substitute.size();
        }
        return term.operation instanceof Operation.Pick ? 0 : term.size;
    }

    private boolean has(Predicate<Operation> wanted) {
        return terms().anyMatch(term -> wanted.test(term.operation));
    }

    private Stream<Term> terms() {
        return Stream.concat(send.terms().stream(), update.terms().stream());
    }
}
