package qmesh.run;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qmesh.advice.LikelyCause;
import qmesh.algorithm.qfactor.RecordedNames;
import qmesh.engine.Progress;
import qmesh.engine.Snapshot;
import qmesh.metrics.Measure;
import qmesh.metrics.Scorer;
import qmesh.metrics.Status;
import qmesh.metrics.Summary;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.Scenario;

/** Makes one trial's result from its observed frames and its last snapshot, whichever engine has computed them. */
final class TrialMeter implements RunJournal {
    private final Scenario scenario;
    private final @Nullable Reference reference;
    private final Scorer scorer;
    private final int[] rounds;
    private final double[] errors;
    private final long[] bytes;
    private final Set<String> recordedNames = new HashSet<>();
    private final SortedMap<String, double[]> recordedCurves = new TreeMap<>();
    private final Map<String, Double> lastRecorded = new TreeMap<>();

    /** @param rounds {@link TrialCurve#rounds} of the scenario's length, which its trials can share */
    public TrialMeter(Scenario scenario, @Nullable Reference reference, int[] rounds) {
        this.scenario = scenario;
        this.reference = reference;
        this.rounds = rounds;
        scorer = new Scorer(scenario, reference);
        errors = new double[rounds.length];
        bytes = new long[rounds.length];
    }

    /**
     * @param round one of the curve's
     * @param frame all G_i(round) in sensor order; it is not kept
     * @param bytesSent since round 0
     */
    public void observe(int round, double[] frame, long bytesSent) {
        int point = Arrays.binarySearch(rounds, round);
        errors[point] = scorer.largestError(frame);
        bytes[point] = bytesSent;
    }

    /** Takes the means of what the algorithm recorded, after the curve's rounds in their order. */
    public void observeRecorded(int round, Map<String, Double> means) {
        RecordedNames.admit(recordedNames, means.keySet(), scenario.learning().algorithm());
        lastRecorded.putAll(means);
        means.forEach((name, mean) ->
                recordedCurves.computeIfAbsent(name, first -> unrecorded())[Arrays.binarySearch(rounds, round)] = mean);
    }

    private double[] unrecorded() {
        double[] curve = new double[rounds.length];
        Arrays.fill(curve, Double.NaN);
        return curve;
    }

    /** @param end at the last round, or at the round of the divergence, after which frames do not count */
    public TrialResult result(Status status, Snapshot end) {
        Summary summary = Summary.ofTrial(scenario, reference, status, end);
        boolean diverged = status == Status.DIVERGED;
        String message = reference == null
                ? "the plant has no stabilizing solution"
                : Finished.unsolved(scenario)
                        .or(() -> Finished.waiting(summary))
                        .orElse("");
        if (diverged) {
            message = "in round " + end.round() + "; likely cause: " + LikelyCause.of(scenario, summary);
        }
        TrialResult.Counts counts = new TrialResult.Counts(
                summary.messages().sent(),
                summary.messages().bytes(),
                summary.ownGains().checked(),
                summary.neverStarted() ? 0 : summary.ownGains().stabilizing());
        for (int point = rounds.length - 1; point >= 0 && rounds[point] >= end.round(); point--) {
            errors[point] = diverged && scorer.hasReference() ? Double.POSITIVE_INFINITY : Measure.ERROR.of(summary);
            bytes[point] = counts.bytes();
        }
        return new TrialResult(
                diverged ? TrialResult.Status.DIVERGED : TrialResult.Status.COMPLETED,
                TrialResult.MEASURES.stream()
                        .map(measure -> measure.of(summary))
                        .toList(),
                !diverged && !summary.neverStarted() && summary.estimate().stabilizing(),
                message,
                counts,
                new TrialCurve(scenario.run().rounds(), errors, bytes, recordedCurves),
                Map.copyOf(lastRecorded),
                List.copyOf(SilentMistakes.in(scenario, end.round())));
    }

    @Override
    public long nextObservation(int round) {
        int found = Arrays.binarySearch(rounds, round);
        int next = found < 0 ? -found - 1 : found + 1;
        return next < rounds.length ? rounds[next] : Long.MAX_VALUE;
    }

    @Override
    public void record(Progress progress) {
        for (int frame = 0; frame < progress.observed().length; frame++) {
            observe(progress.observed()[frame], progress.frames()[frame], progress.bytes()[frame]);
            observeRecorded(progress.observed()[frame], progress.recordedAt(progress.observed()[frame]));
        }
    }
}
