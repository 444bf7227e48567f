package qmesh.metrics;

import java.util.Arrays;
import java.util.stream.IntStream;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.plant.Plant;

/**
 * The gains Gamma(G_i) that the honest sensors would apply themselves. None of them holds the mean, whose gain may
 * stabilize the plant while theirs do not. Each is judged on the sensor's own plant.
 *
 * @param honest the number of honest sensors
 * @param checked all of them or, past {@link #mostChecked}, those farthest from the mean
 * @param worstSensor the index of the one whose gain costs most or, of those that do not stabilize, has the largest
 *     spectral radius
 * @param worstCostGap infinite if its gain does not stabilize; NaN without a reference
 * @param worstRadius NaN if its gain stabilizes, or is not finite
 * @param meanCostGap under a spread, the mean gap of the checked sensors whose plants have an optimum; else NaN
 */
public record OwnGains(
        int honest,
        int checked,
        int stabilizing,
        int worstSensor,
        double worstCostGap,
        double worstRadius,
        double meanCostGap) {
    private static final double WORK = 1e9;
    private static final int FEWEST_CHECKED = 8;

    /**
     * A spectral radius is slow to compute, so only this many unstable gains are ranked: those of the sensors farthest
     * from the mean.
     */
    private static final int MOST_RANKED = 256;

    /** The most sensors that are checked where G is d x d. */
    public static int mostChecked(int d) {
        return (int) Math.max(FEWEST_CHECKED, WORK / StrictMath.pow(d, 5));
    }

    public static OwnGains of(Scorer scorer, double[] frame) {
        OwnPlants judge = scorer.ownPlants();
        Plant plant = judge.plant(OwnPlants.COMMON);
        int[] honest = scorer.honestSensors();
        int[] checked = scorer.farthestFromMean(frame, honest, mostChecked(plant.size()));
        double[] costs = new double[checked.length];
        Arrays.setAll(costs, i -> judge.cost(checked[i], gain(plant, scorer, frame, checked[i])));
        int[] unstable = IntStream.range(0, checked.length)
                .filter(i -> costs[i] == Double.POSITIVE_INFINITY)
                .map(i -> checked[i])
                .toArray();
        double[] gaps = new double[checked.length];
        Arrays.setAll(gaps, i -> judge.gap(checked[i], costs[i]));
        // On different plants, only the gaps can be compared.
        double[] knownGaps =
                Arrays.stream(gaps).map(gap -> Double.isNaN(gap) ? -1 : gap).toArray();
        int dearest = largest(judge.differ() ? knownGaps : costs);
        double meanGap = judge.differ()
                ? Arrays.stream(knownGaps).filter(gap -> gap >= 0).average().orElse(Double.NaN)
                : Double.NaN;
        int stabilizing = checked.length - unstable.length;
        if (unstable.length == 0) {
            return new OwnGains(
                    honest.length, checked.length, stabilizing, checked[dearest], gaps[dearest], Double.NaN, meanGap);
        }
        int[] ranked = scorer.farthestFromMean(frame, unstable, MOST_RANKED);
        double[] radii = Arrays.stream(ranked)
                .mapToDouble(sensor -> judge.radius(sensor, gain(plant, scorer, frame, sensor)))
                .toArray();
        int worst = largest(radii);
        double gap = judge.gap(ranked[worst], Double.POSITIVE_INFINITY);
        return new OwnGains(honest.length, checked.length, stabilizing, ranked[worst], gap, radii[worst], meanGap);
    }

    public boolean allStabilize() {
        return stabilizing == checked;
    }

    private static double[] gain(Plant plant, Scorer scorer, double[] frame, int sensor) {
        return QFactor.gamma(scorer.estimate(frame, sensor), plant.states(), plant.inputs());
    }

    /** The place of the first largest value, NaN being larger than any number. */
    private static int largest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            largest = Double.compare(values[i], values[largest]) > 0 ? i : largest;
        }
        return largest;
    }
}
