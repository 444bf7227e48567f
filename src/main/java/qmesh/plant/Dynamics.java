package qmesh.plant;

import java.util.OptionalInt;

/** The source of the n x d matrices U(k) in x(k+1) = U(k) [x(k); u(k)]. Implementations are thread-safe. */
public interface Dynamics {
    /** The second moments of U(k), computed once. */
    SecondMoments moments();

    /** Whether data have shown the states to be of like size. */
    default boolean statesAlike() {
        return false;
    }

    /** The number of rounds in a recording; empty where the noise is drawn. */
    OptionalInt length();

    /** The noise that all sensors share, from {@code firstRound} on. */
    NoiseStream open(long seed, int firstRound);
}
