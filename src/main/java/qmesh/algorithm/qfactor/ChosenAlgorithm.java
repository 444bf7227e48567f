package qmesh.algorithm.qfactor;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Task;
import qmesh.algorithm.matrix.Source;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.matrix.TracedAlgorithm;
import qmesh.fault.rules.ModelFailure;

/**
 * The scenario's algorithm, with the task that it has accepted.
 *
 * @param name as the scenario spells it
 * @param instance the algorithm as one sensor runs it
 * @param builtIn whether it comes with qmesh
 * @param alwaysSendsWhole whether it is known to speak in every round, at 8 bytes a number
 */
public record ChosenAlgorithm(
        String name, Algorithm instance, boolean builtIn, Task task, int messageSize, boolean alwaysSendsWhole) {

    /**
     * @param written an {@link Algorithm} or a {@link MatrixAlgorithm}
     * @throws IllegalArgumentException if it refuses the task
     */
    public static ChosenAlgorithm of(String name, Object written, boolean builtIn, Task task) {
        if (written instanceof Algorithm plain) {
            plain.check(task);
            return new ChosenAlgorithm(name, plain, builtIn, task, plain.messageSize(task), false);
        }
        TracedAlgorithm traced = TracedAlgorithm.of((MatrixAlgorithm) written, task);
        if (!builtIn) {
            traced.requireRepeatable();
        }
        Trace trace = traced.trace();
        int names = 0;
        for (String recorded : trace.recordedNames()) {
            RecordedNames.requireValid(recorded);
            RecordedNames.requireFew(++names, recorded);
        }
        boolean whole = !trace.uses(Source.Kind.SPEAKS) && trace.bytes() == (long) Double.BYTES * trace.messageSize();
        return new ChosenAlgorithm(name, traced, builtIn, task, trace.messageSize(), whole);
    }

    /** The object of the class that its author wrote. */
    public Object written() {
        return instance instanceof TracedAlgorithm traced ? traced.written() : instance;
    }

    /** What it does in a round, if it is written in matrices. Of any other algorithm nothing is known before the run. */
    public @Nullable Trace trace() {
        return instance instanceof TracedAlgorithm traced ? traced.trace() : null;
    }

    /** Whether it is known to use alpha(k). */
    public boolean takesSteps() {
        Trace trace = trace();
        return trace != null && trace.takesSteps();
    }

    /** The same algorithm for one sensor with L = I. */
    public ChosenAlgorithm centralized() {
        try {
            return of(name, written(), builtIn, new Task(1, task.states(), task.inputs(), Task.WeightForm.SCALAR));
        } catch (RuntimeException e) {
            throw new ModelFailure("the algorithm " + name + " on one sensor", e);
        }
    }
}
