package qmesh.report.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qmesh.input.InputException;
import qmesh.metrics.Measure;
import qmesh.metrics.Measure.Output;
import qmesh.report.Page;
import qmesh.report.Page.Figure;
import qmesh.report.Page.Tone;
import qmesh.report.RecordedFigures;
import qmesh.report.chart.Text;
import qmesh.report.sweep.BaselineComparison.Match;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.Formats;
import qmesh.store.JsonValue;
import qmesh.store.OutputFiles;
import qmesh.store.SweepFolder;
import qmesh.store.SweepFolder.Column;
import qmesh.store.SweepFolder.Statistic;

/** The page and the figures of a sweep. */
public final class SweepReport {
    private static final List<String> FIGURES = Stream.of(
                    Output.TRIALS.measures().stream().map(SweepFigures::fileName),
                    Mishaps.SINGLE_FIGURES.stream(),
                    Stream.of(Mishaps.FIGURE, SweepFigures.RATIO),
                    Stream.of(SweepCurves.AGAINST_ROUNDS, SweepCurves.AGAINST_BYTES, SweepTrials.DISTRIBUTION))
            .flatMap(names -> names)
            .toList();
    private static final List<Measure> ERRORS = List.of(Measure.ERROR, Measure.AVERAGED_ERROR);
    static final int MOST_ROWS = 500;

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
     * Writes report.html, summary.tex and the figures from the plan and the tables, and returns the page.
     *
     * @param tables the sweep's folder, or another with tables of the trials so far
     * @param running whether another process is still at work on the sweep
     * @param cells the numbers of the cells to show, or none for all
     * @throws InputException if a file is missing or damaged
     */
    public static Path write(Path folder, Path tables, boolean running, List<Integer> cells) {
        JsonValue plan = Formats.read(folder.resolve(SweepFolder.PLAN));
        SweepSummary summary = SweepSummary.read(folder, tables).showing(cells);
        SweepTrials trials = new SweepTrials(summary, tables);
        SweepReport report = new SweepReport(summary, plan.texts(SweepFolder.BASE));
        Page page = report.page;
        BaselineComparison comparison = new BaselineComparison(summary, trials);
        boolean ended = summary.trialsEnded() == summary.cells().size() * summary.trialsPlanned();
        if (!ended || comparison.isEmpty()) {
            report.verdict(running);
        }
        if (!comparison.isEmpty()) {
            report.lead(comparison);
        }
        List<String> notes = trials.failures();
        if (summary.shown().size() < summary.cells().size()) {
            notes.add(
                    0,
                    "The tables and figures show " + Text.count(summary.shown().size()) + " of the "
                            + Page.some(summary.cells().size(), "cell")
                            + ". Without --cells, qmesh report shows them all.");
        }
        plan.texts(SweepFolder.WARNINGS).forEach(warning -> notes.add("Warning: " + warning));
        if (!summary.detailed()) {
            notes.add("Release 0.1.0 began this sweep, and kept neither curves nor the sensors’ own gains: a trial is"
                    + " judged by the gain of its mean estimate. Run the sweep anew to get them.");
        }
        page.notes(notes, SweepFolder.PLAN + " and " + SweepFolder.TRIALS);
        List<Optional<Figure>> atTheEnd = new ArrayList<>();
        Optional<Figure> mishaps = Optional.empty();
        if (summary.shown().size() == 1) {
            atTheEnd.add(trials.distribution(summary.shown().get(0)));
        }
        if (summary.cells().size() > 1) {
            SweepFigures figures = new SweepFigures(summary);
            if (!comparison.isEmpty()) {
                atTheEnd.add(figures.ratio(trials, comparison.baselineName()));
            }
            Output.TRIALS.measures().forEach(measure -> atTheEnd.add(figures.median(measure)));
            Mishaps shares = new Mishaps(summary);
            mishaps = shares.figure(figures);
            shares.addSingleFigures(figures, page);
        }
        page.figures("At the end", atTheEnd);
        if (summary.detailed()) {
            SweepCurves curves = new SweepCurves(summary, tables);
            page.figures("Learning", List.of(curves.againstRounds(), curves.againstBytes()));
            page.figures(RecordedFigures.HEADING, RecordedMedians.figures(summary, tables, curves::pen));
        }
        page.figures("Mishaps", List.of(mishaps));
        page.heading("Summary");
        if (ended && !comparison.isEmpty()) {
            report.verdict(running);
        }
        report.table();
        writeText(folder.resolve(SweepFolder.SUMMARY_TEX), new SummaryTex(summary, comparison).source());
        return page.writeTo(folder, FIGURES);
    }

