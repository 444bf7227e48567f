package qmesh.report.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qmesh.report.Page;
import qmesh.report.chart.Text;
import qmesh.report.sweep.SweepSummary.Cell;
import qmesh.store.SweepFolder.Statistic;

/** Which cells are better than their baseline, by how much, and whether the trials can tell. */
public final class BaselineComparison {
    private static final double SIGNIFICANT = 0.05;

    /** With fewer pairs the sign test cannot reach 5%. */
    private static final int FEWEST_PAIRS = 6;

    /** What the sign test says of a cell. "Perhaps" holds for the cell alone, but chance could give it among so many. */
    public enum Finding {
        BETTER("better"),
        WORSE("worse"),
        PERHAPS_BETTER("perhaps better"),
        PERHAPS_WORSE("perhaps worse"),
        SAME("the same"),
        OPEN("cannot tell"),
        UNPAIRED("no pairs");

        private final String words;

        Finding(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** One cell against its baseline. */
    public record Match(Cell cell, PairedErrors paired, Finding finding) {
        /** To three digits, or four where three would round it to 1. */
        public String ratio(Statistic statistic) {
            double ratio = paired.ratios().get(statistic);
            return ratio == 1 ? "1" : Text.digits(ratio, Text.number(ratio, 3).equals("1") ? 4 : 3);
        }

        /** The 95% interval of the median ratio. */
        public String interval() {
            return paired.pairs() == 0 ? "–" : ratio(Statistic.MEDIAN_LOW) + " to " + ratio(Statistic.MEDIAN_HIGH);
        }

        /** The p-value of the sign test. */
        public String significance() {
            double p = paired.signTest();
            return paired.pairs() == 0 ? "–" : p < 1e-99 ? "< 1e−99" : Text.number(p, p < 0.001 ? 1 : 2);
        }

        double median() {
            return paired.ratios().get(Statistic.MEDIAN);
        }
    }

    private final SweepSummary summary;
    private final List<Match> matches;

    public BaselineComparison(SweepSummary summary, SweepTrials trials) {
        this.summary = summary;
        // Cells that are not shown count too, so that choosing some does not make them more significant.
        double limit = holmLimit(compared(summary.cells()).stream()
                .map(trials::paired)
                .filter(paired -> paired.wins() + paired.losses() > 0)
                .mapToDouble(PairedErrors::signTest)
                .toArray());
        matches = compared(summary.shown()).stream()
                .map(cell -> new Match(cell, trials.paired(cell), finding(trials.paired(cell), limit)))
                .toList();
    }

    private List<Cell> compared(List<Cell> cells) {
        return cells.stream()
                .filter(cell -> summary.baseline(cell).index() != cell.index())
                .toList();
    }

    /** The largest of the p-values that Holm's method finds significant, or -1. */
    static double holmLimit(double... pValues) {
        double[] sorted = Arrays.stream(pValues).sorted().toArray();
        int passed = 0;
        while (passed < sorted.length && sorted[passed] <= SIGNIFICANT / (sorted.length - passed)) {
            passed++;
        }
        return passed == 0 ? -1 : sorted[passed - 1];
    }

    private static Finding finding(PairedErrors paired, double holmLimit) {
        if (paired.wins() + paired.losses() == 0) {
            return paired.pairs() == 0 ? Finding.UNPAIRED : Finding.SAME;
        }
        boolean better = paired.wins() > paired.losses();
        if (paired.signTest() <= holmLimit) {
            return better ? Finding.BETTER : Finding.WORSE;
        }
        return paired.signTest() > SIGNIFICANT ? Finding.OPEN : better ? Finding.PERHAPS_BETTER : Finding.PERHAPS_WORSE;
    }

    /** One for each shown cell that is no baseline. */
    public List<Match> matches() {
        return matches;
    }

    /** Whether no cell shares a seed and an error with a baseline. */
    public boolean isEmpty() {
        return count(Finding.UNPAIRED) == matches.size();
    }

    /** The first value of the first key. */
    public String baselineName() {
        return summary.keys().get(0).named(0);
    }

    public String headline() {
        return featured().map(this::headline).orElseGet(() -> {
            boolean same = count(Finding.SAME) == matches.size();
            String cells = matches.size() == 1 ? firstValue(matches.get(0)) : same ? "every cell" : "any cell";
            return same
                    ? "The errors of " + cells + " are those of " + baselineName()
                    : "The trials cannot tell the error of " + cells + " from that of " + baselineName();
        });
    }

    private String headline(Match match) {
        PairedErrors paired = match.paired();
        boolean ratioSaysLittle = match.median() == 0 || match.median() == 1 || Double.isInfinite(match.median());
        String seeds =
                Text.count(Math.max(paired.wins(), paired.losses())) + " of " + Page.some(paired.pairs(), "seed");
        String amount = ratioSaysLittle ? "in " + seeds : "with " + match.ratio(Statistic.MEDIAN) + " times its error";
        String others = summary.name(match.cell(), 1);
        return (match.finding() == Finding.WORSE && matches.size() > 1 ? "No cell is clearly better: " : "")
                + firstValue(match) + " is " + match.finding().words() + " than " + baselineName() + ", " + amount
                + (others.isEmpty() ? "" : ", for " + others);
    }

    /** The evidence for the headline, and what was found for the other cells. */
    public String explanation() {
        boolean few = matches.stream().allMatch(match -> match.paired().pairs() < FEWEST_PAIRS);
        return (featured().map(this::evidence).orElse("")
                        + tally()
                        + (few && count(Finding.OPEN) > 0
                                ? " It takes at least " + FEWEST_PAIRS + " trials to tell."
                                : ""))
                .strip();
    }

    /** Whether some cell is better, and also learns gains that stabilize in every trial. */
    boolean hasSoundWinner() {
        return featured()
                .filter(match -> match.finding() == Finding.BETTER)
                .filter(match ->
                        summary.stabilized(match.cell()) == match.cell().trials())
                .isPresent();
    }

    /** The cell that differs most from its baseline, among those with the first of these findings that occurs. */
    private Optional<Match> featured() {
        return Stream.of(Finding.BETTER, Finding.WORSE, Finding.PERHAPS_BETTER, Finding.PERHAPS_WORSE)
                .flatMap(finding -> matches.stream()
                        .filter(match -> match.finding() == finding)
                        .max(Comparator.comparingDouble(match -> Math.abs(StrictMath.log(match.median()))))
                        .stream())
                .findFirst();
    }

    private String evidence(Match match) {
        Cell baseline = summary.baseline(match.cell());
        String p = match.significance();
        return "Its error is the smaller in " + Text.count(match.paired().wins()) + " of "
                + Page.some(match.paired().pairs(), "seed") + " (p " + (p.startsWith("<") ? p : "= " + p)
                + "), and the 95% interval of the median ratio is " + match.interval()
                + ". Its gains stabilize in " + stabilized(match.cell())
                + " trials, and those of the baseline in " + stabilized(baseline) + ".";
    }

    private String stabilized(Cell cell) {
        return Text.count(summary.stabilized(cell)) + " of " + Text.count(cell.trials());
    }

    private String tally() {
        if (matches.size() == 1) {
            return "";
        }
        return " Of the " + Page.some(matches.size(), "cell") + " against " + baselineName() + ": "
                + Text.count(count(Finding.BETTER)) + " better, " + Text.count(count(Finding.WORSE)) + " worse"
                + clause(Finding.PERHAPS_BETTER, " perhaps better") + clause(Finding.PERHAPS_WORSE, " perhaps worse")
                + clause(Finding.SAME, " the same") + clause(Finding.OPEN, " that the trials cannot tell from it")
                + clause(Finding.UNPAIRED, " without a pair of errors") + ".";
    }

    private String clause(Finding finding, String words) {
        return count(finding) == 0 ? "" : ", " + Text.count(count(finding)) + words;
    }

    private long count(Finding finding) {
        return matches.stream().filter(match -> match.finding() == finding).count();
    }

    private String firstValue(Match match) {
        return summary.keys().get(0).named(match.cell().choices().get(0));
    }
}
