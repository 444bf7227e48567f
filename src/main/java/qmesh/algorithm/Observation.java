package qmesh.algorithm;

/** What a sensor measures in a round. An {@link Algorithm} learns from one of these, and cannot reach the other. */
public enum Observation {
    /** The whole random matrix U(k), as in the paper: {@link Learner#sample}. */
    DYNAMICS,
    /** A state, an input and the next state, as in a lab: {@link Learner#transition}. */
    TRANSITIONS
}
