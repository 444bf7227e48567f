package qmesh.algorithm.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qmesh.algorithm.matrix.Source.Kind;
import qmesh.algorithm.program.Program;
import qmesh.algorithm.program.Store;
import qmesh.algorithm.program.Term;

/** An algorithm's round as programs on planes, and which entries of its matrices share a plane. */
public record PlaneRound(Sharing sharing, Half send, Half update) {

    /**
     * What the planes of a scenario's lanes depend on, besides the trace.
     *
     * @param symmetric whether C and all starts are symmetric, and all L_i are multiples of I
     * @param sharedNoise whether all lanes have the same U(k)
     */
    public record Form(boolean symmetric, boolean safeguard, boolean sharedNoise) {}

    /**
     * For each entry of the estimate, the state and the message, the entry whose plane it uses.
     *
     * @param sentFrom for each entry of the message that has a plane, where {@code send} leaves it
     */
    public record Sharing(int[] estimate, int[] state, int[] message, Source[] sentFrom) {}

    /**
     * Half a round, without and with its recorded values.
     *
     * @param recorded the offsets of those values
     */
    public record Half(Program plain, Program recording, int[] recorded) {}

    /**
     * Supposes that the estimate and each square matrix of the state stay symmetric. Wherever the round does not compute an
     * entry and its mirror image by the very same term, it gives them planes of their own and tries again.
     */
    static PlaneRound of(Trace trace, Form form) {
        int d = trace.task.dimension();
        int[] estimate = IntStream.range(0, d * d).toArray();
        int[] state = IntStream.range(0, trace.stateSize()).toArray();
        if (form.symmetric()) {
            mirror(estimate, 0, d);
        }
        for (NamedParts.Place place : trace.state.places()) {
            if (place.rows() == place.columns()) {
                mirror(state, place.offset(), place.rows());
            }
        }
        Sharing sharing = new Sharing(estimate, state, new int[trace.messageSize()], new Source[trace.messageSize()]);
        while (true) {
            PlaneExpansion send = new PlaneExpansion(trace.send, trace.task, form, sharing);
            List<Store> sending = shareMessage(send, sharing);
            PlaneExpansion update = new PlaneExpansion(trace.update, trace.task, form, sharing);
            if (!separate(sending, sharing) && !separate(update.stores, sharing)) {
                return new PlaneRound(sharing, half(send, sending), half(update, update.stores));
            }
        }
    }

    private static void mirror(int[] owners, int offset, int side) {
        for (int entry = 0; entry < side * side; entry++) {
            owners[offset + entry] = offset + Math.min(entry, entry % side * side + entry / side);
        }
    }

    /** Fills in how the message is shared, and returns the stores without those that this makes needless. */
    private static List<Store> shareMessage(PlaneExpansion send, Sharing sharing) {
        List<Store> stores = new ArrayList<>();
        Map<Term, Source> kept = new HashMap<>();
        Term speaks = send.terms.constant(1);
        for (Store store : send.stores) {
            Source target = target(store);
            if (target.kind() == Kind.ESTIMATE || target.kind() == Kind.STATE) {
                kept.putIfAbsent(store.value(), target);
            }
            speaks = target.kind() == Kind.SPEAKS ? store.value() : speaks;
        }
        Map<Term, Integer> owners = new HashMap<>();
        for (Store store : send.stores) {
            Source target = target(store);
            if (target.kind() != Kind.MESSAGE) {
                stores.add(store);
                continue;
            }
            // Lanes give an absent message the weight zero, which would not cancel a NaN in it.
            Term value = send.terms.select(speaks, store.value(), send.terms.constant(0));
            int entry = target.offset();
            sharing.message()[entry] = owners.computeIfAbsent(value, first -> entry);
            sharing.sentFrom()[entry] = kept.getOrDefault(value, target);
            if (sharing.message()[entry] == entry && !kept.containsKey(value)) {
                stores.add(new Store(store.variable(), value));
            }
        }
        return stores;
    }

    /** Ends the sharing of each plane that gets two different values, and tells whether there was any. */
    private static boolean separate(List<Store> stores, Sharing sharing) {
        Map<Term, Term> values = new HashMap<>();
        boolean separated = false;
        for (Store store : stores) {
            if (values.computeIfAbsent(store.variable(), first -> store.value()) != store.value()) {
                Source plane = target(store);
                int[] owners = plane.kind() == Kind.ESTIMATE ? sharing.estimate() : sharing.state();
                Arrays.setAll(owners, entry -> owners[entry] == plane.offset() ? entry : owners[entry]);
                separated = true;
            }
        }
        return separated;
    }

    private static Half half(PlaneExpansion expansion, List<Store> stores) {
        List<Store> all = stores.stream()
                .distinct()
                .map(store -> expansion.terms.store(store.variable(), store.value()))
                .toList();
        List<Store> plain = all.stream()
                .filter(store -> target(store).kind() != Kind.RECORD)
                .toList();
        int[] recorded = all.stream()
                .map(PlaneRound::target)
                .filter(target -> target.kind() == Kind.RECORD)
                .mapToInt(Source::offset)
                .toArray();
        Program program = Program.of(plain, expansion.effects());
        return new Half(program, recorded.length == 0 ? program : Program.of(all, expansion.effects()), recorded);
    }

    private static Source target(Store store) {
        return (Source) store.variable().operation;
    }
}
