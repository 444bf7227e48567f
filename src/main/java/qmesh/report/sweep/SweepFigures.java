package qmesh.report.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qmesh.metrics.Measure;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/** A sweep's figures: the first varied key is on x, and each combination of the others is a series. */
final class SweepFigures {
    private static final int MOST_SERIES = 12;
    private static final int MOST_PLACES = 100;

    /** Values that span this factor or more get a logarithmic axis. */
    private static final int WIDE_RANGE = 30;

    /** What can go wrong in a trial. */
    enum Mishap {
        OWN_NOT_STABILIZING(
                Column.OWN_NOT_STABILIZING_SHARE,
                "some own gain unstable",
                "diverged, or ended with a sensor whose own gain does not stabilize"),
        DIVERGED(Column.DIVERGED_SHARE, "diverged", "diverged"),
        NOT_STABILIZING(
                Column.NOT_STABILIZING_SHARE,
                "mean’s gain unstable",
                "diverged, or ended with a mean estimate whose gain does not stabilize"),
        FAILED(Column.FAILED_SHARE, "failed", "failed to run");

        private final Column share;
        private final String label;
        private final String fate;

        Mishap(Column share, String label, String fate) {
            this.share = share;
            this.label = label;
            this.fate = fate;
        }

        String fileName() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final SweepSummary summary;
    private final int allSeries;
    private final int series;
    private final Scale xScale;

    /** The first key's values that are drawn, from left to right: their indices and their x. */
    private final int[] order;

    private final double[] x;

    SweepFigures(SweepSummary summary) {
        this.summary = summary;
        List<String> values = summary.keys().get(0).labels();
        allSeries = summary.cells().size() / values.size();
        series = Math.min(allSeries, MOST_SERIES);
        double[] numbers = values.stream().mapToDouble(SweepFigures::number).toArray();
        boolean numeric = Arrays.stream(numbers).allMatch(Double::isFinite);
        List<Integer> sorted = IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> numeric ? numbers[i] : i))
                .toList();
        int places = Math.min(values.size(), MOST_PLACES);
        order = IntStream.range(0, places)
                .map(place -> sorted.get((int) ((long) place * (values.size() - 1) / Math.max(1, places - 1))))
                .toArray();
        x = IntStream.range(0, places)
                .mapToDouble(place -> numeric ? numbers[order[place]] : place)
                .toArray();
        if (!numeric) {
            xScale = new Scale.Categories(
                    Arrays.stream(order).mapToObj(values::get).toList());
        } else if (x[0] > 0 && x[places - 1] >= WIDE_RANGE * x[0]) {
            xScale = Scale.LOG;
        } else {
            xScale = Arrays.stream(x).allMatch(value -> value == Math.rint(value)) ? Scale.COUNT : Scale.LINEAR;
        }
    }

    private static double number(String value) {
        return Text.isNumber(value) ? Double.parseDouble(value) : Double.NaN;
    }

    static String fileName(Measure measure) {
        return measure.column().replace('_', '-');
    }

    /** The median of a measure, with its interval. */
    Optional<Figure> median(Measure measure) {
        // Every other figure and table has the cost gap in percent.
        double factor = measure == Measure.COST_GAP ? 100 : 1;
        ToDoubleFunction<Cell> median = cell -> factor * cell.get(measure, Statistic.MEDIAN);
        ToDoubleFunction<Cell> low = cell -> factor * cell.get(measure, Statistic.MEDIAN_LOW);
        ToDoubleFunction<Cell> high = cell -> factor * cell.get(measure, Statistic.MEDIAN_HIGH);
        double[] medians = summary.cells().stream()
                .mapToDouble(median)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (medians.length == 0) {
            return Optional.empty();
        }
        String name = measure.label();
        Scale scale = Arrays.stream(medians).allMatch(value -> value > 0) ? Scale.LOG : Scale.LINEAR;
        Chart chart = chart("median " + name + (factor == 1 ? "" : " (%)"), scale, median, low, high);
        boolean unbounded = summary.cells().stream()
                .anyMatch(cell ->
                        Double.isFinite(median.applyAsDouble(cell)) && Double.isInfinite(high.applyAsDouble(cell)));
        boolean few = summary.cells().stream().anyMatch(cell -> cell.trials() < 6);
        String caption = "The median " + name
                + (few
                        ? ", with its 95% confidence interval or, below 6 trials, their range."
                        : ", with its 95% confidence interval.")
                + (unbounded ? " A bar that reaches the top edge has no upper end." : "");
        return Figure.of(fileName(measure), chart.picture("Median " + name), caption + omissions());
    }

    /** The share of trials that met a mishap, if any did. */
    Optional<Figure> share(Mishap mishap) {
        if (summary.total(mishap.share) == 0) {
            return Optional.empty();
        }
        ToDoubleFunction<Cell> percent = cell -> 100 * cell.get(mishap.share);
        Chart chart = chart(mishap.label + " (% of trials)", Scale.LINEAR, percent, percent, percent)
                .coverY(0, 10);
        String caption = "The share of trials that " + mishap.fate + "." + omissions();
        return Figure.of(mishap.fileName(), chart.picture("Trials that " + mishap.fate), caption);
    }

    private Chart chart(
            String yLabel,
            Scale yScale,
            ToDoubleFunction<Cell> value,
            ToDoubleFunction<Cell> low,
            ToDoubleFunction<Cell> high) {
        Chart chart = new Chart(summary.keys().get(0).title(), xScale, yLabel, yScale);
        boolean categories = xScale instanceof Scale.Categories;
        if (categories) {
            chart.coverX(-0.3, x.length - 0.7);
        }
        for (int line = 0; line < series; line++) {
            int offset = line;
            List<Cell> cells = Arrays.stream(order)
                    .mapToObj(first -> summary.cells().get(first * allSeries + offset))
                    .toList();
            // Side by side, so that the bars of one category do not cover each other.
            double shift = categories ? (line - (series - 1) / 2.0) * Math.min(0.15, 0.6 / series) : 0;
            Curve curve = new Curve(Arrays.stream(x).map(at -> at + shift).toArray(), each(cells, value));
            chart.points(summary.name(cells.get(0), 1), line, curve, each(cells, low), each(cells, high));
        }
        return chart;
    }

    private static double[] each(List<Cell> cells, ToDoubleFunction<Cell> value) {
        return cells.stream().mapToDouble(value).toArray();
    }

    private String omissions() {
        int values = summary.keys().get(0).values().size();
        return (series < allSeries
                        ? " Only the first " + series + " of " + Text.count(allSeries) + " series are drawn."
                        : "")
                + (x.length < values ? " Only " + x.length + " of " + Text.count(values) + " values are drawn." : "");
    }
}
