package qmesh.algorithm.matrix;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.program.Entrywise;
import qmesh.algorithm.program.Term;
import qmesh.linalg.NdArrays;

/** A term with a shape. Its entries are in row-major order. */
record Expression(Tape tape, int rows, int columns, Term term) implements Matrix {
    /** A product of up to so many multiplications is written out, which lets it fuse with the operations around it. */
    private static final int MOST_WRITTEN_OUT = 128;

    @Override
    public Matrix plus(Matrix other) {
        return entrywise("plus", Entrywise.ADD, this, other);
    }

    @Override
    public Matrix minus(Matrix other) {
        return entrywise("minus", Entrywise.SUBTRACT, this, other);
    }

    @Override
    public Matrix timesEach(Matrix other) {
        return entrywise("timesEach", Entrywise.MULTIPLY, this, other);
    }

    @Override
    public Matrix dividedBy(Matrix other) {
        return entrywise("dividedBy", Entrywise.DIVIDE, this, other);
    }

    @Override
    public Matrix min(Matrix other) {
        return entrywise("min", Entrywise.MIN, this, other);
    }

    @Override
    public Matrix max(Matrix other) {
        return entrywise("max", Entrywise.MAX, this, other);
    }

    @Override
    public Matrix above(Matrix other) {
        return entrywise("above", Entrywise.ABOVE, this, other);
    }

    @Override
    public Matrix below(Matrix other) {
        return entrywise("below", Entrywise.ABOVE, other, this);
    }

    @Override
    public Matrix negated() {
        return entrywise(Entrywise.NEGATE);
    }

    @Override
    public Matrix abs() {
        return entrywise(Entrywise.ABS);
    }

    @Override
    public Matrix sign() {
        return entrywise(Entrywise.SIGN);
    }

    @Override
    public Matrix floor() {
        return entrywise(Entrywise.FLOOR);
    }

    @Override
    public Matrix sqrt() {
        return entrywise(Entrywise.SQRT);
    }

    @Override
    public Matrix exp() {
        return entrywise(Entrywise.EXP);
    }

    @Override
    public Matrix log() {
        return entrywise(Entrywise.LOG);
    }

    @Override
    public Matrix power(double exponent) {
        return entrywise("power", Entrywise.POWER, this, constant(exponent));
    }

    @Override
    public Matrix sum() {
        return tape.call(new Calls.Reduce(Entrywise.ADD), 1, 1, tape.term(this));
    }

    @Override
    public Matrix largest() {
        return tape.call(new Calls.Reduce(Entrywise.MAX), 1, 1, tape.term(this));
    }

    @Override
    public Matrix smallest() {
        return tape.call(new Calls.Reduce(Entrywise.MIN), 1, 1, tape.term(this));
    }

    @Override
    public Matrix constant(double value) {
        return tape.constant(1, 1, value);
    }

    @Override
    public Matrix times(Matrix other) {
        if (term.size == 1 || tape.term(other).size == 1) {
            return timesEach(other);
        }
        require(columns == other.rows(), "times", other);
        if ((long) term.size * other.columns() <= MOST_WRITTEN_OUT) {
            Matrix sum = outer(other, 0);
            for (int k = 1; k < columns; k++) {
                sum = sum.plus(outer(other, k));
            }
            return sum;
        }
        Calls.Product product = new Calls.Product(rows, columns, other.columns());
        return tape.call(product, rows, other.columns(), tape.term(this), tape.term(other));
    }

    @Override
    public Matrix select(Matrix ifTrue, Matrix ifFalse) {
        Matrix values = common("select", ifTrue, ifFalse);
        Matrix shape = common("select", this, values);
        Term chosen = tape.terms.select(tape.term(this), tape.term(ifTrue), tape.term(ifFalse));
        return tape.matrix(shape.rows(), shape.columns(), chosen);
    }

    @Override
    public Matrix transposed() {
        return pick(columns, rows, (row, column) -> column * columns + row);
    }

    @Override
    public Matrix diagonal() {
        return pick(side("diagonal"), 1, (row, column) -> row * columns + row);
    }

    @Override
    public Matrix block(int top, int left, int height, int width) {
        if (top < 0 || left < 0 || height > rows - top || width > columns - left) {
            throw new Misuse("block() cannot take " + height + " x " + width + " at (" + top + ", " + left + ") from "
                    + Tape.shape(this));
        }
        return pick(height, width, (row, column) -> (top + row) * columns + left + column);
    }

    @Override
    public Matrix pickRows(int... picked) {
        requireBelow(picked, rows, "row");
        return pick(picked.length, columns, (row, column) -> picked[row] * columns + column);
    }

