package qmesh.algorithm.matrix;

import java.util.Arrays;
import qmesh.algorithm.program.Entrywise;
import qmesh.algorithm.program.Term;
import qmesh.algorithm.program.Terms;

/** Linear algebra on matrices that have a term for each entry. {@link Routines} rounds in the same way. */
record PlaneAlgebra(Terms terms) {
    Term add(Term a, Term b) {
        return terms.entrywise(Entrywise.ADD, a, b);
    }

    Term subtract(Term a, Term b) {
        return terms.entrywise(Entrywise.SUBTRACT, a, b);
    }

    Term multiply(Term a, Term b) {
        return terms.entrywise(Entrywise.MULTIPLY, a, b);
    }

    Term[] multiply(Term[] a, int inner, Term[] b) {
        int columns = b.length / inner;
        Term[] product = new Term[a.length / inner * columns];
        for (int entry = 0; entry < product.length; entry++) {
            int row = entry / columns;
            product[entry] = multiply(a[row * inner], b[entry % columns]);
            for (int k = 1; k < inner; k++) {
                product[entry] = add(product[entry], multiply(a[row * inner + k], b[k * columns + entry % columns]));
            }
        }
        return product;
    }

    static Term[] transposed(Term[] a, int rows) {
        Term[] transposed = new Term[a.length];
        Arrays.setAll(transposed, entry -> a[entry % rows * (a.length / rows) + entry / rows]);
        return transposed;
    }

    /** A minimum or a maximum needs each term only once. */
    Term reduce(Entrywise operation, Term[] entries) {
        return (operation == Entrywise.ADD
                        ? Arrays.stream(entries)
                        : Arrays.stream(entries).distinct())
                .reduce((a, b) -> terms.entrywise(operation, a, b))
                .orElseThrow();
    }

    Term[] factor(Term[] a, int size) {
        Term[] factor = new Term[a.length];
        for (int column = 0; column < size; column++) {
            for (int row = column; row < size; row++) {
                Term rest = a[row * size + column];
                for (int k = 0; k < column; k++) {
                    rest = subtract(rest, multiply(factor[row * size + k], factor[k * size + column]));
                }
                factor[column * size + row] = rest;
            }
            Term reciprocal = reciprocal(factor[column * size + column]);
            for (int row = column + 1; row < size; row++) {
                factor[row * size + column] = multiply(factor[column * size + row], reciprocal);
            }
        }
        return factor;
    }

    Term[] substitute(Term[] factor, int size, Term[] b) {
        int columns = b.length / size;
        Term[] x = new Term[b.length];
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < size; row++) {
                Term rest = b[row * columns + column];
                for (int k = 0; k < row; k++) {
                    rest = subtract(rest, multiply(factor[row * size + k], x[k * columns + column]));
                }
                x[row * columns + column] = rest;
            }
            for (int row = size - 1; row >= 0; row--) {
                Term rest = multiply(x[row * columns + column], reciprocal(factor[row * size + row]));
                for (int k = row + 1; k < size; k++) {
                    rest = subtract(rest, multiply(factor[k * size + row], x[k * columns + column]));
                }
                x[row * columns + column] = rest;
            }
        }
        return x;
    }

    private Term reciprocal(Term a) {
        return terms.entrywise(Entrywise.DIVIDE, terms.constant(1), a);
    }
}
