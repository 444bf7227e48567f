package qmesh.plant;

import java.util.List;

/** Dynamics whose U(k) is an affine function of a row of numbers w(k). Plants that differ can share that row. */
public interface AffineDynamics extends Dynamics {
    /** How many numbers w(k) holds. */
    int width();

    /** The w(k) that all sensors share, from {@code firstRound} on. */
    NoiseStream openDraws(long seed, int firstRound);

    /** Fills {@code u} with the U of a row w. */
    void realize(double[] w, double[] u);

    /** The dynamics with the same w(k), and other n x d matrices. */
    AffineDynamics about(int n, double[] nominal, List<double[]> terms);

    @Override
    default NoiseStream open(long seed, int firstRound) {
        NoiseStream draws = openDraws(seed, firstRound);
        double[] w = new double[width()];
        return new NoiseStream() {
            @Override
            public void next(double[] u) {
                draws.next(w);
                realize(w, u);
            }

            @Override
            public void close() {
                draws.close();
            }
        };
    }
}
