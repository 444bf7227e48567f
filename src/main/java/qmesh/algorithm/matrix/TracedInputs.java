package qmesh.algorithm.matrix;

import java.util.Arrays;
import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.Observation;
import qmesh.algorithm.Task;
import qmesh.algorithm.matrix.Calls.OfEstimate;
import qmesh.algorithm.matrix.Source.Kind;
import qmesh.algorithm.program.Term;

/** The half of {@link Agent} that only reads: what a sensor is told, measures and draws. {@link Tracer} has the rest. */
abstract class TracedInputs implements Agent {
    final Tape tape = new Tape();
    private final Task task;
    private final Observation observation;
    private final int n;
    private final int d;
    private boolean[] draws = {};

    TracedInputs(Task task, Observation observation) {
        this.task = task;
        this.observation = observation;
        n = task.states();
        d = task.dimension();
    }

    @Override
    public Task task() {
        return task;
    }

    @Override
    public Matrix sample() {
        require(Observation.DYNAMICS, "sample");
        return tape.input(Kind.SAMPLE, 0, n, d);
    }

    @Override
    public Matrix y(Matrix g) {
        require(Observation.DYNAMICS, "y");
        return tape.call(OfEstimate.Y, d, d, ofEstimate(g, "the argument of y()"));
    }

    @Override
    public Matrix step(Matrix g) {
        require(Observation.DYNAMICS, "step");
        return tape.call(OfEstimate.STEP, d, d, ofEstimate(g, "the argument of step()"));
    }

    @Override
    public Matrix value(Matrix g) {
        return tape.call(OfEstimate.VALUE, n, n, ofEstimate(g, "the argument of value()"));
    }

    @Override
    public Matrix safeguardedValue(Matrix g) {
        return tape.call(OfEstimate.SAFEGUARDED_VALUE, n, n, ofEstimate(g, "the argument of safeguardedValue()"));
    }

    @Override
    public Matrix gain(Matrix g) {
        return tape.call(OfEstimate.GAIN, d - n, n, ofEstimate(g, "the argument of gain()"));
    }

    @Override
    public Matrix transition() {
        require(Observation.TRANSITIONS, "transition");
        return tape.input(Kind.TRANSITION, 0, d + n, 1);
    }

    @Override
    public Matrix hasTransition() {
        require(Observation.TRANSITIONS, "hasTransition");
        return number(Kind.HAS_TRANSITION);
    }

    @Override
    public Matrix scale() {
        require(Observation.TRANSITIONS, "scale");
        return tape.input(Kind.SCALE, 0, d, 1);
    }

    @Override
    public Matrix cost() {
        return square(Kind.COST);
    }

    @Override
    public Matrix learningWeight() {
        return square(Kind.LEARNING_WEIGHT);
    }

    @Override
    public Matrix start() {
        return square(Kind.START);
    }

    @Override
    public Matrix restartedIfUnbounded(Matrix g) {
        ofEstimate(g, "the argument of restartedIfUnbounded()");
        return g.abs().minus(square(Kind.CEILINGS)).largest().above(0).select(start(), g);
    }

    @Override
    public Matrix alpha() {
        return number(Kind.ALPHA);
    }

    @Override
    public Matrix beta() {
        return number(Kind.BETA);
    }

    @Override
    public Matrix round() {
        return number(Kind.ROUND);
    }

    @Override
    public Matrix index() {
        return number(Kind.INDEX);
    }

    @Override
    public Matrix inDegree() {
        return number(Kind.IN_DEGREE);
    }

    @Override
    public Matrix outDegree() {
        return number(Kind.OUT_DEGREE);
    }

    @Override
    public Matrix gaussian(int rows, int columns) {
        return draw(rows, columns, true);
    }

    @Override
    public Matrix uniform(int rows, int columns) {
        return draw(rows, columns, false);
    }

    @Override
    public Matrix zeros(int rows, int columns) {
        return tape.constant(rows, columns, new double[Tape.size(rows, columns)]);
    }

    @Override
    public Matrix identity(int size) {
        double[] entries = new double[Tape.size(size, size)];
        Arrays.setAll(entries, entry -> entry % (size + 1) == 0 ? 1 : 0);
        return tape.constant(size, size, entries);
    }

    @Override
    public Matrix constant(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        double[] entries = new double[Tape.size(rows.length, columns)];
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != columns) {
                throw new Misuse("row 0 has " + columns + " entries, but row " + row + " has " + rows[row].length);
            }
            System.arraycopy(rows[row], 0, entries, row * columns, columns);
        }
        return tape.constant(rows.length, columns, entries);
    }

    /** By draw so far, whether it is Gaussian rather than uniform. */
    final boolean[] draws() {
        return draws;
    }

    final Expression square(Kind kind) {
        return tape.input(kind, 0, d, d);
    }

    final Expression number(Kind kind) {
        return tape.input(kind, 0, 1, 1);
    }

    final Term ofEstimate(Matrix g, String role) {
        return tape.term(g, d, d, role);
    }

    private Matrix draw(int rows, int columns, boolean gaussian) {
        tape.requireOutsideFold(gaussian ? "gaussian" : "uniform");
        int offset = draws.length;
        if (Tape.size(rows, columns) > Tape.MOST_ENTRIES - offset) {
            throw new Misuse("a sensor may draw up to " + Tape.MOST_ENTRIES + " numbers in each half of a round");
        }
        draws = Arrays.copyOf(draws, offset + rows * columns);
        Arrays.fill(draws, offset, draws.length, gaussian);
        return tape.input(Kind.DRAW, offset, rows, columns);
    }

    private void require(Observation needed, String method) {
        if (observation != needed) {
            throw new Misuse(method + "() is only for an algorithm whose learnsFrom() returns Observation." + needed
                    + ", and this one returns Observation." + observation);
        }
    }
}
