package qmesh.algorithm.qfactor;

/** The magnitudes of a plant that is taken in the units as written. */
final class WellScaled {
    private WellScaled() {}

    static Magnitudes plant(int states, int inputs) {
        int d = states + inputs;
        return Magnitudes.of(states, inputs, Starts.identity(d).apply(0), new double[states * d]);
    }
}
