package qmesh.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import qmesh.metrics.Measure;
import qmesh.report.chart.Text;
import qmesh.report.sweep.BaselineComparison;
import qmesh.report.sweep.BaselineComparison.Match;
import qmesh.report.sweep.SweepSummary;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/** A sweep's comparison or its summary, in 80 columns. Where the varied values do not fit beside the numbers, they stand above them. */
final class SweepTable {
    private static final int WIDTH = 80;
    private static final int GAP = 2;
    private static final int MOST_ROWS = 40;
    private static final int HEADER_LINES = 2;

    private final SweepSummary summary;
    private final List<Cell> cells;
    private final int leftOut;

    /** Each column from its header down. */
    private final List<List<String>> values = new ArrayList<>();

    private final List<List<String>> numbers = new ArrayList<>();

    private SweepTable(SweepSummary summary, List<Cell> all) {
        this.summary = summary;
        cells = all.stream().limit(MOST_ROWS).toList();
        leftOut = all.size() - cells.size();
        for (int key = 0; key < summary.keys().size(); key++) {
            int index = key;
            values.add(column(
                    "",
                    summary.keys().get(key).title(),
                    cell -> summary.labels(cell).get(index)));
        }
    }

    static void printComparison(SweepSummary summary, BaselineComparison comparison, PrintWriter out) {
        paragraph(ascii(comparison.headline() + ". " + comparison.explanation()).strip(), out);
        out.println();
        Map<Integer, Match> matches = comparison.matches().stream()
                .collect(Collectors.toMap(match -> match.cell().index(), match -> match));
        SweepTable table = new SweepTable(
                summary, comparison.matches().stream().map(Match::cell).toList());
        table.addPaired("paired", "ratio", matches, match -> match.ratio(Statistic.MEDIAN));
        table.addPaired("", "95% interval", matches, Match::interval);
        table.addPaired(
                "",
                "wins",
                matches,
                match -> match.paired().wins() + "/" + match.paired().pairs());
        table.addPaired("", "p", matches, Match::significance);
        table.addPaired(
                "against the", "baseline", matches, match -> match.finding().words());
        table.print(out);
        out.println();
    }

    private void addPaired(String above, String title, Map<Integer, Match> matches, Function<Match, String> text) {
        numbers.add(column(above, title, cell -> ascii(text.apply(Objects.requireNonNull(matches.get(cell.index()))))));
    }

    /** The signs of the page's numbers, as any terminal can show them. */
    private static String ascii(String text) {
        return text.replace('−', '-').replace("∞", "inf").replace('–', '-');
    }

    static void printSummary(SweepSummary summary, PrintWriter out) {
        SweepTable table = new SweepTable(summary, summary.cells());
        table.addStatistics();
        table.print(out);
        if (table.cells.stream().anyMatch(cell -> cell.outliersDominate(Measure.AVERAGED_ERROR))) {
            paragraph("* Outliers dominate this RMS." + table.withoutWorst(), out);
        }
    }

    private void addStatistics() {
        Function<Cell, String> stabilized =
                cell -> cell.trials() > 0 && cell.count(Column.FAILED_SHARE) == cell.trials()
                        ? "failed"
                        : summary.stabilized(cell) + "/" + cell.trials();
        numbers.add(
                summary.detailed()
                        ? column("own gains", "stabilize", stabilized)
                        : column("mean gain", "stabilizes", stabilized));
        numbers.add(column("median", "error", cell -> number(cell, Measure.ERROR, Statistic.MEDIAN)));
        numbers.add(column("", "95% interval", SweepTable::interval));
        numbers.add(column("averaged", "error RMS", SweepTable::rootMeanSquare));
        addIfAny("diverged", Column.DIVERGED_SHARE);
        addIfAny("failed", Column.FAILED_SHARE);
    }

    private void print(PrintWriter out) {
        boolean beside = width(values) + width(numbers) - GAP <= WIDTH;
        String indent = " ".repeat(Math.max(0, Math.min(GAP, WIDTH + GAP - width(numbers))));
        for (int row = 0; row < HEADER_LINES + cells.size(); row++) {
            if (!beside && row >= HEADER_LINES) {
                paragraph(summary.name(cells.get(row - HEADER_LINES), 0), out);
            }
            out.println(((beside ? line(values, row) : indent) + line(numbers, row)).stripTrailing());
        }
        if (leftOut > 0) {
            out.println("and " + leftOut + " more in " + SweepFolder.SUMMARY);
        }
    }

    private String withoutWorst() {
        List<String> others = cells.stream()
                .filter(cell -> cell.outliersDominate(Measure.AVERAGED_ERROR))
                .map(cell -> number(cell, Measure.AVERAGED_ERROR, Statistic.RMS_WITHOUT_LARGEST))
                .toList();
        return summary.detailed() ? " Without the worst trial: " + String.join(", ", others) + "." : "";
    }

    private void addIfAny(String title, Column share) {
        if (summary.total(share) > 0) {
            numbers.add(column("", title, cell -> Long.toString(cell.count(share))));
        }
    }

    private List<String> column(String above, String title, Function<Cell, String> text) {
        List<String> column = new ArrayList<>(List.of(above, title));
        cells.stream().map(text).forEach(column::add);
        int width = column.stream().mapToInt(SweepTable::width).max().orElseThrow() + GAP;
        return column.stream()
                .map(entry -> entry + " ".repeat(width - width(entry)))
                .toList();
    }

    private static String line(List<List<String>> columns, int row) {
        return String.join("", columns.stream().map(column -> column.get(row)).toList());
    }

    private static void paragraph(String text, PrintWriter out) {
        Text.wrap(text, WIDTH, SweepTable::width).forEach(out::println);
    }

    private static int width(List<List<String>> columns) {
        return width(line(columns, 0));
    }

    /** East Asian letters take two columns. */
    private static int width(String text) {
        return text.codePoints().map(point -> point >= 0x2e80 ? 2 : 1).sum();
    }

    private static String interval(Cell cell) {
        return Double.isNaN(cell.get(Measure.ERROR, Statistic.MEDIAN))
                ? "n/a"
                : number(cell, Measure.ERROR, Statistic.MEDIAN_LOW) + " to "
                        + number(cell, Measure.ERROR, Statistic.MEDIAN_HIGH);
    }

    private static String rootMeanSquare(Cell cell) {
        return number(cell, Measure.AVERAGED_ERROR, Statistic.RMS)
                + (cell.outliersDominate(Measure.AVERAGED_ERROR) ? "*" : "");
    }

    private static String number(Cell cell, Measure measure, Statistic statistic) {
        double value = cell.get(measure, statistic);
        return Double.isInfinite(value) ? "inf" : TextTable.number(value);
    }
}
