package qmesh.advice;

import java.util.Arrays;
import java.util.Locale;
import qmesh.linalg.Entries;
import qmesh.linalg.Equilibration;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.Scenario;
import qmesh.scenario.settings.Scalars;

/**
 * How well a run or a rerun ended.
 *
 * @param balancedError the mean's error in units that make the diagonal of G* 1; 0 for a well-scaled plant
 * @param lateError the root mean square of the error near the end, so that a lucky last round is no remedy
 * @param costGap the worst sensor's; infinite if its gain does not stabilize
 */
record Outcome(Status status, double error, double balancedError, double lateError, double costGap) {
    /** A run that misses by more than this is always told why. */
    static final double FAR = 0.3;

    /** A cost gap of 10% is as bad as an error of {@link #FAR}. */
    private static final double ERROR_PER_GAP = 3;

    /** Smaller errors are round-off, whose digits differ between machines. */
    private static final double ROUND_OFF = 1e-9;

    static Outcome of(Scenario scenario, Summary summary, double lateError) {
        Reference reference = summary.reference();
        boolean stabilizing = summary.ownGains().allStabilize() && !summary.neverStarted();
        double gap = summary.ownGains().worstCostGap();
        return new Outcome(
                summary.status(),
                summary.score().error(),
                reference == null || scenario.learning().magnitudes().wellScaled()
                        ? 0
                        : balancedError(
                                summary.estimate().g(),
                                reference.g(),
                                scenario.learning().dimension()),
                lateError,
                !stabilizing ? Double.POSITIVE_INFINITY : Double.isNaN(gap) ? 0 : gap);
    }

    private static double balancedError(double[] estimate, double[] optimum, int d) {
        double[] weights = new double[d];
        Arrays.setAll(weights, j -> optimum[j * d + j] > 0 ? 1 / Math.sqrt(optimum[j * d + j]) : 0);
        double[] difference = estimate.clone();
        Entries.addTo(difference, -1, optimum);
        double[] target = optimum.clone();
        Equilibration.apply(difference, weights);
        Equilibration.apply(target, weights);
        return Math.sqrt(Entries.dot(difference, difference) / Entries.dot(target, target));
    }

    boolean stabilizing() {
        return status == Status.COMPLETED && costGap < Double.POSITIVE_INFINITY;
    }

    /** How far the estimates are off, by whichever error is largest. */
    double distance() {
        double distance = Math.max(Math.max(error, balancedError), Math.max(lateError, ROUND_OFF));
        return status == Status.COMPLETED && !Double.isNaN(distance) ? distance : Double.POSITIVE_INFINITY;
    }

    /** One number by which to rank outcomes: the distance, unless the gains are worse than that. */
    double miss() {
        return Math.max(distance(), ERROR_PER_GAP * Math.min(1, costGap));
    }

    /** Whether this is a usable result, and at most half as far off as the other. */
    boolean isMuchBetterThan(Outcome other) {
        return miss() < 1 && miss() <= other.miss() / 2;
    }

    /** Such as "the error is 0.05". */
    String clause() {
        if (status != Status.COMPLETED) {
            return "the run diverges";
        }
        return "the error is " + number(error)
                + (balancedError > Math.max(2 * error, ROUND_OFF)
                        ? " (" + number(balancedError) + " in units that make all states and inputs count alike)"
                        : "");
    }

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "infinite";
        }
        if (value < ROUND_OFF) {
            return "below 1e-9";
        }
        return value >= 1e-5 && value < 1e4
                ? Scalars.brief(value, value < 1 ? 2 : 3)
                : String.format(Locale.ROOT, "%.1e", value);
    }
}
