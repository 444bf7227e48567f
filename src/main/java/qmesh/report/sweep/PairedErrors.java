package qmesh.report.sweep;

import java.util.stream.DoubleStream;

/**
 * A cell's final errors against those of its baseline, seed for seed.
 *
 * @param pairs the seeds for which both cells have an error
 * @param wins the pairs in which the cell's error is the smaller
 * @param losses the pairs in which it is the larger
 * @param ratios the cell's error over the baseline's, in each pair
 */
public record PairedErrors(int pairs, int wins, int losses, Sample ratios) {
    /**
     * The errors of one cell.
     *
     * @param byTrial infinite for a trial that diverged, and NaN for one that failed or has not run
     */
    public record Seeded(long firstSeed, double[] byTrial) {
        double ofSeed(long seed) {
            long trial = seed - firstSeed;
            return trial >= 0 && trial < byTrial.length ? byTrial[(int) trial] : Double.NaN;
        }
    }

    /** The first varied key changes slowest, so the cells with its first value come first. */
    public static int baselineOf(int cell, int cells, int valuesOfFirstKey) {
        return cell % (cells / valuesOfFirstKey);
    }

    public static PairedErrors of(Seeded cell, Seeded baseline) {
        DoubleStream.Builder ratios = DoubleStream.builder();
        int pairs = 0;
        int wins = 0;
        int losses = 0;
        for (int trial = 0; trial < cell.byTrial().length; trial++) {
            double own = cell.byTrial()[trial];
            double other = baseline.ofSeed(cell.firstSeed() + trial);
            if (!Double.isNaN(own) && !Double.isNaN(other)) {
                // Two diverged trials are a tie, and so are two errors of zero.
                ratios.add(own == other ? 1 : own / other);
                pairs++;
                wins += own < other ? 1 : 0;
                losses += own > other ? 1 : 0;
            }
        }
        return new PairedErrors(pairs, wins, losses, new Sample(ratios.build().toArray()));
    }

    /** NaN without pairs. */
    public double winsShare() {
        return (double) wins / pairs;
    }

    /** The p-value of the exact two-sided sign test, which leaves out ties. */
    public double signTest() {
        int decided = wins + losses;
        double logMass = decided * StrictMath.log(0.5);
        double tail = StrictMath.exp(logMass);
        for (int k = 1; k <= Math.min(wins, losses); k++) {
            logMass += StrictMath.log((decided - k + 1.0) / k);
            tail += StrictMath.exp(logMass);
        }
        return Math.min(1, 2 * tail);
    }
}
