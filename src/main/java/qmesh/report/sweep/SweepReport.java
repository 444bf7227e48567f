package qmesh.report.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qmesh.input.InputException;
import qmesh.metrics.Measure;
import qmesh.metrics.Measure.Output;
import qmesh.report.Page;
import qmesh.report.Page.Tone;
import qmesh.report.chart.Text;
import qmesh.report.sweep.SweepFigures.Mishap;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.Formats;
import qmesh.store.JsonValue;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/** The page and the figures of a sweep. */
public final class SweepReport {
    private static final List<String> FIGURES = Stream.of(
                    Output.TRIALS.measures().stream().map(SweepFigures::fileName),
                    Stream.of(Mishap.values()).map(Mishap::fileName),
                    Stream.of(SweepCurves.AGAINST_ROUNDS, SweepCurves.AGAINST_BYTES, SweepTrials.DISTRIBUTION))
            .flatMap(names -> names)
            .toList();
    private static final List<Measure> ERRORS = List.of(Measure.ERROR, Measure.AVERAGED_ERROR);
    private static final int MOST_ROWS = 500;

    private final SweepSummary summary;
    private final Page page;

    private SweepReport(SweepSummary summary, List<String> settings) {
        this.summary = summary;
        String varied = summary.keys().stream().map(VariedKey::title).collect(Collectors.joining(", "));
        List<String> parts = new ArrayList<>(settings);
        parts.add(0, Page.some(summary.cells().size(), "cell") + " of " + Page.some(summary.trialsPlanned(), "trial"));
        page = new Page(varied.isEmpty() ? "qmesh sweep" : "qmesh sweep over " + varied, String.join(" · ", parts));
    }

    /**
     * Writes report.html and figures/*.svg from the plan and the tables, and returns the page.
     *
     * @param tables the sweep's folder, or another with tables of the trials so far
     * @param running whether another process is still at work on the sweep
     * @throws InputException if a file is missing or damaged
     */
    public static Path write(Path folder, Path tables, boolean running) {
        JsonValue plan = Formats.read(folder.resolve(SweepFolder.PLAN));
        SweepSummary summary = SweepSummary.read(folder, tables);
        SweepTrials trials = new SweepTrials(summary, tables);
        SweepReport report = new SweepReport(summary, plan.texts(SweepFolder.BASE));
        Page page = report.page;
        report.verdict(running);
        List<String> notes = trials.failures();
        plan.texts(SweepFolder.WARNINGS).forEach(warning -> notes.add("Warning: " + warning));
        if (!summary.detailed()) {
            notes.add("Release 0.1.0 began this sweep, and kept neither curves nor the sensors’ own gains: a trial is"
                    + " judged by the gain of its mean estimate. Run the sweep anew to get them.");
        }
        page.notes(notes, SweepFolder.PLAN + " and " + SweepFolder.TRIALS);
        if (summary.detailed()) {
            SweepCurves curves = new SweepCurves(summary, tables);
            page.figures("Learning", List.of(curves.againstRounds(), curves.againstBytes()));
        }
        if (summary.cells().size() == 1) {
            page.figures("Trials", List.of(trials.distribution(summary.cells().get(0))));
        } else {
            SweepFigures figures = new SweepFigures(summary);
            page.figures(
                    "Mishaps", Stream.of(Mishap.values()).map(figures::share).toList());
            page.figures(
                    "At the end",
                    Output.TRIALS.measures().stream().map(figures::median).toList());
        }
        report.table();
        return page.writeTo(folder, FIGURES);
    }

