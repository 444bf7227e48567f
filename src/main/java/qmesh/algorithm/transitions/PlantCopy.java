package qmesh.algorithm.transitions;

import qmesh.algorithm.qfactor.QFactor;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/** Takes the sensors' copies of the plant through their rounds, one by one. An instance belongs to one thread. */
public final class PlantCopy {
    private final Experiment experiment;
    private final int n;
    private final int d;
    private final double[] bounds;
    private final long startKey;
    private final long excitationKey;
    private final KeyedRandom random = new KeyedRandom();

    public PlantCopy(Experiment experiment, long seed) {
        this.experiment = experiment;
        n = experiment.states();
        d = n + experiment.inputs();
        bounds = experiment.bounds();
        startKey = Purpose.ROLLOUT_START.key(seed);
        excitationKey = Purpose.EXCITATION.key(seed);
    }

    /**
     * Replaces a sensor's last transition by that of this round.
     *
     * @param y [x; u; x+], of which only x+ is read
     * @param dynamics the sensor's U(k)
     * @param estimate the sensor's G_i, for a gain that is learned
     */
    public void advance(double[] y, int sensor, int round, double[] dynamics, double[] estimate) {
        if (round % experiment.rollout() == 0 || hasEscaped(y)) {
            random.moveTo(KeyedRandom.child(startKey, round), sensor);
            for (int i = 0; i < n; i++) {
                y[i] = random.nextGaussian(0, experiment.start()[i]);
            }
        } else {
            System.arraycopy(y, d, y, 0, n);
        }
        double[] fixed = experiment.gain();
        double[] gain = fixed != null ? fixed : QFactor.gamma(estimate, n, d - n);
        random.moveTo(KeyedRandom.child(excitationKey, round), sensor);
        for (int i = n; i < d; i++) {
            y[i] = plusProducts(random.nextGaussian(0, experiment.exploration()[i - n]), gain, (i - n) * n, y, n);
        }
        for (int i = 0; i < n; i++) {
            y[d + i] = plusProducts(0, dynamics, i * d, y, d);
        }
        for (double[] direction : experiment.disturbance()) {
            double draw = random.nextGaussian(0, 1);
            for (int i = 0; i < n; i++) {
                y[d + i] += direction[i] * draw;
            }
        }
    }

    private boolean hasEscaped(double[] y) {
        for (int i = 0; i < n; i++) {
            if (!(Math.abs(y[d + i]) <= bounds[i])) {
                return true;
            }
        }
        return false;
    }

    private static double plusProducts(double first, double[] matrix, int row, double[] vector, int length) {
        double sum = first;
        for (int j = 0; j < length; j++) {
            sum += matrix[row + j] * vector[j];
        }
        return sum;
    }
}
