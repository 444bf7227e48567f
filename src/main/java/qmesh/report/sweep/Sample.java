package qmesh.report.sweep;

import java.util.Arrays;
import qmesh.store.SweepFolder.Statistic;

/** Statistics of non-negative values, among which infinity is the worst. All are NaN if there is none, or one is NaN. */
public final class Sample {
    private static final double TAIL = 0.025;

    private final double[] sorted;

    public Sample(double[] values) {
        double[] all = values.clone();
        Arrays.sort(all);
        sorted = all.length > 0 && !Double.isNaN(all[all.length - 1]) ? all : new double[] {Double.NaN};
    }

    /** The median's interval is its distribution-free 95% confidence interval, or the range of under 6 values. */
    public double get(Statistic statistic) {
        return switch (statistic) {
            case MEDIAN -> quantile(0.5);
            case MEDIAN_LOW -> sorted[outside()];
            case MEDIAN_HIGH -> sorted[sorted.length - 1 - outside()];
            case Q25 -> quantile(0.25);
            case Q75 -> quantile(0.75);
            case RMS -> rootMeanSquare(sorted.length);
            case RMS_WITHOUT_LARGEST -> rootMeanSquare(sorted.length - 1);
        };
    }

    /** Interpolated linearly, as NumPy and R do by default. */
    private double quantile(double share) {
        double place = share * (sorted.length - 1);
        double below = sorted[(int) Math.floor(place)];
        double above = sorted[(int) Math.ceil(place)];
        return below == above ? below : below + (place - Math.floor(place)) * (above - below);
    }

    private double rootMeanSquare(int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += sorted[i] * sorted[i];
        }
        return Math.sqrt(sum / count);
    }

    /** The most values that can be left out at each end: the largest k with P(Binomial(n, 1/2) <= k) <= TAIL, or 0. */
    private int outside() {
        int n = sorted.length;
        double logMass = n * StrictMath.log(0.5);
        double tail = StrictMath.exp(logMass);
        int k = 0;
        while (tail <= TAIL) {
            k++;
            logMass += StrictMath.log((n - k + 1.0) / k);
            tail += StrictMath.exp(logMass);
        }
        return Math.max(0, k - 1);
    }
}
