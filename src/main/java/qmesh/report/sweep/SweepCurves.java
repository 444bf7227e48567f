package qmesh.report.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import qmesh.metrics.Measure;
import qmesh.report.Page;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.CsvTable;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/** The figures of a sweep's curves.csv: the median error of every cell against rounds, and against bytes. */
final class SweepCurves {
    static final String AGAINST_ROUNDS = "error-against-rounds";
    static final String AGAINST_BYTES = "error-against-bytes";

    static final int MOST_CELLS = Pen.COLORS * Pen.PATTERNS;

    /** The scale ends at least this far above the first and the last error of each cell that learns. */
    private static final double HEADROOM = 3;

    /** It follows the overshoot of such a cell up to this many times its first error. */
    private static final double MOST_OVERSHOOT = 30;

    /** If no cell learns, it ends this far above the first errors. */
    private static final double MOST_GROWTH = 1e4;

    private record Point(double round, double bytes, double median, double low, double high) {}

    private final SweepSummary summary;

    /** For each cell that is drawn. */
    private final List<List<Point>> curves = new ArrayList<>();

    SweepCurves(SweepSummary summary, Path tables) {
        this.summary = summary;
        try (CsvTable table = SweepSummary.open(tables.resolve(SweepFolder.CURVES))) {
            Set<Integer> shown = summary.shown().stream().map(Cell::index).collect(Collectors.toSet());
            boolean more = table.next();
            for (Cell cell : summary.cells()) {
                List<Point> points = new ArrayList<>();
                for (; more && table.number(Column.CELL.header()) == cell.get(Column.CELL); more = table.next()) {
                    add(table, points);
                }
                requireWhole(table, cell, points);
                if (curves.size() < MOST_CELLS && shown.contains(cell.index())) {
                    curves.add(points);
                }
            }
            if (more) {
                throw table.damaged("the row belongs to no cell");
            }
        }
    }

    private static void add(CsvTable table, List<Point> points) {
        Point point = new Point(
                table.number(Column.ROUND.header()),
                table.number(Column.BYTES_MEDIAN.header()),
                table.number(Statistic.MEDIAN.header(Measure.ERROR.column())),
                table.number(Statistic.Q25.header(Measure.ERROR.column())),
                table.number(Statistic.Q75.header(Measure.ERROR.column())));
        if (!points.isEmpty() && !(point.round() > last(points).round())) {
            throw table.damaged("the rounds of a cell must rise");
        }
        points.add(point);
    }

    private static void requireWhole(CsvTable table, Cell cell, List<Point> points) {
        boolean whole = points.isEmpty()
                ? Double.isNaN(cell.get(Column.ROUNDS))
                : SweepSummary.agree(last(points).round(), cell.get(Column.ROUNDS))
                        && SweepSummary.agree(last(points).bytes(), cell.get(Column.BYTES_MEDIAN));
        if (!whole) {
            throw table.damaged("the curve of cell " + (int) cell.get(Column.CELL) + " does not end where "
                    + SweepFolder.SUMMARY + " says");
        }
    }

    private static Point last(List<Point> points) {
        return points.get(points.size() - 1);
    }

    Optional<Figure> againstRounds() {
        return figure(AGAINST_ROUNDS, "round", "rounds", Point::round, "");
    }

    Optional<Figure> againstBytes() {
        boolean silent = curves.stream()
                .anyMatch(points -> !points.isEmpty() && last(points).bytes() == 0);
        String note = " The bytes are the median of all that the network had sent, delivered or not."
                + (silent ? " A cell that sent nothing is left out." : "");
        return figure(AGAINST_BYTES, "bytes sent", "bytes", Point::bytes, note);
    }

    private Optional<Figure> figure(String name, String xLabel, String unit, ToDoubleFunction<Point> x, String note) {
        Chart chart = new Chart(xLabel, Scale.LOG, "median " + Measure.ERROR.label(), Scale.LOG);
        double top = 0;
        double topOfAny = 0;
        boolean diverged = false;
        for (int cell = 0; cell < curves.size(); cell++) {
            List<Point> points = curves.get(cell).stream()
                    .filter(point -> x.applyAsDouble(point) > 0 && point.median() > 0)
                    .toList();
            if (!points.isEmpty()) {
                Curve median = new Curve(each(points, x), each(points, Point::median));
                String label = summary.name(summary.shown().get(cell), 0);
                List<Point> banded = hasBands() ? points : List.of();
                chart.spread(label, pen(cell), median, each(banded, Point::low), each(banded, Point::high));
                diverged |= Double.isInfinite(last(points).median());
                topOfAny = Math.max(topOfAny, MOST_GROWTH * points.get(0).median());
                top = Math.max(top, summary.shown().get(cell).learns() ? topFor(median) : 0);
            }
        }
        if (chart.isEmpty()) {
            return Optional.empty();
        }
        chart.capY(top > 0 ? top : topOfAny);
        String caption = "The median error against " + unit + "."
                + (hasBands() ? " A band spans the quartiles of the trials." : "") + note
                + (chart.leavesScale() ? " An arrow marks where a curve goes off the scale." : "")
                + (diverged ? " A cross marks where half the trials had diverged." : "")
                + omissions();
        return Figure.of(name, chart.picture("Median error against " + unit), caption);
    }

    /** More bands than colours would only hide the lines. */
    private boolean hasBands() {
        return curves.size() <= Pen.COLORS;
    }

    private static double topFor(Curve median) {
        double first = median.y()[0];
        return Math.max(HEADROOM * Math.max(first, median.last()), Math.min(median.peak(), MOST_OVERSHOOT * first));
    }

    /**
     * In a small grid the colour tells the first key's value and the pattern the others'. Otherwise both change from
     * cell to cell, so that a line shows through another, and in grey print.
     */
    Pen pen(int cell) {
        int colors =
                summary.keys().isEmpty() ? 1 : summary.keys().get(0).values().size();
        int patterns = summary.cells().size() / colors;
        return curves.size() == summary.cells().size()
                        && colors > 1
                        && colors <= Pen.COLORS
                        && patterns > 1
                        && patterns <= Pen.PATTERNS
                ? Pen.series(cell / patterns, cell % patterns)
                : Pen.series(cell % Pen.COLORS, (cell + cell / Pen.COLORS) % Pen.PATTERNS);
    }

    private String omissions() {
        int cells = summary.shown().size();
        boolean unfinished = summary.trialsEnded() < summary.cells().size() * summary.trialsPlanned();
        return (unfinished ? " Only the " + Page.some(summary.trialsEnded(), "trial") + " so far count." : "")
                + (summary.total(Column.FAILED_SHARE) > 0 ? " Trials that failed do not count." : "")
                + (curves.size() < cells
                        ? " Only the first " + curves.size() + " of " + Text.count(cells) + " cells are drawn."
                        : "");
    }

    private static double[] each(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }
}
