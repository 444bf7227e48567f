package qmesh.plant.fit;

import java.util.List;
import java.util.OptionalInt;
import qmesh.plant.Dynamics;
import qmesh.plant.NoiseStream;
import qmesh.plant.SecondMoments;

/** Dynamics that are known only by their fitted moments. They can be solved, and gains can be judged on them. */
public record FittedDynamics(SecondMoments moments, boolean statesAlike) implements Dynamics {
    /** The fitted [A B], n x d. */
    public double[] mean() {
        return moments.factors().get(0);
    }

    public FittedDynamics withoutNoise() {
        int states = mean().length / moments.size();
        return new FittedDynamics(
                new SecondMoments(states, moments.size() - states, mean(), List.of(), List.of()), statesAlike);
    }

    /** Entry i of [A B] z, for the z at the start of an array. */
    public double predict(double[] z, int i) {
        double[] mean = mean();
        int d = moments.size();
        double sum = 0;
        for (int a = 0; a < d; a++) {
            sum += mean[i * d + a] * z[a];
        }
        return sum;
    }

    @Override
    public OptionalInt length() {
        return OptionalInt.empty();
    }

    /** A fitted model has no law to draw from, so every U(k) is the mean. Sensors on a log never read it. */
    @Override
    public NoiseStream open(long seed, int firstRound) {
        return new NoiseStream() {
            @Override
            public void next(double[] u) {
                System.arraycopy(mean(), 0, u, 0, mean().length);
            }

            @Override
            public void close() {}
        };
    }
}
