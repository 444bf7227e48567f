package qmesh.learning;

/** One sensor's L_i. */
public sealed interface Weight {
    /** A diagonal L_i, which scales the rows of Y. */
    record Diagonal(double[] entries) implements Weight {}

    /** Any other L_i, d x d and row-major. */
    record Dense(double[] entries) implements Weight {}
}
