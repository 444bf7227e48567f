package qmesh.engine.sensor;

import java.util.Arrays;

/**
 * Consecutive rounds as the coordinator hands them out: their steps, their noise, and which estimates it wants to see.
 * Round k takes G(k) to G(k+1).
 *
 * @param until the first round that is not among them
 * @param observed ascending values of k in (from, until] for which G(k) is to be reported
 * @param mayEndRun whether the run can end after these rounds, and then logs the last of them too
 */
public record Rounds(
        int from, int until, double[] alphas, double[] betas, Noise noise, int[] observed, boolean mayEndRun) {
    /** Stands for the round of divergence of a run that has not diverged. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** The realizations U(k), and no way to ask for their law. */
    @FunctionalInterface
    public interface Noise {
        /** Returns U(k) for a sensor, either in {@code scratch} or in an array that must not be changed. */
        double[] at(int sensor, int round, double[] scratch);
    }

    /** Noise that is made from a row a round, the same for all sensors. Workers are sent the rows. */
    public record SharedNoise(double[][] rows, Noise realized) implements Noise {
        @Override
        public double[] at(int sensor, int round, double[] scratch) {
            return realized.at(sensor, round, scratch);
        }
    }

    public Rounds(int from, int until, double[] alphas, double[] betas, Noise noise, int[] observed) {
        this(from, until, alphas, betas, noise, observed, false);
    }

    /** Whether anyone will read what an algorithm records in this round. */
    public boolean keepsRecorded(int round) {
        return (mayEndRun && round + 1 == until) || frame(round + 1) >= 0;
    }

    public double alpha(int round) {
        return alphas[round - from];
    }

    public double beta(int round) {
        return betas[round - from];
    }

    /** The place of G(k) among the observed estimates, or a negative number. */
    public int frame(int k) {
        return Arrays.binarySearch(observed, k);
    }
}
