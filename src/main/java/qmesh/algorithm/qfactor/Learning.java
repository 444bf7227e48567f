package qmesh.algorithm.qfactor;

import java.util.function.IntFunction;

/**
 * Everything that fixes the sensors' update, apart from the graph and the noise.
 *
 * @param cost C, d x d and row-major
 * @param weights L_i by sensor; equal weights may share one object
 * @param starts a new array with G_i(0), by sensor
 * @param safeguard whether Pi(G_i) is symmetrized and its negative eigenvalues are set to zero
 * @param stepCap the most that alpha(k) may be; infinite without the safeguard
 * @param holdMissing whether a neighbour that is not heard counts with its last value
 * @param trim the F of {@code trimmed:F}; 0 for the mean
 * @param symmetric whether C and all starts are symmetric and all L_i are multiples of I, so that only a fault that
 *     changes a message can make an estimate lose its symmetry
 */
public record Learning(
        ChosenAlgorithm algorithm,
        double[] cost,
        Magnitudes magnitudes,
        LearningWeights weights,
        IntFunction<double[]> starts,
        Schedule step,
        Schedule gain,
        boolean safeguard,
        double stepCap,
        boolean holdMissing,
        int trim,
        boolean symmetric) {

    public int states() {
        return algorithm.task().states();
    }

    public int inputs() {
        return algorithm.task().inputs();
    }

    public int dimension() {
        return algorithm.task().dimension();
    }

    /** The number of entries of an estimate. */
    public int entries() {
        return dimension() * dimension();
    }

    public double alpha(int round) {
        return Math.min(step.at(round), stepCap);
    }

    public double beta(int round) {
        return gain.at(round);
    }

    /** The same steps and safeguard for one sensor with L = I. */
    public Learning centralized(double[] start) {
        return new Learning(
                algorithm.centralized(),
                cost,
                magnitudes,
                LearningWeights.identity(dimension()),
                Starts.allAt(start),
                step,
                gain,
                safeguard,
                stepCap,
                false,
                0,
                symmetric);
    }

    public Learning withSeed(long seed) {
        return new Learning(
                algorithm,
                cost,
                magnitudes,
                weights,
                Starts.withSeed(starts, seed),
                step,
                gain,
                safeguard,
                stepCap,
                holdMissing,
                trim,
                symmetric);
    }
}
