package qmesh.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qmesh.report.Page.Figure;
import qmesh.report.SweepSummary.Cell;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;

/** A sweep's figures: the first varied key is on x, and each combination of the others is a series. */
final class SweepFigures {
    private static final int MOST_SERIES = 12;
    private static final int MOST_PLACES = 100;

    /** Values that span this factor or more get a logarithmic axis. */
    private static final int WIDE_RANGE = 30;

    private final SweepSummary summary;
    private final int allSeries;
    private final int series;
    private final Scale xScale;

    /** The first key's values that are drawn, from left to right: their indices and their x. */
    private final int[] order;

    private final double[] x;

    SweepFigures(SweepSummary summary) {
        this.summary = summary;
        List<String> values = summary.firstValues();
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
        return value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(value) : Double.NaN;
    }

    /** The median of one of the columns of trials.csv, with its interval. */
    Optional<Figure> median(String column, String name) {
        double[] medians = summary.cells().stream()
                .mapToDouble(cell -> cell.get(column + "_median"))
                .filter(median -> !Double.isNaN(median))
                .toArray();
        if (medians.length == 0) {
            return Optional.empty();
        }
        Scale scale = Arrays.stream(medians).allMatch(median -> median > 0) ? Scale.LOG : Scale.LINEAR;
        Chart chart = chart(
                "median " + name,
                scale,
                cell -> cell.get(column + "_median"),
                cell -> cell.get(column + "_median_low"),
                cell -> cell.get(column + "_median_high"));
        boolean unbounded = summary.cells().stream()
                .anyMatch(cell -> Double.isFinite(cell.get(column + "_median"))
                        && Double.isInfinite(cell.get(column + "_median_high")));
        boolean few = summary.cells().stream().anyMatch(cell -> cell.get("trials") < 6);
        String caption = "The median " + name
                + (few
                        ? ", with its 95% confidence interval or, below 6 trials, their range."
                        : ", with its 95% confidence interval.")
                + (unbounded ? " A bar that reaches the top edge has no upper end." : "");
        return Figure.of(column.replace('_', '-'), chart.svg("Median " + name), caption + omissions());
    }

    /** The share of trials that met a mishap, if any did. */
    Optional<Figure> share(String column, String mishap) {
        if (summary.total(column + "_share") == 0) {
            return Optional.empty();
        }
        ToDoubleFunction<Cell> percent = cell -> 100 * cell.get(column + "_share");
        Chart chart = chart(mishap + " (% of trials)", Scale.LINEAR, percent, percent, percent)
                .coverY(0, 10);
        String caption = "The share of trials that " + mishap + "." + omissions();
        return Figure.of(column.replace('_', '-'), chart.svg("Trials that " + mishap), caption);
    }

    private Chart chart(
            String yLabel,
            Scale yScale,
            ToDoubleFunction<Cell> value,
            ToDoubleFunction<Cell> low,
            ToDoubleFunction<Cell> high) {
        Chart chart = new Chart(Text.plain(summary.keys().get(0), 50), xScale, yLabel, yScale);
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
            chart.points(label(cells.get(0)), line, curve, each(cells, low), each(cells, high));
        }
        return chart;
    }

    private static double[] each(List<Cell> cells, ToDoubleFunction<Cell> value) {
        return cells.stream().mapToDouble(value).toArray();
    }

    private String label(Cell cell) {
        StringJoiner label = new StringJoiner(", ");
        for (int key = 1; key < summary.keys().size(); key++) {
            String name = summary.keys().get(key);
            String shortName = summary.keys().size() > 2 ? name.substring(name.lastIndexOf('.') + 1) : name;
            label.add(shortName + " = " + cell.values().get(key));
        }
        return Text.plain(label.toString(), 64);
    }

    private String omissions() {
        int values = summary.firstValues().size();
        return (series < allSeries
                        ? " Only the first " + series + " of " + Text.count(allSeries) + " series are drawn."
                        : "")
                + (x.length < values ? " Only " + x.length + " of " + Text.count(values) + " values are drawn." : "");
    }
}
