package qmesh.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import qmesh.metrics.Measure;
import qmesh.metrics.Status;
import qmesh.report.Page.Figure;
import qmesh.report.TracedNetwork.Sensor;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.store.Columns;
import qmesh.store.RunFolder;

/** The figures of the estimates over rounds: their norms, their errors and their spread. */
final class LearningFigures {
    static final String ERROR_AXIS = "relative error";

    /** The measures of each round that the figures of the errors and of the norms do not show. */
    static final List<Measure> PLOTTED_ALONE = Measure.Output.ROUNDS.measures().stream()
            .filter(measure -> !Set.of(Measure.ERROR, Measure.MEAN_ERROR, Measure.SMALLEST_NORM, Measure.LARGEST_NORM)
                    .contains(measure))
            .toList();

    private static final int MOST_BOLD_SENSORS = 8;

    private final RunView run;
    private final TracedCurves centralized;

    LearningFigures(RunView run) {
        this.run = run;
        centralized = run.read(RunFolder.CENTRALIZED);
    }

    Optional<Figure> norms() {
        Map<String, Curve> traced = run.read(RunFolder.NORMS).curves();
        Curve lowest = run.metrics.get(Measure.SMALLEST_NORM.column());
        Curve highest = run.metrics.get(Measure.LARGEST_NORM.column());
        double target = norm1(run.result.reference().g());
        double typical = target > 0 ? target : highest.isEmpty() ? 0 : Math.min(highest.y()[0], highest.last());
        double peak = traced.values().stream().mapToDouble(Curve::peak).reduce(highest.peak(), Math::max);
        Scale scale = peak > RunView.MOST_LINEAR_OVERSHOOT * typical ? Scale.LOG : Scale.LINEAR;
        Chart chart = run.overRounds(run.roundScale, "‖G" + Text.sub("i") + "(k)‖" + Text.sub("1"), scale);
        long sensors = run.result.sensors();
        boolean sampled = traced.size() < sensors;
        if (sampled) {
            chart.band("range of all " + Text.count(sensors), Palette.faded(Palette.GREY, 0.2), lowest, highest);
        }
        Curve followed = run.followedCurve(Columns.NORM);
        boolean liars = false;
        for (Map.Entry<String, Curve> column : traced.entrySet()) {
            Sensor sensor =
                    run.network.byIndex(column.getKey().matches("\\d{1,9}") ? Long.parseLong(column.getKey()) : -1);
            if (run.isFollowed(sensor)) {
                followed = column.getValue();
            } else if (!sensor.honest()) {
                liars = true;
                chart.line("Byzantine", Pen.solid(run.colour(sensor), 0.9), column.getValue());
            } else if (!sampled) {
                Pen thin = Pen.solid(run.colour(sensor), traced.size() <= MOST_BOLD_SENSORS ? 1.1 : 0.6);
                chart.line(run.followed.isPresent() ? "other sensors" : "sensors", thin, column.getValue());
            }
        }
        chart.line(run.followedLabel(), RunView.FOLLOWED, followed);
        // A fifth series would crowd the plot, so the liars take the place of the centralized run.
        chart.line("centralized", RunView.CENTRALIZED, liars ? Curve.EMPTY : centralized.get(Columns.NORM));
        chart.level("‖G*‖" + Text.sub("1"), RunView.OPTIMAL, target);
        String caption = "The norm of " + (sampled ? "the sensors’ estimates" : "each sensor’s estimate")
                + " (the largest column sum)" + (liars ? "." : ", beside the centralized run.");
        return run.figure("norms", chart, "The norms of the sensors' estimates", caption);
    }

    private Optional<Figure> error() {
        Chart chart = errors(run.overRounds(run.logRounds(), ERROR_AXIS, Scale.LOG), run.metrics, centralized);
        if (!run.is(Status.DIVERGED)) {
            chart.level("floor (final)", RunView.OPTIMAL, run.result.value(Measure.FLOOR));
        }
        String caption = "The error ‖G − G*‖<sub>F</sub> / ‖G*‖<sub>F</sub>. The centralized run is the same algorithm"
                + " on one sensor.";
        return run.figure("error", chart, "Error", caption);
    }

    /** The errors once more, on an axis that starts where the last fault ends. */
    Optional<Figure> recovery() {
        long end = run.lastEndOfFault();
        if (end == 0) {
            return Optional.empty();
        }
        long after = run.rounds - end;
        Scale scale = after < 10 ? Scale.COUNT : Scale.LOG_COUNT;
        Chart chart = errors(
                new Chart("rounds after round " + Text.count(end), scale, ERROR_AXIS, Scale.LOG)
                        .coverX(0, (double) after),
                TracedCurves.read(run.folder.resolve(RunFolder.METRICS), Columns.ROUND, scale, end, run.rounds),
                TracedCurves.read(run.folder.resolve(RunFolder.CENTRALIZED), Columns.ROUND, scale, end, run.rounds));
        return run.figure(
                "recovery", chart, "Recovery", "The errors after a fault ended in round " + Text.count(end) + ".");
    }

    private Chart errors(Chart chart, TracedCurves metrics, TracedCurves alone) {
        if (run.hasManySensors()) {
            chart.line("largest", RunView.LARGEST, metrics.get(Measure.ERROR.column()));
            chart.line("sensors’ mean", RunView.MEAN, metrics.get(Measure.MEAN_ERROR.column()));
        } else {
            chart.line("sensor", RunView.FOLLOWED, metrics.get(Measure.ERROR.column()));
        }
        return chart.line("centralized", RunView.CENTRALIZED, alone.get(Columns.ERROR));
    }

    /** The error, and then a figure for each of the {@link #PLOTTED_ALONE} measures. */
    List<Optional<Figure>> convergence() {
        return Stream.concat(Stream.of(error()), PLOTTED_ALONE.stream().map(this::alone))
                .toList();
    }

    private Optional<Figure> alone(Measure measure) {
        if (measure == Measure.DISAGREEMENT && !run.hasManySensors()) {
            return Optional.empty();
        }
        Curve curve = run.metrics.get(measure.column());
        Chart chart = run.overRounds(
                        run.logRounds(), measure.label(), curve.isEverPositive() ? Scale.LOG : Scale.LINEAR)
                .line(measure.label(), Pen.solid(Palette.GREY), curve);
        boolean gaps = curve.isEverPositive() && Arrays.stream(curve.y()).anyMatch(value -> value == 0);
        String caption = "The " + measure.label() + ": " + measure.definition() + "."
                + (gaps ? " Where the line has a gap, it is zero." : "");
        return run.figure(fileName(measure), chart, "The " + measure.label(), caption);
    }

    static String fileName(Measure measure) {
        return measure.column().replace('_', '-');
    }

    /** The largest column sum, or NaN if the matrix is empty. */
    private static double norm1(double[][] matrix) {
        double largest = matrix.length == 0 ? Double.NaN : 0;
        for (int column = 0; matrix.length > 0 && column < matrix[0].length; column++) {
            double sum = 0;
            for (double[] row : matrix) {
                sum += Math.abs(row[column]);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
