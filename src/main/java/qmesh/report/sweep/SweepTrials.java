package qmesh.report.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import qmesh.input.InputException;
import qmesh.metrics.Measure;
import qmesh.metrics.Status;
import qmesh.report.Page;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.CsvTable;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;

/** What a report takes from a sweep's trials.csv: the failures, and the final errors. */
public final class SweepTrials {
    static final String DISTRIBUTION = "trials";

    private static final int MOST_STEPS = 1000;

    /** A spreadsheet may save a share with few digits. */
    private static final double SHARE_ROUNDING = 0.01;

    private final Map<String, Long> failures = new LinkedHashMap<>();

    /** By cell and trial, as {@link PairedErrors.Seeded} has them. */
    private final double[][] errors;

    private final double[][] averagedErrors;
    private final List<PairedErrors> paired = new ArrayList<>();

    /** @throws InputException if the table is missing or damaged, or disagrees with the summary */
    public SweepTrials(SweepSummary summary, Path tables) {
        errors = unknown(summary);
        averagedErrors = unknown(summary);
        try (CsvTable table = SweepSummary.open(tables.resolve(SweepFolder.TRIALS))) {
            long rows = 0;
            for (; table.next(); rows++) {
                add(table);
            }
            if (rows != summary.trialsEnded()) {
                throw table.damaged("it has " + Page.some(rows, "trial") + ", and " + SweepFolder.SUMMARY + " counts "
                        + summary.trialsEnded());
            }
        }
        for (Cell cell : summary.cells()) {
            paired.add(PairedErrors.of(seeded(cell), seeded(summary.baseline(cell))));
            // A summary that was cut short in its last column still has all its rows and columns.
            Double stored = cell.numbers().get(Column.WINS_SHARE.header());
            double share = paired(cell).winsShare();
            if (stored != null && !stored.equals(share) && !(Math.abs(stored - share) < SHARE_ROUNDING)) {
                throw new InputException(tables.resolve(SweepFolder.SUMMARY) + ": the " + Column.WINS_SHARE.header()
                        + " of cell " + cell.index() + " is not that of " + SweepFolder.TRIALS);
            }
        }
    }

    private static double[][] unknown(SweepSummary summary) {
        double[][] values = new double[summary.cells().size()][(int) summary.trialsPlanned()];
        Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
        return values;
    }

    private void add(CsvTable table) {
        String status = table.text(Column.STATUS.header());
        if (status.equals("failed")) {
            // The apostrophe was put there for spreadsheets.
            failures.merge(table.text(Column.MESSAGE.header()).replaceFirst("^'(?=[-=+@])", ""), 1L, Long::sum);
            return;
        }
        int cell = index(table, Column.CELL, errors.length);
        int trial = index(table, Column.TRIAL, errors[cell].length);
        boolean diverged = status.equals(Status.DIVERGED.word());
        errors[cell][trial] = diverged ? Double.POSITIVE_INFINITY : table.number(Measure.ERROR.column());
        averagedErrors[cell][trial] =
                diverged ? Double.POSITIVE_INFINITY : table.number(Measure.AVERAGED_ERROR.column());
    }

    private static int index(CsvTable table, Column column, int count) {
        double index = table.number(column.header());
        if (!(index >= 0 && index < count)) {
            throw table.damaged("the sweep has no " + column.header() + " " + table.text(column.header()));
        }
        return (int) index;
    }

    private PairedErrors.Seeded seeded(Cell cell) {
        return new PairedErrors.Seeded(cell.seed(), errors[cell.index()]);
    }

    /** It comes from the trials, because the summaries of formats 1 and 2 lack it. */
    PairedErrors paired(Cell cell) {
        return paired.get(cell.index());
    }

    /** Each message once. */
    List<String> failures() {
        List<String> notes = new ArrayList<>();
        failures.forEach((message, count) -> notes.add(Page.some(count, "trial") + " failed: " + message));
        return notes;
    }

    Optional<Figure> distribution(Cell cell) {
        Chart chart = new Chart("relative error", Scale.LOG, "trials at or below (%)", Scale.LINEAR)
                .coverY(0, 100)
                .line(Measure.ERROR.label(), Pen.solid(Palette.BLUE), cumulative(errors[cell.index()]))
                .line(
                        Measure.AVERAGED_ERROR.label(),
                        Pen.solid(Palette.VERMILION),
                        cumulative(averagedErrors[cell.index()]));
        String caption = "The distribution of the final error over the trials that ran. Diverged trials keep a curve"
                + " from reaching 100%.";
        return chart.isEmpty()
                ? Optional.empty()
                : Figure.of(DISTRIBUTION, chart.picture("Errors of the trials"), caption);
    }

    /** The empirical distribution function, as steps. */
    private static Curve cumulative(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(value -> value >= 0).sorted().toArray();
        int finite = (int) Arrays.stream(sorted).filter(Double::isFinite).count();
        int steps = Math.min(finite, MOST_STEPS);
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int step = 1, before = 0; step <= steps; step++) {
            int reached = (int) ((long) step * finite / steps);
            double value = sorted[reached - 1];
            if (value > 0) {
                x.add(value).add(value);
                y.add(100.0 * before / sorted.length).add(100.0 * reached / sorted.length);
            }
            before = reached;
        }
        return new Curve(x.build().toArray(), y.build().toArray());
    }
}
