package qmesh.sweep;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import qmesh.metrics.Measure;
import qmesh.report.sweep.Sample;
import qmesh.run.TrialResult;
import qmesh.run.TrialResult.Counts;
import qmesh.run.TrialResult.Status;

/** The finished trials of one cell. A diverged trial counts as infinite and as not stabilizing; a failed one has no numbers. */
record CellSummary(List<TrialResult> results) {
    Sample sample(Measure measure) {
        return new Sample(results.stream()
                .filter(result -> result.status() != Status.FAILED)
                .mapToDouble(result -> unbounded(result, measure) ? Double.POSITIVE_INFINITY : result.value(measure))
                .toArray());
    }

    Sample sample(ToLongFunction<Counts> count) {
        return new Sample(results.stream()
                .map(TrialResult::counts)
                .filter(Objects::nonNull)
                .mapToDouble(count::applyAsLong)
                .toArray());
    }

    /** NaN for a failed trial. */
    static double error(TrialResult result) {
        return unbounded(result, Measure.ERROR) ? Double.POSITIVE_INFINITY : result.value(Measure.ERROR);
    }

    private static boolean unbounded(TrialResult result, Measure measure) {
        boolean hasReference = !Double.isNaN(result.value(Measure.ERROR));
        return result.status() == Status.DIVERGED
                || (measure == Measure.COST_GAP && hasReference && !result.stabilizing());
    }

    /** False if some trial was stored in format 1, which has neither counts nor curves. */
    boolean isDetailed() {
        return results.stream().allMatch(result -> result.status() == Status.FAILED || result.counts() != null);
    }

    double divergedShare() {
        return share(result -> result.status() == Status.DIVERGED);
    }

    double failedShare() {
        return share(result -> result.status() == Status.FAILED);
    }

    double notStabilizingShare() {
        return share(result -> result.status() != Status.FAILED && !result.stabilizing());
    }

    /** Of the trials in which the own gain of some sensor does not stabilize. */
    double ownNotStabilizingShare() {
        return share(result -> {
            Counts counts = result.counts();
            return result.status() == Status.DIVERGED
                    || (counts != null && counts.stabilizingSensors() < counts.checkedSensors());
        });
    }

    private double share(Predicate<TrialResult> test) {
        return (double) results.stream().filter(test).count() / results.size();
    }
}
