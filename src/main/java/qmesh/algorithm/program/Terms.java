package qmesh.algorithm.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes the terms of one program. Asking twice for the same computation gives the same term, so it is done once. A term
 * is simplified only where that changes no bit of the result.
 */
public final class Terms {
    private final Map<Key, Term> known = new HashMap<>();
    private int folds;

    private record Key(Operation operation, int size, List<Term> arguments, int fold) {}

    public Term input(Operation.Input input, int size, int fold) {
        return term(input, size, List.of(), fold);
    }

    public Term constant(double... values) {
        return term(new Operation.Constant(values), values.length, List.of());
    }

    public Term entrywise(Entrywise operation, Term a) {
        return term(operation, a.size, List.of(a));
    }

    public Term entrywise(Entrywise operation, Term a, Term b) {
        if (operation == Entrywise.MULTIPLY && (isOne(a) || isOne(b))) {
            return isOne(a) ? b : a;
        }
        boolean swap = operation.commutes() && a.number > b.number;
        return term(operation, a.size == 1 ? b.size : a.size, swap ? List.of(b, a) : List.of(a, b));
    }

    public Term pick(Term source, int[] places) {
        if (source.operation instanceof Operation.Pick inner) {
            int[] through = new int[places.length];
            for (int i = 0; i < places.length; i++) {
                through[i] = inner.places()[places[i]];
            }
            return pick(source.arguments.get(0), through);
        }
        boolean whole = places.length == source.size;
        for (int i = 0; whole && i < places.length; i++) {
            whole = places[i] == i;
        }
        return whole ? source : term(new Operation.Pick(places), places.length, List.of(source));
    }

    public Term select(Term condition, Term ifTrue, Term ifFalse) {
        int size = condition.size != 1 ? condition.size : ifTrue.size != 1 ? ifTrue.size : ifFalse.size;
        Term first = widened(ifTrue, size);
        Term second = widened(ifFalse, size);
        if (condition.operation instanceof Operation.Constant constant && condition.size == 1) {
            return constant.values()[0] > 0 ? first : second;
        }
        return first == second ? first : term(new Operation.Select(), size, List.of(condition, first, second));
    }

    /** Returns the call's outputs, which all have the given size. */
    public List<Term> call(Operation.Call call, int size, List<Term> arguments) {
        Term term = term(call, size, arguments);
        if (call.outputs() == 1) {
            return List.of(term);
        }
        List<Term> outputs = new ArrayList<>();
        for (int index = 0; index < call.outputs(); index++) {
            outputs.add(output(term, index, size));
        }
        return outputs;
    }

    public Term output(Term source, int index, int size) {
        return term(new Operation.Output(index), size, List.of(source));
    }

    /** Keeps a term out of its user's loop. Where only some of many like terms could fuse, that means fewer loops to compile. */
    public void keepUnfused(Term term) {
        term.unfused = true;
    }

    /** A term of size 1 repeated to the given size. Any other stays as it is. */
    public Term widened(Term term, int size) {
        return term.size == size ? term : term(Entrywise.COPY, size, List.of(term));
    }

    /** A value that is itself a variable is copied first, since that variable may be stored to as well. */
    public Store store(Term variable, Term value) {
        boolean isVariable =
                value.operation instanceof Operation.Input || value.operation instanceof Operation.Accumulator;
        Term safe = isVariable && value != variable
                ? term(Entrywise.COPY, variable.size, List.of(value))
                : widened(value, variable.size);
        return new Store(variable, safe);
    }

    /** The number for the inputs and accumulators of a new fold. */
    public int beginFold() {
        return ++folds;
    }

    public Term accumulator(int fold, int index, int size) {
        return term(new Operation.Accumulator(index), size, List.of(), fold);
    }

    /** @param before the fold that must run first, since both may change what is kept for a neighbour */
    public Term endFold(Operation.Fold fold, List<Term> starts, @Nullable Term before) {
        List<Term> arguments = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            arguments.add(widened(starts.get(i), fold.accumulators().get(i).size));
        }
        List<Term> values = fold.body().stream().map(Store::value).toList();
        List<Term> needed = new ArrayList<>(values);
        ordered(values, term -> term.fold == fold.number()).forEach(term -> needed.addAll(term.arguments));
        needed.stream().filter(term -> term.fold == Term.OUTSIDE).distinct().forEach(arguments::add);
        if (before != null) {
            arguments.add(before);
        }
        return term(fold, 1, arguments, Term.OUTSIDE);
    }

    /**
     * The roots and what they need, as far as {@code wanted} says, with each term after its arguments. The order is depth
     * first, which finishes one result before it starts on the next, and so keeps few arrays in use.
     */
    public static Set<Term> ordered(List<Term> roots, Predicate<Term> wanted) {
        Set<Term> done = new LinkedHashSet<>();
        Deque<Term> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Term term = open.element();
            int waiting = open.size();
            boolean due = wanted.test(term) && !done.contains(term);
            for (int i = term.arguments.size() - 1; due && i >= 0; i--) {
                Term argument = term.arguments.get(i);
                if (wanted.test(argument) && !done.contains(argument)) {
                    open.push(argument);
                }
            }
            if (open.size() == waiting) {
                open.pop();
                if (due) {
                    done.add(term);
                }
            }
        }
        return done;
    }

    /** All terms so far, by number. */
    public List<Term> all() {
        Term[] all = new Term[known.size()];
        known.values().forEach(term -> all[term.number] = term);
        return Arrays.asList(all);
    }

    private static boolean isOne(Term term) {
        return term.size == 1 && term.operation instanceof Operation.Constant constant && constant.values()[0] == 1;
    }

    private Term term(Operation operation, int size, List<Term> arguments) {
        int fold = Term.OUTSIDE;
        for (Term argument : arguments) {
            fold = Math.max(fold, argument.fold);
        }
        return term(operation, size, arguments, fold);
    }

    private Term term(Operation operation, int size, List<Term> arguments, int fold) {
        Term fresh = new Term(known.size(), operation, size, List.copyOf(arguments), fold);
        return Objects.requireNonNullElse(
                known.putIfAbsent(new Key(operation, size, fresh.arguments, fold), fresh), fresh);
    }
}
