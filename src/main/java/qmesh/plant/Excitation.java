package qmesh.plant;

import java.util.OptionalInt;
import qmesh.algorithm.transitions.Experiment;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Entries;

/** Tells before a run whether an experiment moves every state, from the second moments of [x; u] along a rollout. */
public final class Excitation {
    /** This lies far below the 1e-9 at which sensors wait, so that no experiment from which they could learn is refused. */
    private static final double SINGULAR = 1e-13;

    private Excitation() {}

    /** The first state that stays zero, or a combination of the states before it. Every input must be explored. */
    public static OptionalInt firstIdleState(Plant plant, Experiment experiment) {
        int n = plant.states();
        int d = plant.size();
        double[] fixed = experiment.gain();
        DenseMatrix feedback =
                DenseMatrix.feedback(new DenseMatrix(d - n, n, fixed == null ? new double[(d - n) * n] : fixed));
        DenseMatrix exploration = DenseMatrix.of(
                d, d, (a, b) -> a == b && a >= n ? square(experiment.exploration()[a - n]) : 0);
        DenseMatrix disturbance = DenseMatrix.zero(n, n);
        for (double[] direction : experiment.disturbance()) {
            disturbance = disturbance.plus(DenseMatrix.of(n, n, (i, j) -> direction[i] * direction[j]));
        }
        DenseMatrix state =
                DenseMatrix.of(n, n, (i, j) -> i == j ? square(experiment.start()[i]) : 0);
        DenseMatrix sum = state;
        // What n steps do not reach, no later step does.
        for (int step = 1;
                step < Math.min(experiment.rollout(), n + 1)
                        && firstDependent(sum).isPresent();
                step++) {
            DenseMatrix both = state.between(feedback.transposed()).plus(exploration);
            state = disturbance;
            for (double[] factor : plant.dynamics().moments().factors()) {
                state = state.plus(both.between(new DenseMatrix(n, d, factor).transposed()));
            }
            sum = sum.plus(state);
        }
        return sum.finite() ? firstDependent(sum) : OptionalInt.empty();
    }

    private static OptionalInt firstDependent(DenseMatrix moments) {
        double[][] rest = new double[moments.rows()][];
        for (int i = 0; i < rest.length; i++) {
            int row = i;
            rest[i] = DenseMatrix.of(1, rest.length, (none, j) -> moments.at(row, j))
                    .data();
            for (int j = 0; j < i; j++) {
                Entries.addTo(rest[i], -rest[i][j] / rest[j][j], rest[j]);
            }
            if (!(rest[i][i] > SINGULAR * moments.at(i, i))) {
                return OptionalInt.of(i);
            }
        }
        return OptionalInt.empty();
    }

    private static double square(double value) {
        return value * value;
    }
}
