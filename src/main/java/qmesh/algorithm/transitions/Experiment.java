package qmesh.algorithm.transitions;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * How each sensor drives its own copy of the plant: x+ = U(k) [x; u] + v, with u = K x + e.
 *
 * @param start by state, the deviation of the Gaussian x at the start of a rollout
 * @param exploration by input, the deviation of the Gaussian e
 * @param rollout the rounds after which x is drawn anew
 * @param gain K, m x n; null for the sensor's own Gamma(G_i) at the start of the round
 * @param disturbance vectors of n numbers. The Gaussian v is their sum, each times a standard draw
 */
public record Experiment(
        double[] start, double[] exploration, int rollout, double @Nullable [] gain, double[][] disturbance)
        implements Transitions {

    /** A state that passes its scale so many times is drawn anew, since an unstable loop would soon overflow. */
    private static final double LARGEST_GROWTH = 1e6;

    public int states() {
        return start.length;
    }

    public int inputs() {
        return exploration.length;
    }

    @Override
    public double[] scale() {
        return DoubleStream.concat(Arrays.stream(start), Arrays.stream(exploration))
                .map(deviation -> deviation == 0 ? 1 : deviation)
                .toArray();
    }

    /** By state, the size past which x is drawn anew. */
    public double[] bounds() {
        return Arrays.stream(scale(), 0, states())
                .map(scale -> LARGEST_GROWTH * scale)
                .toArray();
    }
}
