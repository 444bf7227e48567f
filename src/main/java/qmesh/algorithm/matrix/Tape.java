package qmesh.algorithm.matrix;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.program.Operation;
import qmesh.algorithm.program.Term;
import qmesh.algorithm.program.Terms;

/** Holds the terms of one call of {@code send} or {@code update}, and sees to it that no matrix strays from its place. */
final class Tape {
    /** A matrix may be somewhat larger than the largest message. */
    static final int MOST_ENTRIES = 1 << 22;

    private static final int MOST_TERMS = 200_000;

    final Terms terms = new Terms();

    /** The fold whose body is being recorded. */
    int fold = Term.OUTSIDE;

    Expression input(Source.Kind kind, int offset, int rows, int columns) {
        return matrix(rows, columns, terms.input(new Source(kind, offset), size(rows, columns), Term.OUTSIDE));
    }

    Expression constant(int rows, int columns, double... values) {
        return matrix(rows, columns, terms.constant(values));
    }

    Expression call(Operation.Call call, int rows, int columns, Term... arguments) {
        return matrix(
                rows,
                columns,
                terms.call(call, size(rows, columns), List.of(arguments)).get(0));
    }

    Expression matrix(int rows, int columns, Term term) {
        if (term.number > MOST_TERMS) {
            throw new Misuse("a round may have up to " + MOST_TERMS + " operations on matrices");
        }
        return new Expression(this, rows, columns, term);
    }

    /** The term of a matrix that is used here and now. */
    Term term(@Nullable Matrix matrix) {
        if (!(matrix instanceof Expression expression)) {
            throw new Misuse("a matrix must come from the sensor, but this is " + matrix);
        }
        if (expression.tape() != this) {
            throw new Misuse("this matrix is from another call of send() or update(); keep() it in the sensor's state");
        }
        if (expression.term().fold != Term.OUTSIDE && expression.term().fold != fold) {
            throw new Misuse("this matrix belongs to one neighbour, and can leave its fold only as the result");
        }
        return expression.term();
    }

    /** The term of a matrix that must have a certain shape. */
    Term term(Matrix matrix, int rows, int columns, String role) {
        Term term = term(matrix);
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new Misuse(role + " must be " + rows + " x " + columns + ", but is " + shape(matrix));
        }
        return term;
    }

    void requireOutsideFold(String method) {
        if (fold != Term.OUTSIDE) {
            throw new Misuse(method + "() is done once for the sensor, so call it outside the fold over neighbours");
        }
    }

    static int size(int rows, int columns) {
        if (rows < 1 || columns < 1 || (long) rows * columns > MOST_ENTRIES) {
            throw new Misuse(
                    "a matrix must have from 1 to " + MOST_ENTRIES + " entries, but this is " + rows + " x " + columns);
        }
        return rows * columns;
    }

    static String shape(Matrix matrix) {
        return matrix.rows() + " x " + matrix.columns();
    }
}
