package qmesh.plant.fit;

import java.util.OptionalInt;
import qmesh.plant.Dynamics;
import qmesh.plant.NoiseStream;
import qmesh.plant.SecondMoments;

/** Dynamics that are known only by their fitted moments. They can be solved, and gains can be judged on them. */
public record FittedDynamics(SecondMoments moments) implements Dynamics {
    /** The fitted [A B], n x d. */
    public double[] mean() {
        return moments.factors().get(0);
    }

    @Override
    public OptionalInt length() {
        return OptionalInt.empty();
    }

    @Override
    public NoiseStream open(long seed, int firstRound) {
        throw new IllegalStateException("a fitted model has no law from which to draw U(k)");
    }
}
