package qmesh.algorithm.matrix;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.algorithm.Matrix;

/** The reference: a matrix that holds its numbers, with each operation as a textbook has it. */
record PlainMatrix(int rows, int columns, double[] entries) implements Matrix {
    interface Entry {
        double at(int row, int column);
    }

    static PlainMatrix of(int rows, int columns, Entry entry) {
        return new PlainMatrix(
                rows,
                columns,
                IntStream.range(0, rows * columns)
                        .mapToDouble(i -> entry.at(i / columns, i % columns))
                        .toArray());
    }

    static PlainMatrix number(double value) {
        return new PlainMatrix(1, 1, new double[] {value});
    }

    static double[] entries(Matrix matrix) {
        return ((PlainMatrix) matrix).entries;
    }

    static double at(Matrix matrix, int row, int column) {
        return entries(matrix)[entries(matrix).length == 1 ? 0 : row * matrix.columns() + column];
    }

    private Matrix each(DoubleUnaryOperator function) {
        return new PlainMatrix(
                rows, columns, Arrays.stream(entries).map(function).toArray());
    }

    private Matrix each(Matrix other, DoubleBinaryOperator function) {
        return of(
                Math.max(rows, other.rows()),
                Math.max(columns, other.columns()),
                (i, j) -> function.applyAsDouble(at(this, i, j), at(other, i, j)));
    }

    private static RealMatrix real(Matrix matrix) {
        RealMatrix real = MatrixUtils.createRealMatrix(matrix.rows(), matrix.columns());
        for (int i = 0; i < entries(matrix).length; i++) {
            real.setEntry(i / matrix.columns(), i % matrix.columns(), entries(matrix)[i]);
        }
        return real;
    }

    private double minor(int size) {
        return size == 0 ? 1 : new LUDecomposition(real(block(0, 0, size, size))).getDeterminant();
    }

    @Override
    public Matrix constant(double value) {
        return number(value);
    }

    @Override
    public Matrix plus(Matrix other) {
        return each(other, Double::sum);
    }

    @Override
    public Matrix minus(Matrix other) {
        return each(other, (a, b) -> a - b);
    }

    @Override
    public Matrix times(Matrix other) {
        return entries.length == 1 || entries(other).length == 1
                ? timesEach(other)
                : of(rows, other.columns(), real(this).multiply(real(other))::getEntry);
    }

    @Override
    public Matrix timesEach(Matrix other) {
        return each(other, (a, b) -> a * b);
    }

    @Override
    public Matrix dividedBy(Matrix other) {
        return each(other, (a, b) -> a / b);
    }

    @Override
    public Matrix min(Matrix other) {
        return each(other, Math::min);
    }

    @Override
    public Matrix max(Matrix other) {
        return each(other, Math::max);
    }

    @Override
    public Matrix negated() {
        return each(a -> -a);
    }

    @Override
    public Matrix abs() {
        return each(Math::abs);
    }

    @Override
    public Matrix sign() {
        return each(Math::signum);
    }

    @Override
    public Matrix floor() {
        return each(Math::floor);
    }

    @Override
    public Matrix sqrt() {
        return each(Math::sqrt);
    }

    @Override
    public Matrix exp() {
        return each(StrictMath::exp);
    }

    @Override
    public Matrix log() {
        return each(StrictMath::log);
    }

    @Override
    public Matrix power(double exponent) {
        return each(a -> StrictMath.pow(a, exponent));
    }

    @Override
    public Matrix above(Matrix other) {
        return each(other, (a, b) -> a > b ? 1 : 0);
    }

    @Override
    public Matrix below(Matrix other) {
        return each(other, (a, b) -> a < b ? 1 : 0);
    }

    @Override
    public Matrix select(Matrix ifTrue, Matrix ifFalse) {
        return of(
                plus(ifTrue).plus(ifFalse).rows(),
                plus(ifTrue).plus(ifFalse).columns(),
                (i, j) -> at(at(this, i, j) > 0 ? ifTrue : ifFalse, i, j));
    }

    @Override
    public Matrix sum() {
        return number(Arrays.stream(entries).reduce(0, Double::sum));
    }

    @Override
    public Matrix largest() {
        return number(Arrays.stream(entries).max().orElseThrow());
    }

    @Override
    public Matrix smallest() {
        return number(Arrays.stream(entries).min().orElseThrow());
    }

    @Override
    public Matrix transposed() {
        return of(columns, rows, (i, j) -> at(this, j, i));
    }

    @Override
    public Matrix diagonal() {
        return of(rows, 1, (i, j) -> at(this, i, i));
    }

    @Override
    public Matrix block(int top, int left, int height, int width) {
        return of(height, width, (i, j) -> at(this, top + i, left + j));
    }

    @Override
    public Matrix pickRows(int... picked) {
        return of(picked.length, columns, (i, j) -> at(this, picked[i], j));
    }

    @Override
    public Matrix pickColumns(int... picked) {
        return of(rows, picked.length, (i, j) -> at(this, i, picked[j]));
    }

    @Override
    public Matrix reshaped(int height, int width) {
        return new PlainMatrix(height, width, entries);
    }

    @Override
    public Matrix stackedOn(Matrix lower) {
        return of(rows + lower.rows(), columns, (i, j) -> i < rows ? at(this, i, j) : at(lower, i - rows, j));
    }

    @Override
    public Matrix beside(Matrix right) {
        return of(rows, columns + right.columns(), (i, j) -> j < columns ? at(this, i, j) : at(right, i, j - columns));
    }

    @Override
    public Matrix solve(Matrix b) {
        return of(rows, b.columns(), new LUDecomposition(real(this)).getSolver().solve(real(b))::getEntry);
    }

    @Override
    public Matrix solvePositiveDefinite(Matrix b) {
        return solve(b);
    }

    @Override
    public Matrix definiteness() {
        return of(rows, 1, (i, j) -> minor(i + 1) / minor(i) / at(this, i, i)).smallest();
    }

    @Override
    public Matrix map(int height, int width, UnaryOperator<double[]> function) {
        return new PlainMatrix(height, width, function.apply(entries.clone()));
    }

    @Override
    public Matrix mapNd4j(int height, int width, UnaryOperator<INDArray> function) {
        throw new UnsupportedOperationException();
    }
}
