package qmesh.algorithm.matrix;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.matrix.NamedParts.Place;
import qmesh.algorithm.program.Operation;
import qmesh.algorithm.program.Store;
import qmesh.algorithm.program.Term;

/** The named matrices of one kind, with the values that they have at this point of a trace. */
final class Variables {
    private final Tape tape;
    private final Source.Kind kind;
    private final NamedParts parts;
    private final int fold;

    /** From a variable to the value that was last kept in it. */
    private final Map<Term, Term> values = new LinkedHashMap<>();

    Variables(Tape tape, Source.Kind kind, NamedParts parts) {
        this.tape = tape;
        this.kind = kind;
        this.parts = parts;
        fold = tape.fold;
    }

    /** Stored numbers begin at zero. Any other start takes one more number, which says whether it has been put in. */
    Matrix read(String name, Matrix start) {
        Term first = tape.term(start);
        boolean isNew = parts.find(name) == null;
        Term variable = variable(name, start);
        if (isNew && !isZero(first)) {
            Term one = tape.terms.constant(1);
            Term begun = variable(parts.place("\0" + name, 1, 1));
            values.put(variable, tape.terms.select(begun, variable, first));
            values.put(begun, one);
        }
        return tape.matrix(start.rows(), start.columns(), values.getOrDefault(variable, variable));
    }

    void keep(String name, Matrix value) {
        Term term = tape.term(value);
        values.put(variable(name, value), term);
    }

    /** The value that was kept, if one matrix is all that there is of this kind. */
    @Nullable
    Term whole() {
        return parts.places().size() == 1 && values.size() == 1
                ? values.values().iterator().next()
                : null;
    }

    List<Store> stores() {
        return values.entrySet().stream()
                .map(kept -> tape.terms.store(kept.getKey(), kept.getValue()))
                .toList();
    }

    private Term variable(String name, Matrix like) {
        Place place = parts.place(name, like.rows(), like.columns());
        tape.term(like, place.rows(), place.columns(), "\"" + name + "\"");
        return variable(place);
    }

    private Term variable(Place place) {
        return tape.terms.input(new Source(kind, place.offset()), place.rows() * place.columns(), fold);
    }

    private static boolean isZero(Term term) {
        return term.operation instanceof Operation.Constant constant
                && Arrays.equals(constant.values(), new double[term.size]);
    }
}
