package qmesh.report.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qmesh.report.Page;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.SweepFolder.Column;

/** What went wrong in a sweep's trials, in words and in one figure. */
final class Mishaps {
    static final String FIGURE = "mishaps";

    /** The files that each hold one share. */
    static final List<String> SINGLE_FIGURES =
            Stream.of(Kind.values()).map(Kind::fileName).toList();

    /** The normal quantile of 97.5%. */
    private static final double Z = 1.959963984540054;

    /** A kind is drawn only if its counts differ from those of the kinds before it. */
    private enum Kind {
        DIVERGED(Column.DIVERGED_SHARE, "diverged"),
        OWN_NOT_STABILIZING(Column.OWN_NOT_STABILIZING_SHARE, "some own gain unstable"),
        NOT_STABILIZING(Column.NOT_STABILIZING_SHARE, "mean’s gain unstable"),
        FAILED(Column.FAILED_SHARE, "failed to run");

        private final Column share;
        private final String label;

        Kind(Column share, String label) {
            this.share = share;
            this.label = label;
        }

        String fileName() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final SweepSummary summary;

    Mishaps(SweepSummary summary) {
        this.summary = summary;
    }

    String inWords() {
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

    /** Empty if every trial went well. */
    Optional<Figure> figure(SweepFigures figures) {
        List<Kind> kinds = kinds();
        List<Kind> drawn = new ArrayList<>(kinds);
        // Where the series are too many, the share that judges the gains stays longest.
        for (Kind kind : List.of(Kind.NOT_STABILIZING, Kind.FAILED, Kind.DIVERGED)) {
            if (drawn.size() > 1 && !figures.hasRoomFor(drawn.size())) {
                drawn.remove(kind);
            }
        }
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        Chart chart = figures.chart(
                "share of trials (%)",
                Scale.LINEAR,
                drawn.stream().map(kind -> percent(kind, kind.label)).toList());
        boolean included = summary.total(Column.DIVERGED_SHARE) > 0
                && (drawn.contains(Kind.OWN_NOT_STABILIZING) || drawn.contains(Kind.NOT_STABILIZING));
        kinds.removeAll(drawn);
        String caption = "The share of trials that went wrong, with Wilson’s 95% interval."
                + (included ? " A diverged trial also counts as unstable." : "")
                + (kinds.isEmpty()
                        ? ""
                        : kinds.stream().map(kind -> kind.label).collect(Collectors.joining(", ", " Not drawn: ", ".")))
                + figures.omissions();
        return Figure.of(FIGURE, chart.coverY(0, 10).picture("Trials that went wrong"), caption);
    }

    /** Each share that is not always zero also gets files of its own, which papers and scripts refer to by name. */
    void addSingleFigures(SweepFigures figures, Page page) {
        for (Kind kind : Kind.values()) {
            if (summary.total(kind.share) > 0) {
                Chart chart = figures.chart(kind.label + " (% of trials)", Scale.LINEAR, List.of(percent(kind, "")));
                page.addFiles(kind.fileName(), chart.coverY(0, 10).picture("Share of trials: " + kind.label));
            }
        }
    }

    private List<Kind> kinds() {
        List<Kind> kinds = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Long> counts = counts(kind);
            boolean repeats = kind != Kind.FAILED
                    && kinds.stream().anyMatch(before -> counts(before).equals(counts));
            if (!repeats && counts.stream().anyMatch(count -> count > 0)) {
                kinds.add(kind);
            }
        }
        return kinds;
    }

    private List<Long> counts(Kind kind) {
        return summary.shown().stream().map(cell -> cell.count(kind.share)).toList();
    }

    private static SweepFigures.Estimate percent(Kind kind, String label) {
        return new SweepFigures.Estimate(
                label,
                cell -> 100 * cell.get(kind.share),
                cell -> 100 * wilson(cell, kind, -Z),
                cell -> 100 * wilson(cell, kind, Z));
    }

    /** An end of Wilson's score interval, which keeps a width where no trial or every trial went wrong. */
    private static double wilson(Cell cell, Kind kind, double z) {
        double n = (double) cell.trials();
        double share = cell.get(kind.share);
        double end = (share + z * z / (2 * n) + z * Math.sqrt(share * (1 - share) / n + z * z / (4 * n * n)))
                / (1 + z * z / n);
        return Math.max(0, Math.min(1, end));
    }
}
