package qmesh.algorithm;

import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Any one sensor in any one round, as a {@link MatrixAlgorithm} sees it. The plant has n states and m inputs, and d is
 * n + m. The noise law and the optimum cannot be reached from here.
 */
public interface Agent {
    /** The name of a message's part when none is given. */
    String MESSAGE = "message";

    /** The sizes. */
    Task task();

    /** G_i, d x d. This is what is scored. */
    Matrix estimate();

    /** Replaces G_i. */
    void setEstimate(Matrix estimate);

    /**
     * What the sensor keeps from round to round under a name. It is saved in checkpoints.
     *
     * @param start its value in the sensor's first round, and in the first after a reset. Only the first call for a name
     *     gives the start
     */
    Matrix state(String name, Matrix start);

    /** What the sensor keeps under a name that it has already started or kept. */
    Matrix state(String name);

    /** Replaces what the sensor keeps under a name. A name that {@link #state} has not yet been given starts at zero. */
    void keep(String name, Matrix value);

    /** Sends a matrix to all neighbours. Only in {@code send}. */
    default void send(Matrix message) {
        send(MESSAGE, message);
    }

    /** Sends one part of a message that has several. The parts arrive together, or not at all. */
    void send(String part, Matrix value);

    /** Keeps the sensor silent unless a 1 x 1 condition holds. Only in {@code send}. */
    void sendOnlyIf(Matrix condition);

    /** States what a message takes on the wire, in place of 8 bytes a number. Only in {@code send}. */
    void declareBytes(long bytes);

    /**
     * own + beta(k) sum_j w_ij (m_j - own) over the messages m_j that were heard, trimmed if the scenario says so. Only in
     * {@code update}.
     */
    default Matrix mix(Matrix own) {
        return mix(MESSAGE, own);
    }

    /** The same for one part of the messages. */
    Matrix mix(String part, Matrix own);

    /**
     * Takes a result through the links into this sensor, in the order of their senders. Only in {@code update}.
     *
     * @param next from the result so far and a neighbour to the new result, of the same shape. It is called once, for any
     *     neighbour, so it cannot count or collect them in Java variables
     */
    Matrix foldNeighbours(Matrix start, BiFunction<Matrix, Neighbour, Matrix> next);

    /** {@code start} plus a term for each link into this sensor. Only in {@code update}. */
    default Matrix addNeighbours(Matrix start, Function<Neighbour, Matrix> term) {
        return foldNeighbours(start, (sum, neighbour) -> sum.plus(term.apply(neighbour)));
    }

    /** Logs a 1 x 1 value as the column {@code user_NAME}, where it is averaged over the honest sensors. */
    void record(String name, Matrix value);

    /** This round's U(k), n x d. Like {@link #y} and {@link #step}, it is only for {@link Observation#DYNAMICS}. */
    Matrix sample();

    /** Y_k(G) = C + U(k)' Pi(G) U(k) - G. */
    Matrix y(Matrix g);

    /** alpha(k) L_i Y_k(G). */
    Matrix step(Matrix g);

    /** Pi(G), n x n. It is the {@link #safeguardedValue} if the scenario's safeguard is on. */
    Matrix value(Matrix g);

    /** Pi(G), symmetrized and with its negative eigenvalues set to zero. */
    Matrix safeguardedValue(Matrix g);

    /** The gain Gamma(G) = -Guu+ Gux, m x n. */
    Matrix gain(Matrix g);

    /**
     * This round's [x; u; x+], a column of d + n numbers; zeros if there is none. Like {@link #hasTransition} and {@link
     * #scale}, it is only for {@link Observation#TRANSITIONS}.
     */
    Matrix transition();

    /** The condition that the sensor's share of a log has not run out. */
    Matrix hasTransition();

    /** sigma, a column with the usual size of each entry of [x; u]. */
    Matrix scale();

    /** The cost matrix C, d x d. */
    Matrix cost();

    /** L_i, d x d. */
    Matrix learningWeight();

    /** G_i(0), d x d. */
    Matrix start();

    /** G, or G_i(0) once an entry of G has grown so far that value iteration will not settle. */
    Matrix restartedIfUnbounded(Matrix g);

    /** The step alpha(k) after the safeguard's cap, 1 x 1. */
    Matrix alpha();

    /** The consensus gain beta(k), 1 x 1. */
    Matrix beta();

    /** The round k from 0, 1 x 1. */
    Matrix round();

    /** The sensor's place in the topology from 0, 1 x 1. */
    Matrix index();

    /** The number of links into this sensor in this round, 1 x 1. */
    Matrix inDegree();

    /** The number of links on which this round's message leaves, 1 x 1. */
    Matrix outDegree();

    /** Independent standard Gaussian draws. They depend only on the seed, the sensor, the round and the calls before. */
    Matrix gaussian(int rows, int columns);

    /** Independent draws from [0, 1), seeded likewise. */
    Matrix uniform(int rows, int columns);

    /** A matrix of zeros. */
    Matrix zeros(int rows, int columns);

    /** Zeros in the shape of another matrix. */
    default Matrix zerosLike(Matrix other) {
        return zeros(other.rows(), other.columns());
    }

    /** The identity matrix. */
    Matrix identity(int size);

    /** A 1 x 1 matrix. */
    default Matrix constant(double value) {
        return constant(new double[][] {{value}});
    }

    /** The matrix with the given rows. */
    Matrix constant(double[][] rows);
}