    private static void writeText(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw OutputFiles.failure(file, e);
        }
    }

    private void lead(BaselineComparison comparison) {
        page.verdict(
                comparison.hasSoundWinner() ? Tone.GOOD : Tone.DOUBTFUL,
                comparison.headline(),
                comparison.explanation());
        List<String> header = header();
        header.addAll(List.of("Error ratio", "95% interval", "Wins", "p", "Against " + comparison.baselineName()));
        page.table(
                header,
                1 + summary.keys().size(),
                comparison.matches().stream().limit(MOST_ROWS).map(this::row).toList());
        page.add(
                "<p class=\"hint\">A cell is compared with its baseline seed for seed. The ratio is the median of its error"
                        + " over the baseline’s, and it wins where its error is the smaller. A diverged trial is infinite, and two"
                        + " of them tie. A cell is better or worse where the two-sided sign test is significant at 5% after"
                        + " Holm’s correction for the number of cells, and perhaps so where only its own p is at most 0.05.</p>");
    }

    private List<String> row(Match match) {
        List<String> row = names(match.cell());
        row.add(match.ratio(Statistic.MEDIAN));
        row.add(match.interval());
        row.add(Text.count(match.paired().wins()) + " of "
                + Text.count(match.paired().pairs()));
        row.add(match.significance());
        row.add(match.finding().words());
        return row;
    }

    private List<String> header() {
        List<String> header = new ArrayList<>(List.of("Cell"));
        summary.keys().forEach(key -> header.add(key.title()));
        return header;
    }

    private List<String> names(Cell cell) {
        List<String> names = new ArrayList<>(List.of(Integer.toString(cell.index())));
        names.addAll(summary.labels(cell));
        return names;
    }

    private void verdict(boolean running) {
        long done = summary.trialsEnded();
        long planned = summary.cells().size() * summary.trialsPlanned();
        long good = summary.cells().stream().mapToLong(summary::stabilized).sum();
        String where = summary.detailed() ? " at every sensor" : "";
        String learned = Text.count(good) + " of " + Page.some(done, "trial") + " learned a stabilizing gain" + where;
        String mishaps = good == done ? "None diverged or failed." : new Mishaps(summary).inWords();
        if (done < planned) {
            String headline = (running ? "The sweep is still going, after " : "The sweep was interrupted after ")
                    + Text.count(done) + " of " + Page.some(planned, "trial");
            page.verdict(
                    Tone.DOUBTFUL, headline, learned + ". " + mishaps + (running ? "" : " Go on with qmesh resume."));
        } else {
            page.verdict(good == done ? Tone.GOOD : good == 0 ? Tone.BAD : Tone.DOUBTFUL, learned, mishaps);
        }
    }

    private void table() {
        List<String> header = header();
        header.add(summary.detailed() ? "All own gains stabilize" : "Mean’s gain stabilizes");
        header.addAll(List.of("Error", "RMS", "Averaged error", "RMS", "Cost gap", "Diverged", "Failed"));
        if (summary.detailed()) {
            header.add("Bytes");
        }
        List<Cell> cells = summary.shown().stream().limit(MOST_ROWS).toList();
        page.table(
                header, 1 + summary.keys().size(), cells.stream().map(this::row).toList());
        boolean outliers = cells.stream().anyMatch(cell -> ERRORS.stream().anyMatch(cell::outliersDominate));
        page.add("<p class=\"hint\">"
                + (outliers ? "* Outliers dominate this RMS. In parentheses is the RMS without the worst trial. " : "")
                + "Errors, cost gaps and bytes are medians; the cost gap is that of the mean estimate’s gain. In brackets"
                + " is the median’s 95% confidence interval, from order statistics; with fewer than 6 trials it is their"
                + " range, which covers less. A diverged trial counts as infinite and as not stabilizing. A failed trial"
                + " has no numbers."
                + (summary.shown().size() > MOST_ROWS ? " The table stops after " + MOST_ROWS + " cells. " : " ")
                + SweepFolder.SUMMARY + " has every statistic, and " + SweepFolder.TRIALS + " every trial. <a href=\""
                + SweepFolder.SUMMARY_TEX + "\">" + SweepFolder.SUMMARY_TEX + "</a> is a table for a paper.</p>");
    }

    private List<String> row(Cell cell) {
        List<String> row = names(cell);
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