    private void verdict(boolean running) {
        long done = summary.trialsEnded();
        long planned = summary.cells().size() * summary.trialsPlanned();
        long good = summary.cells().stream().mapToLong(summary::stabilized).sum();
        String where = summary.detailed() ? " at every sensor" : "";
        String learned = Text.count(good) + " of " + Page.some(done, "trial") + " learned a stabilizing gain" + where;
        String mishaps = good == done ? "None diverged or failed." : mishaps();
        if (done < planned) {
            String headline = (running ? "The sweep is still going, after " : "The sweep was interrupted after ")
                    + Text.count(done) + " of " + Page.some(planned, "trial");
            page.verdict(
                    Tone.DOUBTFUL, headline, learned + ". " + mishaps + (running ? "" : " Go on with qmesh resume."));
        } else {
            page.verdict(good == done ? Tone.GOOD : good == 0 ? Tone.BAD : Tone.DOUBTFUL, learned, mishaps);
        }
    }

    private String mishaps() {
        long diverged = summary.total(Column.DIVERGED_SHARE);
        long unstable = summary.total(summary.unstableShare()) - diverged;
        long unstableMeans = summary.total(Column.NOT_STABILIZING_SHARE) - diverged;
        return Text.count(diverged) + " diverged, " + Text.count(unstable) + " ended with "
                + (summary.detailed() ? "a sensor whose own gain" : "a gain that") + " does not stabilize, and "
                + Text.count(summary.total(Column.FAILED_SHARE)) + " failed to run."
                + (unstableMeans == unstable
                        ? ""
                        : " The gain of the mean estimate, which no sensor holds, does not stabilize in "
                                + Text.count(unstableMeans) + " of those that completed.");
    }

    private void table() {
        page.heading("Summary");
        List<String> header = new ArrayList<>();
        summary.keys().forEach(key -> header.add(key.title()));
        header.add(summary.detailed() ? "All own gains stabilize" : "Mean’s gain stabilizes");
        header.addAll(List.of("Error", "RMS", "Averaged error", "RMS", "Cost gap", "Diverged", "Failed"));
        if (summary.detailed()) {
            header.add("Bytes");
        }
        List<Cell> cells = summary.cells().stream().limit(MOST_ROWS).toList();
        page.table(header, summary.keys().size(), cells.stream().map(this::row).toList());
        boolean outliers = cells.stream().anyMatch(cell -> ERRORS.stream().anyMatch(cell::outliersDominate));
        page.add("<p class=\"hint\">"
                + (outliers ? "* Outliers dominate this RMS. In parentheses is the RMS without the worst trial. " : "")
                + "Errors, cost gaps and bytes are medians; the cost gap is that of the mean estimate’s gain. In brackets"
                + " is the median’s 95% confidence interval, from order statistics; with fewer than 6 trials it is their"
                + " range, which covers less. A diverged trial counts as infinite and as not stabilizing. A failed trial"
                + " has no numbers."
                + (summary.cells().size() > MOST_ROWS ? " The table stops after " + MOST_ROWS + " cells. " : " ")
                + SweepFolder.SUMMARY + " has every statistic, and " + SweepFolder.TRIALS + " every trial.</p>");
    }

    private List<String> row(Cell cell) {
        List<String> row = summary.labels(cell);
        row.add(Text.count(summary.stabilized(cell)) + " of " + Text.count(cell.trials()));
        for (Measure measure : ERRORS) {
            double median = cell.get(measure, Statistic.MEDIAN);
            String interval = " [" + Text.number(cell.get(measure, Statistic.MEDIAN_LOW), 2) + ", "
                    + Text.number(cell.get(measure, Statistic.MEDIAN_HIGH), 2) + "]";
            row.add(Text.number(median, 3) + (Double.isNaN(median) ? "" : interval));
            String without = "* (" + Text.number(cell.get(measure, Statistic.RMS_WITHOUT_LARGEST), 3) + ")";
            row.add(Text.number(cell.get(measure, Statistic.RMS), 3) + (cell.outliersDominate(measure) ? without : ""));
        }
        row.add(Text.percent(cell.get(Measure.COST_GAP, Statistic.MEDIAN)));
        row.add(Text.percent(cell.get(Column.DIVERGED_SHARE)));
        row.add(Text.percent(cell.get(Column.FAILED_SHARE)));
        if (summary.detailed()) {
            row.add(Text.number(cell.get(Column.BYTES_MEDIAN), 3));
        }
        return row;
    }
}
