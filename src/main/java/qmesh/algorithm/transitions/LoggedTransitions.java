package qmesh.algorithm.transitions;

/** Transitions that were measured beforehand and dealt to the sensors. Each worker reads the log for itself. */
public non-sealed interface LoggedTransitions extends Transitions {
    /**
     * Copies a sensor's transition of a round into the d + n numbers of {@code y}.
     *
     * @return false if the sensor has none left
     */
    boolean read(int sensor, int round, double[] y);
}
