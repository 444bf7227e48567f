package qmesh.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.store.RecordedColumns;

/** A figure for each value that a run's algorithm recorded, and what a sweep's figures of them do alike. */
public final class RecordedFigures {
    public static final String HEADING = "Recorded by the algorithm";

    private static final int LONGEST_LABEL = 40;

    /** Positive values that differ by more than this factor get a logarithmic axis. */
    private static final double WIDEST_LINEAR_RANGE = 100;

    private RecordedFigures() {}

    static List<Optional<Figure>> of(RunView run) {
        List<String> names = RecordedColumns.namesAmong(run.metrics.curves().keySet());
        List<String> files = fileNames(names);
        List<Optional<Figure>> figures = new ArrayList<>();
        for (String name : names) {
            Curve curve = run.metrics.get(RecordedColumns.column(name));
            Chart chart = run.overRounds(run.roundScale, label(name), scaleFor(List.of(curve)));
            draw(chart, "mean", 0, Pen.solid(Palette.BLUE), curve);
            String caption =
                    "The value “" + Text.escape(name) + "”: its mean over the honest sensors that recorded it.";
            figures.add(run.figure(files.get(figures.size()), chart, label(name), caption));
        }
        return figures;
    }

    /** Names such as {@code user-speed}, which differ from each other on every file system. */
    public static List<String> fileNames(List<String> names) {
        Set<String> files = new LinkedHashSet<>();
        for (String name : names) {
            String plain = "user-" + label(name).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
            String file = plain;
            for (int number = 2; !files.add(file); number++) {
                file = plain + "-" + number;
            }
        }
        return List.copyOf(files);
    }

    public static String label(String name) {
        return Text.plain(name, LONGEST_LABEL);
    }

    public static Scale scaleFor(Collection<Curve> curves) {
        DoubleSummaryStatistics values = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.y()))
                .summaryStatistics();
        return values.getMin() > 0 && values.getMax() > WIDEST_LINEAR_RANGE * values.getMin()
                ? Scale.LOG
                : Scale.LINEAR;
    }

    /** A line through one point would not show. */
    public static void draw(Chart chart, String label, int series, Pen pen, Curve curve) {
        if (curve.x().length == 1) {
            chart.points(label, series, curve, curve.y(), curve.y());
        } else {
            chart.line(label, pen, curve);
        }
    }
}
