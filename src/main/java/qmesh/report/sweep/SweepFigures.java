package qmesh.report.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.metrics.Measure;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.SweepFolder.Statistic;

/** A sweep's figures: the first varied key is on x, and each combination of the others is a series. */
final class SweepFigures {
    private static final int MOST_SERIES = 12;
    private static final int MOST_PLACES = 100;

    /** Values that span this factor or more get a logarithmic axis. */
    private static final int WIDE_RANGE = 30;

    /** A cell that does not learn stays on an axis if it is within this factor of those that do. */
    private static final int NEARBY = 10;

    static final String RATIO = "error-ratio";

    /**
     * A number of each cell, with the ends of its interval.
     *
     * @param label tells it from the other estimates of its figure, or is empty
     */
    record Estimate(
            String label, ToDoubleFunction<Cell> value, ToDoubleFunction<Cell> low, ToDoubleFunction<Cell> high) {}

    private final SweepSummary summary;
    private final int allSeries;
    private final Set<Integer> shown;

    /** For each series that is shown, the number of its cell with the first key's first value. */
    private final int[] series;

    private final int shownValues;
    private final Scale xScale;

    /** The first key's values that are drawn, from left to right: their indices and their x. */
    private final int[] order;

    private final double[] x;

    SweepFigures(SweepSummary summary) {
        this.summary = summary;
        List<String> values = summary.keys().get(0).labels();
        allSeries = summary.cells().size() / values.size();
        shown = summary.shown().stream().map(Cell::index).collect(Collectors.toSet());
        series = shown.stream()
                .mapToInt(cell -> cell % allSeries)
                .distinct()
                .sorted()
                .toArray();
        double[] numbers = values.stream().mapToDouble(SweepFigures::number).toArray();
        boolean numeric = Arrays.stream(numbers).allMatch(Double::isFinite);
        List<Integer> sorted = summary.shown().stream()
                .map(cell -> cell.choices().get(0))
                .distinct()
                .sorted(Comparator.comparingDouble(i -> numeric ? numbers[i] : i))
                .toList();
        shownValues = sorted.size();
        int places = Math.min(shownValues, MOST_PLACES);
        order = IntStream.range(0, places)
                .map(place -> sorted.get((int) ((long) place * (shownValues - 1) / Math.max(1, places - 1))))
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
        double factor = measure == Measure.COST_GAP || measure == Measure.OWN_COST_GAP ? 100 : 1;
        ToDoubleFunction<Cell> median = cell -> factor * cell.get(measure, Statistic.MEDIAN);
        ToDoubleFunction<Cell> low = cell -> factor * cell.get(measure, Statistic.MEDIAN_LOW);
        ToDoubleFunction<Cell> high = cell -> factor * cell.get(measure, Statistic.MEDIAN_HIGH);
        double[] medians = summary.shown().stream()
                .mapToDouble(median)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (medians.length == 0) {
            return Optional.empty();
        }
        String name = measure.label();
        Scale scale = Arrays.stream(medians).allMatch(value -> value > 0) ? Scale.LOG : Scale.LINEAR;
        Estimate estimate = new Estimate("", median, low, high);
        Chart chart = chart("median " + name + (factor == 1 ? "" : " (%)"), scale, List.of(estimate));
        String caption = "The median " + name + fitted(chart, estimate, 0);
        return Figure.of(fileName(measure), chart.picture("Median " + name), caption);
    }

    /** The paired comparison of each cell with its baseline. */
    Optional<Figure> ratio(SweepTrials trials, String baseline) {
        Estimate ratio = new Estimate(
                "",
                cell -> trials.paired(cell).ratios().get(Statistic.MEDIAN),
                cell -> trials.paired(cell).ratios().get(Statistic.MEDIAN_LOW),
                cell -> trials.paired(cell).ratios().get(Statistic.MEDIAN_HIGH));
        Chart chart = chart("error / error of the baseline", Scale.LOG, List.of(ratio));
        String caption = "The median over seeds of the error over the baseline’s" + fitted(chart, ratio, 1);
        chart.level("baseline: " + baseline, Pen.dashed(Palette.INK), 1);
        return Figure.of(RATIO, chart.picture("Error against the baseline"), caption);
    }

    /** Fits the y axis to the cells that learn, but to no less than {@code least}, and returns the rest of the caption. */
    private String fitted(Chart chart, Estimate estimate, double least) {
        double learners = summary.shown().stream()
                .filter(Cell::learns)
                .mapToDouble(estimate.value())
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        double top = summary.shown().stream()
                .flatMap(cell -> Stream.of(estimate.value(), estimate.high()).map(number -> number.applyAsDouble(cell)))
                .filter(number -> number <= NEARBY * learners)
                .reduce(least, Math::max);
        if (learners > 0) {
            chart.capY(top);
        }
        boolean open = summary.shown().stream()
                .filter(cell -> Double.isFinite(estimate.value().applyAsDouble(cell)))
                .filter(cell -> learners == 0 || estimate.low().applyAsDouble(cell) <= top)
                .mapToDouble(estimate.high())
                .anyMatch(high -> Double.isInfinite(high) || (learners > 0 && high > top));
        boolean few = summary.shown().stream().anyMatch(cell -> cell.trials() < 6);
        return ", with its 95% confidence interval" + (few ? " or, below 6 trials, their range." : ".")
                + (chart.leavesScale()
                        ? " The axis fits the cells that learn, and an arrow marks one that is off the scale."
                        : "")
                + (open ? " A bar that reaches the top edge goes on beyond it." : "")
                + omissions();
    }

    /** Whether a figure can hold so many estimates of each series. */
    boolean hasRoomFor(int estimates) {
        return estimates * series.length <= MOST_SERIES;
    }

    Chart chart(String yLabel, Scale yScale, List<Estimate> estimates) {
        Chart chart = new Chart(summary.keys().get(0).title(), xScale, yLabel, yScale);
        boolean categories = xScale instanceof Scale.Categories;
        if (categories) {
            chart.coverX(-0.3, x.length - 0.7);
        }
        int lines = Math.min(series.length, MOST_SERIES) * estimates.size();
        for (int line = 0; line < lines; line++) {
            int offset = series[line / estimates.size()];
            Estimate estimate = estimates.get(line % estimates.size());
            List<Cell> cells = Arrays.stream(order)
                    .mapToObj(first -> summary.cells().get(first * allSeries + offset))
                    .toList();
            // Side by side, so that the bars of one category do not cover each other.
            double shift = categories ? (line - (lines - 1) / 2.0) * Math.min(0.15, 0.6 / lines) : 0;
            Curve curve = new Curve(Arrays.stream(x).map(at -> at + shift).toArray(), each(cells, estimate.value()));
            String name = summary.name(cells.get(0), 1);
            String label = name + (name.isEmpty() || estimate.label().isEmpty() ? "" : ": ") + estimate.label();
            chart.points(label, line, curve, each(cells, estimate.low()), each(cells, estimate.high()));
        }
        return chart;
    }

    private double[] each(List<Cell> cells, ToDoubleFunction<Cell> value) {
        return cells.stream()
                .mapToDouble(cell -> shown.contains(cell.index()) ? value.applyAsDouble(cell) : Double.NaN)
                .toArray();
    }

    String omissions() {
        return (series.length > MOST_SERIES
                        ? " Only the first " + MOST_SERIES + " of " + Text.count(series.length) + " series are drawn."
                        : "")
                + (x.length < shownValues
                        ? " Only " + x.length + " of " + Text.count(shownValues) + " values are drawn."
                        : "");
    }
}
