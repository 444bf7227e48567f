package qmesh.run;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qmesh.metrics.Measure;

/**
 * What a trial of a sweep ended with, as plain data.
 *
 * @param values one for each of {@link #MEASURES}; NaN for a number that does not exist
 * @param stabilizing whether the gain of the mean estimate is
 * @param message why it failed or diverged, else empty
 * @param counts null if it failed, or was stored in format 1
 * @param curve null likewise, and once it has been put away on the disk
 * @param recorded the last value on its curve of each name that the algorithm recorded
 * @param warnings of the mistakes that users' code was seen to make
 */
public record TrialResult(
        Status status,
        List<Double> values,
        boolean stabilizing,
        String message,
        @Nullable Counts counts,
        @Nullable TrialCurve curve,
        Map<String, Double> recorded,
        List<String> warnings) {
    public static final List<Measure> MEASURES = Measure.Output.TRIALS.measures();

    public enum Status {
        COMPLETED,
        DIVERGED,
        FAILED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * @param sent messages
     * @param checkedSensors the honest sensors whose own gain was assessed
     */
    public record Counts(long sent, long bytes, int checkedSensors, int stabilizingSensors) {}

    /** The result of an algorithm that records nothing. */
    public TrialResult(
            Status status,
            List<Double> values,
            boolean stabilizing,
            String message,
            @Nullable Counts counts,
            @Nullable TrialCurve curve) {
        this(status, values, stabilizing, message, counts, curve, Map.of(), List.of());
    }

    public static TrialResult failed(String message) {
        return new TrialResult(
                Status.FAILED, Collections.nCopies(MEASURES.size(), Double.NaN), false, message, null, null);
    }

    public double value(Measure measure) {
        return values.get(MEASURES.indexOf(measure));
    }

    public TrialResult withoutCurve() {
        return new TrialResult(status, values, stabilizing, message, counts, null, recorded, warnings);
    }
}
