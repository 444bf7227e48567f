package qmesh.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.linalg.Entries;

/**
 * The second moments of U(k), as n x d factors F with E[U' P U] = sum of F' P F. The first factor is E[U]; the others
 * are uncorrelated deviations from it. Two instances with the same factors are equal.
 *
 * <p>A fitted covariance need not be positive semidefinite. Its last few factors are then subtracted from the sum.
 */
public final class SecondMoments {
    private final int states;
    private final int inputs;
    private final List<double[]> factors;
    private final int subtracted;

    SecondMoments(int states, int inputs, double[] mean, List<double[]> deviations) {
        this(states, inputs, mean, deviations, List.of());
    }

    public SecondMoments(int states, int inputs, double[] mean, List<double[]> deviations, List<double[]> negative) {
        this.states = states;
        this.inputs = inputs;
        List<double[]> all = new ArrayList<>();
        all.add(mean);
        for (double[] deviation : deviations) {
            if (Entries.largest(deviation) != 0) {
                all.add(deviation);
            }
        }
        all.addAll(negative);
        factors = List.copyOf(all);
        subtracted = negative.size();
    }

    /** d = n + m. */
    public int size() {
        return states + inputs;
    }

    /** How many of the factors, at the end, are subtracted. */
    public int subtracted() {
        return subtracted;
    }

    /** The factors, E[U] first. Callers must not change the arrays. */
    public List<double[]> factors() {
        return factors;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SecondMoments that
                && states == that.states
                && inputs == that.inputs
                && subtracted == that.subtracted
                && Arrays.deepEquals(factors.toArray(), that.factors.toArray());
    }

    @Override
    public int hashCode() {
        return 31 * states + Arrays.deepHashCode(factors.toArray());
    }
}
