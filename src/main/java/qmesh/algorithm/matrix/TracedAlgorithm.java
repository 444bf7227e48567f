package qmesh.algorithm.matrix;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Observation;
import qmesh.algorithm.Task;

/** A {@link MatrixAlgorithm} for one task, in the form in which a single sensor runs it. */
public record TracedAlgorithm(MatrixAlgorithm written, Observation learnsFrom, Trace trace) implements Algorithm {

    /** @throws IllegalArgumentException if the algorithm refuses the task, or its arithmetic makes no sense */
    public static TracedAlgorithm of(MatrixAlgorithm written, Task task) {
        return new TracedAlgorithm(written, written.learnsFrom(), new Trace(written, task));
    }

    /**
     * Records the algorithm once more. One that counts its calls or draws from {@code Math.random} would have its first
     * answer repeated in every round, without a word.
     */
    public void requireRepeatable() {
        if (!new Trace(written, trace.task).outline().equals(trace.outline())) {
            throw new IllegalArgumentException("send() or update() describes other arithmetic each time, but is called"
                    + " only before the run: use the sensor's round(), state() and gaussian() for what changes");
        }
    }

    @Override
    public double @Nullable [] send(Learner sensor) {
        return ((TraceHost) sensor).program().send();
    }

    @Override
    public void update(Learner sensor) {
        ((TraceHost) sensor).program().update();
    }

    @Override
    public int messageSize(Task task) {
        return trace.messageSize();
    }

    @Override
    public long bytes(double[] message) {
        return trace.bytes();
    }
}