    @Override
    public Matrix pickColumns(int... picked) {
        requireBelow(picked, columns, "column");
        return pick(rows, picked.length, (row, column) -> row * columns + picked[column]);
    }

    @Override
    public Matrix reshaped(int height, int width) {
        if (Tape.size(height, width) != term.size) {
            throw new Misuse("reshaped() cannot make " + height + " x " + width + " of " + Tape.shape(this));
        }
        return tape.matrix(height, width, term);
    }

    @Override
    public Matrix stackedOn(Matrix lower) {
        Term both = concatenated(lower);
        require(columns == lower.columns(), "stackedOn", lower);
        return tape.matrix(rows + lower.rows(), columns, both);
    }

    @Override
    public Matrix beside(Matrix right) {
        tape.term(right);
        require(rows == right.rows(), "beside", right);
        return transposed().stackedOn(right.transposed()).transposed();
    }

    @Override
    public Matrix solve(Matrix b) {
        Expression both = tape.matrix(1, term.size + tape.term(b).size, concatenated(b));
        require(side("solve") == b.rows(), "solve", b);
        return rows == 1 ? b.dividedBy(this) : both.map(rows, b.columns(), entries -> Routines.solve(entries, rows));
    }

    @Override
    public Matrix solvePositiveDefinite(Matrix b) {
        Term right = tape.term(b);
        require(side("solvePositiveDefinite") == b.rows(), "solvePositiveDefinite", b);
        return tape.call(new Calls.Substitute(rows, b.columns()), rows, b.columns(), factor().term, right);
    }

    @Override
    public Matrix definiteness() {
        side("definiteness");
        // A zero pivot makes the later ones NaN, for which neither above() nor below() would hold.
        Matrix pivot = factor().diagonal().dividedBy(diagonal().abs()).smallest();
        return pivot.above(0).select(pivot, constant(0));
    }

    @Override
    public Matrix map(int height, int width, UnaryOperator<double[]> function) {
        return tape.call(new Calls.Mapping(function, Tape.size(height, width), 1), height, width, tape.term(this));
    }

    @Override
    public Matrix mapNd4j(int height, int width, UnaryOperator<INDArray> function) {
        return map(height, width, entries -> NdArrays.values(function.apply(NdArrays.matrix(entries, rows))));
    }

    @Override
    public String toString() {
        return "a " + Tape.shape(this) + " matrix, whose values come later: record() one to see it";
    }

    /** Column k of this, times row k of the other. */
    private Matrix outer(Matrix other, int k) {
        return pick(rows, other.columns(), (row, column) -> row * columns + k)
                .timesEach(((Expression) other)
                        .pick(rows, other.columns(), (row, column) -> k * other.columns() + column));
    }

    private Expression factor() {
        return tape.call(new Calls.Factor(rows), rows, rows, tape.term(this));
    }

    private Term concatenated(Matrix next) {
        return tape.call(new Calls.Concatenate(), 1, term.size + tape.term(next).size, tape.term(this), tape.term(next))
                .term;
    }

    private Matrix entrywise(Entrywise operation) {
        return tape.matrix(rows, columns, tape.terms.entrywise(operation, tape.term(this)));
    }

    private Matrix entrywise(String method, Entrywise operation, Matrix a, Matrix b) {
        Matrix shape = common(method, a, b);
        return tape.matrix(shape.rows(), shape.columns(), tape.terms.entrywise(operation, tape.term(a), tape.term(b)));
    }

    /** Whichever of two operands has the shape of their entrywise result. */
    private Matrix common(String method, Matrix a, Matrix b) {
        int first = tape.term(a).size;
        if (tape.term(b).size != 1 && first != 1 && (a.rows() != b.rows() || a.columns() != b.columns())) {
            throw new Misuse(method + "() cannot combine " + Tape.shape(a) + " with " + Tape.shape(b));
        }
        return first == 1 ? b : a;
    }

    private Matrix pick(int height, int width, IntBinaryOperator place) {
        int[] places = new int[Tape.size(height, width)];
        Arrays.setAll(places, entry -> place.applyAsInt(entry / width, entry % width));
        return tape.matrix(height, width, tape.terms.pick(tape.term(this), places));
    }

    private void requireBelow(int[] picked, int count, String kind) {
        for (int index : picked) {
            if (index < 0 || index >= count) {
                throw new Misuse(Tape.shape(this) + " has no " + kind + " " + index + "; they count from 0");
            }
        }
    }

    private int side(String method) {
        if (rows != columns) {
            throw new Misuse(method + "() needs a square matrix, but this is " + Tape.shape(this));
        }
        return rows;
    }

    private void require(boolean fits, String method, Matrix other) {
        if (!fits) {
            throw new Misuse(method + "() cannot combine " + Tape.shape(this) + " with " + Tape.shape(other));
        }
    }
}
