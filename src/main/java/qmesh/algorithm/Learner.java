package qmesh.algorithm;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * One sensor in one round, as its {@link Algorithm} sees it. Matrices are flat arrays, row by row.
 *
 * <p>Changes to {@link #estimate} and {@link #state} last. Every other array is the caller's own copy, to use or change
 * until {@code send} or {@code update} returns.
 */
public interface Learner {
    /** The sizes. */
    Task task();

    /** The id from the topology. */
    String id();

    /** The current round k, from 0. */
    int round();

    /** G_i, d x d. This is what is scored. */
    double[] estimate();

    /**
     * The other numbers that this sensor keeps from round to round. They start at zero, are saved in checkpoints, and
     * are cleared by a reset.
     *
     * @param size how many numbers are needed at least. More than before moves them to a new array
     */
    double[] state(int size);

    /** G_i(0), d x d. */
    double[] start();

    /**
     * A size for each entry of G_i, d x d, that a healthy estimate stays far below in any units. An algorithm that can
     * grow without bound returns to {@link #start} once an entry is past its ceiling.
     */
    default double[] ceilings() {
        throw new UnsupportedOperationException("this Learner has no ceilings");
    }

    /** The cost matrix C, d x d. */
    double[] cost();

    /** L_i, d x d. */
    double[] learningWeight();

    /** This round's U(k), n x d. Like {@link #y} and {@link #step}, it is only for {@link Observation#DYNAMICS}. */
    double[] sample();

    /**
     * This round's y = [x; u; x+], d + n numbers, or null when the sensor's share of a log has run out. Only for {@link
     * Observation#TRANSITIONS}.
     */
    default double @Nullable [] transition() {
        throw new UnsupportedOperationException("this learner has no transitions");
    }

    /** sigma, the usual size of each of the d entries of [x; u]. Only for {@link Observation#TRANSITIONS}. */
    default double[] scale() {
        throw new UnsupportedOperationException("this learner has no transitions");
    }

    /** The step alpha(k), after the safeguard's cap. */
    double alpha();

    /** The consensus gain beta(k). */
    double beta();

    /** Pi(G), n x n. The safeguard, if it is on, symmetrizes it and sets its negative eigenvalues to zero. */
    double[] value(double[] g);

    /** Pi(G), symmetrized and with its negative eigenvalues set to zero, whether or not the safeguard is on. */
    default double[] safeguardedValue(double[] g) {
        throw new UnsupportedOperationException("this Learner has no safeguard of its own");
    }

    /** Y_k(G) = C + U(k)' Pi(G) U(k) - G. */
    double[] y(double[] g);

    /** alpha(k) L_i Y_k(G). */
    double[] step(double[] g);

    /**
     * own + beta(k) sum_j w_ij (m_j - own) over the messages m_j that were heard, trimmed if the scenario says so. Only
     * in {@code update}.
     */
    double[] mix(double[] own);

    /** The number of links into this sensor in this round. They are numbered from 0, in sensor order. */
    int neighbours();

    /** The id of the j-th neighbour. */
    String neighbour(int j);

    /** w_ij for the j-th neighbour. */
    double mixingWeight(int j);

    /** What was heard or held from the j-th neighbour, or null. Only in {@code update}. */
    double @Nullable [] heard(int j);

    /** The number of links on which this round's message leaves. */
    int outDegree();

    /** A source whose draws depend only on the seed, the sensor, the round, and whether it is sending or updating. */
    RandomGenerator random();

    /**
     * Notes a number of the algorithm's own. Its mean over the honest sensors that record it in a round becomes the
     * column {@code user_NAME} of the tables, and is plotted. A second call with that name in a round replaces the first.
     *
     * @param name one line of up to 100 characters. A run may use 64 names
     */
    default void record(String name, double value) {}

    /** A copy of the values as an ND4J matrix of doubles with so many rows. */
    INDArray matrix(double[] values, int rows);

    /** An ND4J array's entries, row by row. */
    double[] values(INDArray matrix);
}
