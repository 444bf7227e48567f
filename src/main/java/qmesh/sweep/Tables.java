package qmesh.sweep;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import qmesh.metrics.Measure;
import qmesh.report.chart.Text;
import qmesh.report.sweep.PairedErrors;
import qmesh.report.sweep.Sample;
import qmesh.run.TrialResult;
import qmesh.run.TrialResult.Counts;
import qmesh.run.TrialResult.Status;
import qmesh.store.OutputFiles;
import qmesh.store.RecordedColumns;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;
import qmesh.sweep.plan.Grid;
import qmesh.sweep.plan.Plan;

/**
 * Writes a sweep's tables. Their rows are in the grid's order, whatever the order in which trials ended. Columns that
 * came after format 1 stand last, and a sweep with trials of that format goes without them and without curves.
 */
final class Tables {
    private static final CSVFormat CSV =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final List<Measure> COMMON_MEASURES =
            List.of(Measure.ERROR, Measure.AVERAGED_ERROR, Measure.DISAGREEMENT, Measure.COST_GAP);

    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]");

    private final Plan plan;
    private final Grid grid;
    private final TrialJournal journal;
    private final List<CellSummary> cells;
    private final boolean detailed;

    /** The other measures that some trial has a value of, and none predates. Their columns come last, so released ones keep their places. */
    private final List<Measure> laterMeasures;

    private final List<String> recordedNames;

    /** How a table fills its columns, in their order, from what a row is about. */
    private static final class Layout<R> {
        private final Map<String, Function<R, Object>> columns = new LinkedHashMap<>();

        Layout<R> add(Column column, Function<R, Object> value) {
            columns.put(column.header(), value);
            return this;
        }

        Layout<R> number(String header, ToDoubleFunction<R> value) {
            columns.put(header, row -> digits(value.applyAsDouble(row)));
            return this;
        }

        void printHeader(Writer out, List<String> keys) throws IOException {
            List<Object> line = new ArrayList<>(inert(keys));
            line.addAll(columns.keySet());
            CSV.printRecord(out, line.toArray());
        }

        void print(Writer out, List<String> varied, R row) throws IOException {
            List<Object> line = new ArrayList<>(varied);
            columns.values().forEach(value -> line.add(value.apply(row)));
            CSV.printRecord(out, line.toArray());
        }
    }

    private record TrialRow(int cell, int trial, TrialResult result) {
        Object count(ToLongFunction<Counts> count) {
            Counts counts = result.counts();
            return counts == null ? "" : count.applyAsLong(counts);
        }
    }

    private record CurveRow(int cell, CellCurve.Point point, RecordedCurves recorded) {}

    private record CellRow(
            int cell, CellSummary trials, Map<Measure, Sample> samples, double rounds, PairedErrors paired) {
        Sample sample(Measure measure) {
            return samples.computeIfAbsent(measure, trials::sample);
        }

        double ratio(Statistic statistic) {
            return paired.ratios().get(statistic);
        }
    }

    Tables(Plan plan, TrialJournal journal) {
        this.plan = plan;
        this.journal = journal;
        grid = plan.grid();
        cells = IntStream.range(0, grid.cells())
                .mapToObj(cell -> new CellSummary(journal.results(cell)))
                .toList();
        detailed = cells.stream().allMatch(CellSummary::isDetailed);
        laterMeasures = TrialResult.MEASURES.stream()
                .filter(measure -> !COMMON_MEASURES.contains(measure) && !journal.predates(measure))
                .filter(measure -> cells.stream()
                        .flatMap(cell -> cell.results().stream())
                        .anyMatch(result -> !Double.isNaN(result.value(measure))))
                .toList();
        recordedNames = RecordedCurves.names(journal, IntStream.range(0, grid.cells()));
    }

    /** The summary comes last, so it vouches for the others. */
    void writeTo(Path folder) {
        double[] lastRounds = new double[grid.cells()];
        OutputFiles.writeText(folder.resolve(SweepFolder.TRIALS), this::printTrials);
        if (detailed) {
            OutputFiles.writeText(folder.resolve(SweepFolder.CURVES), out -> printCurves(out, lastRounds));
        }
        OutputFiles.writeText(folder.resolve(SweepFolder.SUMMARY), out -> printSummary(out, lastRounds));
    }

    private void printTrials(Writer out) throws IOException {
        Layout<TrialRow> layout = new Layout<TrialRow>()
                .add(Column.TRIAL, TrialRow::trial)
                .add(Column.SEED, row -> plan.seed(row.cell(), row.trial()))
                .add(Column.STATUS, row -> row.result().status().word());
        for (Measure measure : COMMON_MEASURES) {
            layout.number(measure.column(), row -> row.result().value(measure));
        }
        layout.add(
                        Column.STABILIZING,
                        row -> row.result().status() == Status.FAILED
                                ? ""
                                : row.result().stabilizing())
                .add(Column.CELL, TrialRow::cell)
                .add(Column.MESSAGE, row -> inert(row.result().message()));
        if (detailed) {
            layout.add(Column.SENT, row -> row.count(Counts::sent))
                    .add(Column.BYTES, row -> row.count(Counts::bytes))
                    .add(Column.STABILIZING_SENSORS, row -> row.count(Counts::stabilizingSensors))
                    .add(Column.CHECKED_SENSORS, row -> row.count(Counts::checkedSensors));
        }
        for (Measure measure : laterMeasures) {
            layout.number(measure.column(), row -> row.result().value(measure));
        }
        for (String name : recordedNames) {
            layout.number(
                    RecordedColumns.column(name), row -> row.result().recorded().getOrDefault(name, Double.NaN));
        }
        layout.printHeader(out, grid.keys());
        for (int cell = 0; cell < grid.cells(); cell++) {
            List<String> varied = inert(grid.values(cell));
            for (int trial = 0; trial < grid.trials(); trial++) {
                TrialResult result = journal.result(cell, trial).orElse(null);
                if (result != null) {
                    layout.print(out, varied, new TrialRow(cell, trial, result));
                }
            }
        }
    }

    /** Notes each cell's last round, or NaN. */
    private void printCurves(Writer out, double[] lastRounds) throws IOException {
        Layout<CurveRow> layout = new Layout<CurveRow>()
                .add(Column.CELL, CurveRow::cell)
                .add(Column.ROUND, row -> row.point().round())
                .number(
                        Statistic.MEDIAN.header(Measure.ERROR.column()),
                        row -> row.point().median())
                .number(
                        Statistic.Q25.header(Measure.ERROR.column()),
                        row -> row.point().lowerQuartile())
                .number(
                        Statistic.Q75.header(Measure.ERROR.column()),
                        row -> row.point().upperQuartile())
                .add(Column.BYTES_MEDIAN, row -> count(row.point().medianBytes()));
        for (String name : recordedNames) {
            layout.number(
                    Statistic.MEDIAN.header(RecordedColumns.column(name)),
                    row -> row.recorded().median(name, row.point().round()));
        }
        layout.printHeader(out, grid.keys());
        long memory = Runtime.getRuntime().maxMemory() / 8;
        for (int cell = 0; cell < grid.cells(); cell++) {
            List<String> varied = inert(grid.values(cell));
            lastRounds[cell] = Double.NaN;
            RecordedCurves recorded = new RecordedCurves(journal, cell, grid.trials(), memory);
            for (CellCurve.Point point : CellCurve.of(journal, cell, grid.trials(), memory)) {
                layout.print(out, varied, new CurveRow(cell, point, recorded));
                lastRounds[cell] = point.round();
            }
        }
    }

    private void printSummary(Writer out, double[] lastRounds) throws IOException {
        Layout<CellRow> layout = new Layout<CellRow>()
                .add(Column.TRIALS, row -> row.trials().results().size())
                .number(Column.DIVERGED_SHARE.header(), row -> row.trials().divergedShare())
                .number(
                        Column.NOT_STABILIZING_SHARE.header(),
                        row -> row.trials().notStabilizingShare())
                .number(Column.FAILED_SHARE.header(), row -> row.trials().failedShare());
        addStatistics(layout, COMMON_MEASURES, EnumSet.range(Statistic.MEDIAN, Statistic.RMS));
        if (detailed) {
            layout.number(
                    Column.OWN_NOT_STABILIZING_SHARE.header(),
                    row -> row.trials().ownNotStabilizingShare());
            addStatistics(layout, COMMON_MEASURES, EnumSet.of(Statistic.RMS_WITHOUT_LARGEST));
            layout.add(Column.CELL, CellRow::cell)
                    .add(Column.ROUNDS, row -> count(row.rounds()))
                    .add(
                            Column.SENT_MEDIAN,
                            row -> count(row.trials().sample(Counts::sent).get(Statistic.MEDIAN)))
                    .add(
                            Column.BYTES_MEDIAN,
                            row -> count(row.trials().sample(Counts::bytes).get(Statistic.MEDIAN)))
                    .number(Column.ERROR_RATIO_MEDIAN.header(), row -> row.ratio(Statistic.MEDIAN))
                    .number(Column.ERROR_RATIO_MEDIAN_LOW.header(), row -> row.ratio(Statistic.MEDIAN_LOW))
                    .number(Column.ERROR_RATIO_MEDIAN_HIGH.header(), row -> row.ratio(Statistic.MEDIAN_HIGH))
                    .number(Column.WINS_SHARE.header(), row -> row.paired().winsShare());
            addStatistics(layout, laterMeasures, EnumSet.allOf(Statistic.class));
        }
        layout.printHeader(out, grid.keys());
        for (int cell = 0; cell < grid.cells(); cell++) {
            CellRow row =
                    new CellRow(cell, cells.get(cell), new LinkedHashMap<>(), lastRounds[cell], againstBaseline(cell));
            layout.print(out, inert(grid.values(cell)), row);
        }
    }

    private PairedErrors againstBaseline(int cell) {
        int firstValues =
                grid.axes().isEmpty() ? 1 : grid.axes().get(0).values().size();
        return PairedErrors.of(errors(cell), errors(PairedErrors.baselineOf(cell, grid.cells(), firstValues)));
    }

    private PairedErrors.Seeded errors(int cell) {
        return new PairedErrors.Seeded(
                plan.seed(cell, 0),
                IntStream.range(0, grid.trials())
                        .mapToDouble(trial -> journal.result(cell, trial)
                                .map(CellSummary::error)
                                .orElse(Double.NaN))
                        .toArray());
    }

    private static void addStatistics(Layout<CellRow> layout, List<Measure> measures, Set<Statistic> statistics) {
        for (Measure measure : measures) {
            for (Statistic statistic : statistics) {
                layout.number(
                        statistic.header(measure.column()),
                        row -> row.sample(measure).get(statistic));
            }
        }
    }

    private static List<String> inert(List<String> texts) {
        return texts.stream().map(Tables::inert).toList();
    }

    /** On one line, and with an apostrophe before what a spreadsheet would take for a formula. */
    private static String inert(String cell) {
        String line = Text.plain(cell, Integer.MAX_VALUE);
        return FORMULA.matcher(line).lookingAt() && !Text.isNumber(line) ? "'" + line : line;
    }

    /** The shortest digits that read back exactly, which Double.toString gives only on later JDKs. */
    private static String digits(double value) {
        return Double.isNaN(value)
                ? ""
                : Double.isInfinite(value) ? (value < 0 ? "-inf" : "inf") : NumberOutput.toString(value, true);
    }

    /** A median of whole numbers, without an exponent. */
    private static String count(double value) {
        return Double.isNaN(value) ? "" : (long) value + (value == Math.rint(value) ? "" : ".5");
    }
}
