package qmesh.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The table of measures. Files, events, the terminal, reports and sweeps take their names and values from here.
 * Entries stand in the order of their columns; a value that does not exist is NaN.
 */
public enum Measure {
    ERROR(
            new Names("error", "error", "error"),
            "the largest ‖Gᵢ − G*‖ / ‖G*‖ of any honest sensor",
            Formula.eachRound(Score::error),
            Output.ROUNDS,
            Output.EVENTS,
            Output.RESULT,
            Output.TRIALS),
    AVERAGED_ERROR(
            new Names("averagedError", "averaged_error", "averaged error"),
            "the error of the sensors’ running means",
            Formula.atEnd(Summary::averagedError),
            Output.RESULT,
            Output.TRIALS),
    DISAGREEMENT(
            new Names("disagreement", "disagreement", "disagreement"),
            "the largest ‖Gᵢ − mean‖ / ‖mean‖ of any honest sensor",
            Formula.eachRound(Score::disagreement),
            Output.ROUNDS,
            Output.EVENTS,
            Output.RESULT,
            Output.TRIALS),
    MEAN_ERROR(
            new Names("meanError", "mean_error", "error of the mean"),
            "‖mean − G*‖ / ‖G*‖ for the mean of the honest sensors’ estimates",
            Formula.eachRound(Score::meanError),
            Output.ROUNDS),
    SMALLEST_NORM(
            new Names("norm1Min", "norm1_min", "smallest norm"),
            "the smallest ‖Gᵢ‖₁ of any honest sensor",
            Formula.eachRound(Score::smallestNorm),
            Output.ROUNDS),
    LARGEST_NORM(
            new Names("norm1Max", "norm1_max", "largest norm"),
            "the largest ‖Gᵢ‖₁ of any honest sensor",
            Formula.eachRound(Score::largestNorm),
            Output.ROUNDS),
    COST_GAP(
            new Names("costGap", "cost_gap", "cost gap"),
            "how much more the gain of the mean estimate costs than the optimal gain",
            Formula.atEnd(summary -> summary.status() == Status.DIVERGED
                    ? Double.NaN
                    : summary.estimate().costGap()),
            Output.TRIALS),
    FLOOR(
            new Names("floorError", "floor_error", "floor"),
            "the error of an exact solution from the same samples",
            Formula.diagnosed(Diagnosis::floorError),
            Output.RESULT),
    OWN_COST_GAP(
            new Names("ownCostGap", "own_cost_gap", "own cost gap"),
            "under a spread, the mean over the honest sensors of the cost gap of each one’s own gain on its own plant",
            Formula.atEnd(summary -> summary.status() == Status.DIVERGED
                            && !Double.isNaN(summary.ownGains().meanCostGap())
                    ? Double.POSITIVE_INFINITY
                    : summary.ownGains().meanCostGap()),
            Output.TRIALS);

    /** Where measures are published. */
    public enum Output {
        /** A column of metrics.csv, and a curve in the report. */
        ROUNDS,
        /** A field of the events "round" and "run.finished". */
        EVENTS,
        /** A field of result.json, a line of the terminal's summary and a number at the top of the report. */
        RESULT,
        /** A column of trials.csv, with its statistics in summary.csv and a figure in the sweep's report. */
        TRIALS;

        public List<Measure> measures() {
            return Arrays.stream(Measure.values())
                    .filter(measure -> measure.outputs.contains(this))
                    .toList();
        }
    }

    private record Names(String field, String column, String label) {}

    /** A measure is known in each round, at the end of any run, or only once a run with a folder is diagnosed. */
    private record Formula(
            @Nullable ToDoubleFunction<Score> ofRound,
            @Nullable ToDoubleFunction<Summary> ofRun,
            @Nullable ToDoubleFunction<Diagnosis> ofDiagnosis) {
        static Formula eachRound(ToDoubleFunction<Score> value) {
            return new Formula(value, summary -> value.applyAsDouble(summary.score()), null);
        }

        static Formula atEnd(ToDoubleFunction<Summary> value) {
            return new Formula(null, value, null);
        }

        static Formula diagnosed(ToDoubleFunction<Diagnosis> value) {
            return new Formula(null, null, value);
        }
    }

    private final Names names;
    private final String definition;
    private final Formula formula;
    private final Set<Output> outputs;

    Measure(Names names, String definition, Formula formula, Output... outputs) {
        this.names = names;
        this.definition = definition;
        this.formula = formula;
        this.outputs = Set.of(outputs);
    }

    /** Its name in JSON. */
    public String field() {
        return names.field();
    }

    /** Its name in CSV. */
    public String column() {
        return names.column();
    }

    /** Its name for people, in lower case. */
    public String label() {
        return names.label();
    }

    /** A phrase for captions. A norm without an index is Frobenius's. */
    public String definition() {
        return definition;
    }

    /** Its value in one round. */
    public double of(Score score) {
        return apply(formula.ofRound(), score);
    }

    /** Its value at the end of a run. */
    public double of(Summary summary) {
        return apply(formula.ofRun(), summary);
    }

    /** Its value at the end of a run that has been diagnosed. */
    public double of(Summary summary, Diagnosis diagnosis) {
        return needsDiagnosis() ? apply(formula.ofDiagnosis(), diagnosis) : of(summary);
    }

    /** Whether it costs too much to work out for each trial of a sweep. */
    public boolean needsDiagnosis() {
        return formula.ofDiagnosis() != null;
    }

    private <T> double apply(@Nullable ToDoubleFunction<T> value, T source) {
        if (value == null) {
            throw new IllegalStateException(this + " has an output that its formula cannot serve");
        }
        return value.applyAsDouble(source);
    }

    /** Whether a run repeats a stored value, if there is one, up to the round-off between kinds of processor. */
    public boolean agrees(double stored, Summary again) {
        double tolerance = 1e-6;
        return !Double.isFinite(stored) || Math.abs(of(again) - stored) <= tolerance * (tolerance + Math.abs(stored));
    }
}
