package qmesh.plant;

import java.util.Arrays;

/**
 * A linear plant with multiplicative noise and a quadratic cost.
 *
 * @param cost C = [[Q, S], [S', R]], d x d, symmetric and positive semidefinite
 * @param delay for how many rounds an input waits among the states; see {@link InputDelay}
 */
public record Plant(int states, int inputs, double[] cost, Dynamics dynamics, int delay) {
    public Plant {
        if (states < 1 || inputs < 1 || cost.length != (states + inputs) * (states + inputs)) {
            throw new IllegalArgumentException("the cost must be d x d, with at least one state and one input");
        }
    }

    public Plant(int states, int inputs, double[] cost, Dynamics dynamics) {
        this(states, inputs, cost, dynamics, 0);
    }

    /** The states of x, without the inputs that wait. */
    public int ownStates() {
        return states - delay * inputs;
    }

    /** The root mean square of each entry of U(k), n x d. */
    public double[] rms() {
        double[] squares = new double[states * size()];
        for (double[] factor : dynamics.moments().factors()) {
            Arrays.setAll(squares, entry -> squares[entry] + factor[entry] * factor[entry]);
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    /** d = n + m. */
    public int size() {
        return states + inputs;
    }
}
