package qmesh.plant;

import qmesh.linalg.DenseMatrix;

/**
 * Rewrites x(k+1) = A(k) x(k) + B(k) u(k-D) as a plant without delay, whose state [x(k); u(k-D); ...; u(k-1)] holds the
 * inputs that are on their way. With D = 0 nothing changes.
 *
 * @param states those of x alone
 */
public record InputDelay(int states, int inputs, int rounds) {
    /** The size of the new state. */
    public int allStates() {
        return states + rounds * inputs;
    }

    /** The new [A B], from the n x d one: its rows, and below them each waiting input moves up one place. */
    public double[] matrix(double[] undelayed) {
        double[] delayed = term(undelayed);
        for (int row = states; row < allStates(); row++) {
            delayed[row * size() + row + inputs] = 1;
        }
        return delayed;
    }

    /** A noise term acts on the rows of x alone. */
    public double[] term(double[] undelayed) {
        double[] delayed = new double[allStates() * size()];
        for (int row = 0; row < states; row++) {
            System.arraycopy(undelayed, row * (states + inputs), delayed, row * size(), states + inputs);
        }
        return delayed;
    }

    /** An input is paid for once, when it is chosen. */
    public double[] cost(double[] undelayed) {
        DenseMatrix cost = new DenseMatrix(states + inputs, states + inputs, undelayed);
        return DenseMatrix.of(
                        size(), size(), (i, j) -> isWaiting(i) || isWaiting(j) ? 0 : cost.at(original(i), original(j)))
                .data();
    }

    private int size() {
        return allStates() + inputs;
    }

    private boolean isWaiting(int variable) {
        return variable >= states && variable < allStates();
    }

    private int original(int variable) {
        return variable < states ? variable : variable - rounds * inputs;
    }
}
