package qmesh.report.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import qmesh.metrics.Measure;
import qmesh.report.Page;
import qmesh.report.chart.Text;
import qmesh.report.chart.write.Tex;
import qmesh.report.sweep.BaselineComparison.Finding;
import qmesh.report.sweep.BaselineComparison.Match;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/**
 * A sweep's summary as a table for booktabs, which fits one column of a paper. The cells that share a baseline form a
 * group, under the values of their other keys.
 */
final class SummaryTex {
    // Lengths are in points.
    private static final double WIDTH = 250;
    private static final double COLUMN_GAP = 6;
    private static final double NARROWEST_NAMES = 40;

    /** Italics are wider. */
    private static final double ITALIC_ROOM = 0.92;

    /** The table is set in 8 points, where Computer Modern is up to this much wider than the measured font. */
    private static final double EM = 8 * 1.04;

    private record NumberColumn(String title, Function<Cell, String> text) {}

    private final SweepSummary summary;
    private final List<Cell> cells;
    private final Map<Integer, Match> matches;
    private final List<NumberColumn> columns = new ArrayList<>();

    SummaryTex(SweepSummary summary, BaselineComparison comparison) {
        this.summary = summary;
        cells = summary.shown().stream()
                .sorted(Comparator.comparingInt(cell -> summary.baseline(cell).index()))
                .limit(SweepReport.MOST_ROWS)
                .toList();
        matches = comparison.matches().stream()
                .filter(match -> match.finding() != Finding.UNPAIRED)
                .collect(Collectors.toMap(match -> match.cell().index(), match -> match));
        columns.add(new NumberColumn("error", cell -> error(cell, Statistic.MEDIAN, 3)));
        if (matches.isEmpty()) {
            columns.add(new NumberColumn(
                    "95% CI",
                    cell -> "[" + error(cell, Statistic.MEDIAN_LOW, 2) + ", " + error(cell, Statistic.MEDIAN_HIGH, 2)
                            + "]"));
        } else {
            addPaired("ratio", match -> match.ratio(Statistic.MEDIAN));
            addPaired(
                    "95% CI",
                    match -> "[" + match.ratio(Statistic.MEDIAN_LOW) + ", " + match.ratio(Statistic.MEDIAN_HIGH) + "]");
            addPaired(
                    "wins",
                    match -> match.paired().wins() + "/" + match.paired().pairs());
        }
        columns.add(new NumberColumn("stable", cell -> summary.stabilized(cell) + "/" + cell.trials()));
        addIfAny("div.", Column.DIVERGED_SHARE);
        addIfAny("failed", Column.FAILED_SHARE);
    }

    private static String error(Cell cell, Statistic statistic, int digits) {
        return Text.digits(cell.get(Measure.ERROR, statistic), digits);
    }

    private void addPaired(String title, Function<Match, String> text) {
        columns.add(new NumberColumn(title, cell -> {
            Match match = matches.get(cell.index());
            return match == null ? "–" : text.apply(match);
        }));
    }

    private void addIfAny(String title, Column share) {
        if (cells.stream().anyMatch(cell -> cell.count(share) > 0)) {
            columns.add(new NumberColumn(title, cell -> Long.toString(cell.count(share))));
        }
    }

    String source() {
        double room = Math.max(
                NARROWEST_NAMES,
                WIDTH - columns.stream().mapToDouble(this::width).sum());
        String firstKey = summary.keys().isEmpty() ? "" : summary.keys().get(0).title();
        StringBuilder tex = new StringBuilder("""
                % \\input this in a table environment. It needs \\usepackage{booktabs}.
                % error: the median final error. CI: the confidence interval of the median to its left.
                % ratio: the median over seeds of the error over the baseline's, in bold where the sign test is significant
                % at 5% after Holm's correction.
                % wins: the seeds in which the error is smaller than the baseline's.
                % stable: the trials whose gains stabilize the plant. div.: the trials that diverged.
                {\\footnotesize\\setlength{\\tabcolsep}{3pt}%
                """);
        tex.append("\\begin{tabular}{@{}l").append("r".repeat(columns.size())).append("@{}}\n\\toprule\n");
        tex.append(name(firstKey, room));
        columns.forEach(column -> tex.append(" & ").append(Tex.escape(column.title())));
        tex.append(" \\\\\n");
        int group = -1;
        for (Cell cell : cells) {
            if (summary.baseline(cell).index() != group) {
                group = summary.baseline(cell).index();
                tex.append("\\midrule\n").append(heading(summary.name(cell, 1)));
            }
            tex.append(name(summary.keys().isEmpty() ? "" : summary.labels(cell).get(0), room));
            columns.forEach(column -> tex.append(" & ").append(entry(column, cell)));
            tex.append(" \\\\\n");
        }
        if (cells.size() < summary.shown().size()) {
            String more = "and " + Page.some(summary.shown().size() - cells.size(), "more cell");
            tex.append(name(more, room)).append(" \\\\\n");
        }
        return tex.append("\\bottomrule\n\\end{tabular}}\n").toString();
    }

    /** The values of the other keys, across the table. */
    private String heading(String text) {
        return text.isEmpty()
                ? ""
                : "\\multicolumn{" + (1 + columns.size()) + "}{@{}l@{}}{\\itshape " + name(text, ITALIC_ROOM * WIDTH)
                        + "} \\\\\n";
    }

    private double width(NumberColumn column) {
        double ems = cells.stream()
                .mapToDouble(cell -> Tex.ems(column.text().apply(cell)))
                .reduce(Tex.ems(column.title()), Math::max);
        return COLUMN_GAP + EM * ems;
    }

    private String entry(NumberColumn column, Cell cell) {
        String text = Tex.escape(column.text().apply(cell));
        Match match = matches.get(cell.index());
        boolean told = match != null && (match.finding() == Finding.BETTER || match.finding() == Finding.WORSE);
        return told && column.title().equals("ratio") ? "\\textbf{" + text + "}" : text;
    }

    private static String name(String text, double room) {
        List<String> lines = Tex.lines(text, room / EM);
        return lines.size() == 1
                ? lines.get(0)
                : "\\begin{tabular}[t]{@{}l@{}}" + String.join("\\\\", lines) + "\\end{tabular}";
    }
}
