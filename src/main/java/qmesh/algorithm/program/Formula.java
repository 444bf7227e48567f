package qmesh.algorithm.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A tree of entrywise operations that one loop computes, so that its inner results never go through memory. */
final class Formula {
    /** HotSpot vectorizes a loop only if it can unroll it, and it unrolls only small ones: see jvm.options. */
    private static final int MOST_OPERATIONS = 7;

    // On a small array a loop costs more than its work, so each entry gets code of its own. HotSpot compiles no method
    // of more than 8,000 bytes.
    private static final int LARGEST_UNROLLED_SIZE = 128;
    private static final int MOST_UNROLLED_OPERATIONS = 512;
    private static final int MOST_OPERATIONS_AN_ENTRY = 32;

    /** How a loop reads a leaf. */
    enum Access {
        /** The entry at the loop's index. */
        ENTRY,
        /** The only entry, for every index. */
        SCALAR,
        /** The entry at a place from a table. */
        PICKED
    }

    final int size;
    final List<Term> leaves = new ArrayList<>();
    final List<Access> accesses = new ArrayList<>();
    final List<int[]> places = new ArrayList<>();

    /** The tree in postfix order: an Integer stands for the leaf of that number, and an Entrywise for itself. */
    final List<Object> postfix = new ArrayList<>();

    private final List<Term> visited = new ArrayList<>();

    /** @param inner the terms that are computed inside their user's loop */
    Formula(Term root, Set<Term> inner) {
        size = root.size;
        add(root, root, inner);
    }

    static boolean isUnrolled(int size) {
        return size != Term.PER_LANE && size <= LARGEST_UNROLLED_SIZE;
    }

    static boolean computes(Term term) {
        return term.operation instanceof Entrywise || term.operation instanceof Operation.Pick;
    }

    /**
     * Chooses the terms that need no array of their own: those with a single user, as far as its loop stays small.
     *
     * @param ordered each term after its arguments
     * @param kept terms that are needed whole
     */
    static Set<Term> innerTerms(Set<Term> ordered, List<Term> kept) {
        Map<Term, Integer> uses = new HashMap<>();
        kept.forEach(term -> uses.put(term, 2));
        ordered.forEach(user -> user.arguments.forEach(term -> uses.put(term, uses.getOrDefault(term, 0) + 1)));
        Set<Term> inner = new HashSet<>();
        Map<Term, Integer> operations = new HashMap<>();
        for (Term user : ordered) {
            if (user.operation instanceof Operation.Pick) {
                operations.put(user, 0);
            } else if (user.operation instanceof Entrywise operation
                    && (operation.vectorizes() || isUnrolled(user.size))) {
                int most = isUnrolled(user.size)
                        ? Math.min(MOST_OPERATIONS_AN_ENTRY, MOST_UNROLLED_OPERATIONS / user.size)
                        : MOST_OPERATIONS;
                int count = 1;
                for (Term term : lightestFirst(user.arguments, operations)) {
                    int more = operations.getOrDefault(term, most);
                    boolean free = uses.getOrDefault(term, 0) == 1 && !term.unfused;
                    if (free && term.size == user.size && count + more <= most) {
                        inner.add(term);
                        count += more;
                    }
                }
                operations.put(user, count);
            }
        }
        return inner;
    }

    private static List<Term> lightestFirst(List<Term> terms, Map<Term, Integer> operations) {
        boolean swap = terms.size() == 2
                && operations.getOrDefault(terms.get(0), 0) > operations.getOrDefault(terms.get(1), 0);
        return swap ? List.of(terms.get(1), terms.get(0)) : terms;
    }

    private void add(Term term, Term root, Set<Term> inner) {
        if (term != root && !inner.contains(term)) {
            leaf(term, term, term.size == root.size ? Access.ENTRY : Access.SCALAR);
        } else if (term.operation instanceof Operation.Pick pick) {
            leaf(term, term.arguments.get(0), Access.PICKED);
            places.add(pick.places());
        } else {
            // One order for the arguments of a sum or product lets more trees share a loop.
            List<Term> arguments = term.arguments;
            boolean swap = ((Entrywise) term.operation).commutes()
                    && rank(arguments.get(0), root, inner) < rank(arguments.get(1), root, inner);
            for (int i = 0; i < arguments.size(); i++) {
                add(arguments.get(swap ? 1 - i : i), root, inner);
            }
            postfix.add(term.operation);
        }
    }

    private static int rank(Term term, Term root, Set<Term> inner) {
        if (!inner.contains(term)) {
            return term.size == root.size ? 1 : 0;
        }
        int rank = 1;
        for (Term argument : term.arguments) {
            rank += 1 + rank(argument, root, inner);
        }
        return rank;
    }

    private void leaf(Term term, Term array, Access access) {
        if (!visited.contains(term)) {
            visited.add(term);
            leaves.add(array);
            accesses.add(access);
        }
        postfix.add(visited.indexOf(term));
    }
}
