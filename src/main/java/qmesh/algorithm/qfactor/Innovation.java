package qmesh.algorithm.qfactor;

/**
 * The costly part of Y_k(G): the product U' Pi(G) U, with Pi(G) safeguarded if the scenario says so. An instance has
 * scratch space, so it belongs to one thread at a time.
 */
interface Innovation {
    /** BLAS draws level with the loops near d = 16, and from here on is twice as fast, which repays starting ND4J. */
    int SMALLEST_BLAS_DIMENSION = 24;

    /**
     * Never throws on entries that are not finite: a diverging run goes on to the end of its batch.
     *
     * @param g d x d, not symmetric in general
     * @param u n x d
     * @param product receives the d x d result
     */
    void apply(double[] g, double[] u, double[] product);

    /** The choice depends on the plant's size alone, so that every engine and worker rounds alike. */
    static Innovation of(Magnitudes magnitudes, boolean safeguard) {
        return magnitudes.states() + magnitudes.inputs() >= SMALLEST_BLAS_DIMENSION
                ? BlasInnovation.of(magnitudes, safeguard)
                : new LoopInnovation(magnitudes, safeguard);
    }
}
