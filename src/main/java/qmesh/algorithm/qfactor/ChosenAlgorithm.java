package qmesh.algorithm.qfactor;

import java.util.Locale;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Observation;
import qmesh.algorithm.Task;
import qmesh.fault.rules.ModelFailure;

/**
 * The scenario's algorithm, with the task that it has accepted.
 *
 * @param name as the scenario spells it
 * @param builtIn whether it comes with qmesh; those never stay silent, and take 8 bytes a number
 */
public record ChosenAlgorithm(String name, Algorithm instance, boolean builtIn, Task task, int messageSize) {

    /** Whether it is known to use alpha(k). Of a user's algorithm nothing is known. */
    public boolean takesSteps() {
        return builtIn
                && instance.learnsFrom() == Observation.DYNAMICS
                && !name.toLowerCase(Locale.ROOT).endsWith("moments");
    }

    /** The same algorithm for one sensor with L = I. */
    public ChosenAlgorithm centralized() {
        Task alone = new Task(1, task.states(), task.inputs(), Task.WeightForm.SCALAR);
        try {
            instance.check(alone);
            return new ChosenAlgorithm(name, instance, builtIn, alone, instance.messageSize(alone));
        } catch (RuntimeException e) {
            throw new ModelFailure("the algorithm " + name + " on one sensor", e);
        }
    }
}
