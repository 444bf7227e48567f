package qmesh.algorithm.transitions;

/** The source of the transitions y = [x; u; x+] in a run. Implementations are thread-safe. */
public sealed interface Transitions permits Experiment, LoggedTransitions {
    /** sigma, the usual size of each of the d entries of [x; u]. All are above zero, and must not be changed. */
    double[] scale();
}
