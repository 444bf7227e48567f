package qmesh.store.result;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qmesh.metrics.Measure;
import qmesh.metrics.Messages;
import qmesh.metrics.Status;
import qmesh.store.EndedRun;
import qmesh.store.Formats;
import qmesh.store.JsonValue;
import qmesh.store.RunFolder;
import qmesh.store.UnfinishedRun;

/**
 * A run's result.json, in the current format. Apart from the writer and {@link Formats}, only this file spells its keys. A
 * number that the run lacks is NaN, and a list is empty.
 *
 * @param status null while the run has no result
 * @param rounds the number of rounds done
 * @param advice null if the run was not diagnosed
 * @param neverStarted whether all honest sensors were still waiting for enough transitions
 * @param finding the advice without its flags; empty in a result of an earlier release
 * @param flags those of the remedy, or empty
 * @param ownGains null if the sensors' own gains were not checked
 * @param fitted null unless the run had a log
 * @param estimate the controller of the honest sensors' mean
 * @param averaged the controller of their running means
 * @param averagedAfter the round after which the running means began
 * @param cause the likely cause if the run diverged, else empty
 */
public record RunResult(
        @Nullable Status status,
        long rounds,
        long plannedRounds,
        long sensors,
        long links,
        String topology,
        String algorithm,
        String seed,
        String engine,
        Map<Measure, Double> measures,
        @Nullable List<String> advice,
        String finding,
        String flags,
        boolean neverStarted,
        @Nullable CheckedGains ownGains,
        Solution reference,
        @Nullable LogModel fitted,
        Solution estimate,
        Solution averaged,
        long averagedAfter,
        Messages messages,
        List<FaultSpan> faults,
        List<String> warnings,
        String cause) {

    /** A matrix G with its gain K, and what that gain does to the plant. */
    public record Solution(double[][] g, double[][] k, double spectralRadius, boolean stabilizing, double costGap) {
        static Solution of(JsonValue json) {
            return new Solution(
                    json.matrix("G"),
                    json.matrix("K"),
                    json.number("spectralRadius"),
                    json.is("stabilizing"),
                    json.number("costGap"));
        }

        /** False for the reference of a plant that has none, and for running means that had not begun. */
        public boolean exists() {
            return k.length > 0;
        }
    }

    /** The stored form of {@link qmesh.metrics.OwnGains}, which has the worst sensor's id in place of its index. */
    public record CheckedGains(
            long honest, long checked, long stabilizing, String worstSensor, double worstCostGap, double worstRadius) {
        static CheckedGains of(JsonValue json) {
            return new CheckedGains(
                    json.count("honest"),
                    json.count("checked"),
                    json.count("stabilizing"),
                    json.text("worstSensor"),
                    json.number("worstCostGap"),
                    json.number("worstSpectralRadius"));
        }
    }

    /**
     * A rule such as {@code links.0}, which applies from round {@code from} to the one before {@code until}.
     *
     * @param hit the ids of the first of the {@code hitCount} sensors that it singles out
     */
    public record FaultSpan(String rule, String type, long from, long until, List<String> hit, long hitCount) {
        static FaultSpan of(JsonValue json) {
            return new FaultSpan(
                    json.text("rule"),
                    json.text("type"),
                    json.count("from"),
                    json.count("until"),
                    json.texts("hit"),
                    json.count("hitCount"));
        }
    }

    /** @throws qmesh.input.InputException if the file is missing or damaged */
    public static RunResult read(Path folder) {
        return of(Formats.readResult(folder));
    }

    /** Empty if the file is missing or damaged. */
    public static Optional<RunResult> readIfWhole(Path folder) {
        return EndedRun.hasResult(folder) ? Optional.of(read(folder)) : Optional.empty();
    }

    /** What is known of a run that is still going, or was killed. It is empty if no round is logged. */
    public static Optional<RunResult> readSoFar(Path folder) {
        long rounds = UnfinishedRun.loggedRounds(folder);
        return rounds < 0 ? Optional.empty() : Optional.of(of(Formats.readOpening(folder, rounds)));
    }

    private static RunResult of(JsonValue json) {
        return new RunResult(
                Arrays.stream(Status.values())
                        .filter(status -> status.word().equals(json.text("status")))
                        .findFirst()
                        .orElse(null),
                json.count("rounds"),
                json.count("plannedRounds"),
                json.count("sensors"),
                json.count("links"),
                json.text("topology"),
                json.text("algorithm"),
                json.text("seed"),
                json.text("engine"),
                Measure.Output.RESULT.measures().stream()
                        .collect(Collectors.toMap(Function.identity(), measure -> json.number(measure.field()))),
                json.has("advice") ? json.texts("advice") : null,
                json.text("finding"),
                json.get("remedy").text("flags"),
                json.is("neverStarted"),
                json.has("ownGains") ? CheckedGains.of(json.get("ownGains")) : null,
                Solution.of(json.get("reference")),
                LogModel.in(json),
                Solution.of(json.get("estimate")),
                Solution.of(json.get("averaged")),
                json.get("averaged").count("after"),
                messages(json.get("messages")),
                json.list("faults").stream().map(FaultSpan::of).toList(),
                json.texts("warnings"),
                json.text("cause"));
    }

    private static Messages messages(JsonValue json) {
        return new Messages(
                json.count("sent"),
                json.count("duplicated"),
                json.count("delivered"),
                json.count("dropped"),
                json.count("inFlight"),
                json.count("bytes"));
    }

    /** The final value of a measure that has the output {@code RESULT}. */
    public double value(Measure measure) {
        Double value = measures.get(measure);
        if (value == null) {
            throw new IllegalArgumentException(measure + " is not a field of " + RunFolder.RESULT);
        }
        return value;
    }

    /** The advice to show. In earlier releases, that of a diverged run only repeated its {@link #cause}. */
    public List<String> shownAdvice() {
        return advice == null || (status == Status.DIVERGED && finding.isEmpty()) ? List.of() : advice;
    }
}
