package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static qmesh.sweep.Sweeps.column;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;
import qmesh.metrics.Measure;
import qmesh.report.Plot;
import qmesh.report.Reports;
import qmesh.report.chart.Text;
import qmesh.report.sweep.PairedErrors;
import qmesh.report.sweep.SweepSummary;

/** What a sweep says and draws of its cells against their baseline. */
class ComparisonReportTest {
    private static final String CELLS = "--vary=run.rounds=100,3000,101,1";

    @TempDir
    static Path out;

    @TempDir
    Path other;

    private static String terminal;

    @BeforeAll
    static void sweep() {
        terminal = Sweeps.run(out, CELLS, "--trials=30").expect(0).out();
    }

    @Test
    void theTerminalThePageAndTheTableLeadWithTheBestCell() throws IOException {
        String ratio = String.format(Locale.ROOT, "%.3g", numbers("error_ratio_median")[1]);
        long wins = Math.round(30 * numbers("wins_share")[1]);
        String headline = "rounds = 3000 is better than rounds = 100, with " + ratio + " times its error";

        assertThat(terminal.replace('\n', ' '))
                .startsWith(headline)
                .contains("in " + wins + " of 30 seeds", "1 better, 1 worse, 1 that the trials cannot tell");
        assertThat(terminal).containsPattern("(?m)^101 .* cannot tell$").containsPattern("(?m)^1 .* 0/30 .* worse$");
        String page = Reports.page(out);
        assertThat(page.substring(page.indexOf("<h2>"))).startsWith("<h2>" + headline);
        assertThat(Files.readAllLines(out.resolve("summary.tex")))
                .anyMatch(
                        row -> row.matches("3000 & [\\d.]+ & \\\\textbf\\{" + ratio + "} & .* & " + wins + "/30 & .*"))
                .anyMatch(row -> row.startsWith("101 & ") && !row.contains("textbf"));
    }

    /** The p-values are those of scipy.stats.binomtest. */
    @ParameterizedTest
    @CsvSource({"6, 0, 0, 0.03125", "5, 0, 3, 0.0625", "10, 40, 2, 2.3861331676755526e-05", "7, 7, 0, 1", "0, 0, 4, 1"})
    void theSignTestLeavesOutTies(int wins, int losses, int ties, double p) {
        double[] errors = IntStream.range(0, wins + losses + ties)
                .mapToDouble(trial -> trial < wins ? 1 : trial < wins + losses ? 3 : 2)
                .toArray();
        double[] baseline = Arrays.stream(errors).map(error -> 2).toArray();

        PairedErrors paired = PairedErrors.of(new PairedErrors.Seeded(1, errors), new PairedErrors.Seeded(1, baseline));

        assertThat(paired.signTest()).isCloseTo(p, within(1e-12));
    }

    @Test
    void aFindingThatChanceCouldGiveAmongSeveralCellsIsOnlyPerhapsSoEvenIfShownAlone() throws IOException {
        // Six wins have p = 0.031, which is above 0.05 / 2.
        assertThat(Sweeps.run(other, "--vary=run.rounds=1,300,400", "--trials=6")
                        .expect(0)
                        .out()
                        .replace('\n', ' '))
                .contains("is perhaps better than rounds = 1", "0 better, 0 worse, 2 perhaps better");

        Runs.qmesh("report", other, "--cells=1").expect(0);

        assertThat(Reports.page(other)).contains("rounds = 300 is perhaps better");
        assertThat(other.resolve("summary.tex")).content().doesNotContain("textbf");
    }

    @Test
    void aCellWithoutPairsHasNoInterval() {
        assertThat(Sweeps.run(other, "--vary=network.mixing=lazy,metropolis,lazzy", "--trials=1", "--rounds=3")
                        .expect(0)
                        .out())
                .containsPattern("(?m)^lazzy +- +- +0/0 +- +no pairs$");
    }

    @Test
    void fiveTrialsCannotTellEvenIfAllAreWon() {
        assertThat(Sweeps.run(other, "--vary=run.rounds=1,300", "--trials=5")
                        .expect(0)
                        .out()
                        .replace('\n', ' '))
                .startsWith(
                        "The trials cannot tell the error of rounds = 300 from that of rounds = 1. It takes at least 6 trials")
                .contains(" 5/5 ");
    }

    @Test
    void aSecondKeyGivesTheGroupsOfTheTableAndTheSeriesOfTheRatios() throws IOException {
        Sweeps.run(other, "--vary=run.rounds=10,30,100", "--vary=learning.algorithm=consensus,moments", "--trials=7")
                .expect(0);

        Plot plot = new Plot(other, "error-ratio");

        assertThat(Files.readAllLines(other.resolve("summary.tex")))
                .filteredOn(line -> line.matches("(\\d|\\\\multi).*"))
                .map(line -> line.replaceFirst(".*itshape (\\w+).*| &.*", "$1"))
                .containsExactly("consensus", "10", "30", "100", "moments", "10", "30", "100");
        plot.points("moments").hasX(10, 30, 100).hasY(ofMoments("error_ratio_median"));
        plot.bars("moments").get(0).hasY(ofMoments("error_ratio_median_low"));
        plot.bars("moments").get(1).hasY(ofMoments("error_ratio_median_high"));
    }

    private double[] ofMoments(String name) throws IOException {
        List<String> column = column(other.resolve("summary.csv"), name);
        return IntStream.of(1, 3, 5)
                .mapToDouble(cell -> Double.parseDouble(column.get(cell)))
                .toArray();
    }

    @Test
    void aCellThatBlowsUpIsMarkedAndLeavesTheAxesToTheOthers() throws IOException {
        Sweeps.run(other, "--vary=network.mixing=lazy,unit", "--rounds=20", "--trials=6")
                .expect(0);

        assertThat(Double.valueOf(
                        column(other.resolve("summary.csv"), "error_median").get(1)))
                .isBetween(1e5, 1e12);
        for (String figure : List.of("error", "error-ratio", "error-against-rounds")) {
            assertThat(Reports.texts(other, figure)).contains("off the scale");
            String source = Files.readString(other.resolve("figures/" + figure + ".tex"));
            assertThat(Double.valueOf(source.replaceFirst("(?s).* ymax=(.*?),.*", "$1")))
                    .as(figure)
                    .isLessThan(10);
        }
        assertThat(Reports.page(other)).doesNotContain("A bar that reaches the top edge");
    }

    @Test
    void aBaselineThatBlowsUpStaysOnTheScaleOfTheRatios() throws IOException {
        Sweeps.run(other, "--vary=network.mixing=unit,lazy", "--rounds=20", "--trials=6")
                .expect(0);

        String caption = Reports.page(other).split("Figure 1\\.")[1].split("</figcaption>")[0];

        assertThat(caption).contains("error-ratio.svg").doesNotContain("off the scale", "top edge");
    }

    @Test
    void choosingCellsKeepsTheFiguresThatEarlierReleasesWrote() throws IOException {
        Sweeps.run(other, "--vary=network.mixing=lazy,unit", "--trials=2").expect(0);

        Runs.qmesh("report", other, "--cells=0").expect(0);

        assertThat(Reports.figures(other)).contains("error", "cost-gap", "diverged", "not-stabilizing", "trials");
        assertThat(Reports.texts(other, "diverged")).contains("lazy").doesNotContain("unit");
    }

    @Test
    void anRmsOfSeveralDivergedTrialsIsNotPutDownToOutliers() {
        SweepSummary.Cell cell = new SweepSummary.Cell(
                0,
                1,
                List.of(),
                Map.of(
                        "trials",
                        9.0,
                        "error_median",
                        0.1,
                        "error_rms",
                        Double.POSITIVE_INFINITY,
                        "error_rms_without_largest",
                        Double.POSITIVE_INFINITY));

        assertThat(cell.outliersDominate(Measure.ERROR)).isFalse();
    }

    @Test
    void aNumberOfTheTableKeepsItsDigitsWithAnExponentToo() {
        assertThat(DoubleStream.of(3e-8, 9.996e8, 0.05).mapToObj(value -> Text.digits(value, 3)))
                .containsExactly("3.00e−8", "1.00e9", "0.0500");
    }

    @Test
    void mishapsHaveWilsonsIntervals() throws IOException {
        Sweeps.run(other, "--vary=network.mixing=lazy,unit", "--trials=10").expect(0);

        Plot plot = new Plot(other, "mishaps");

        // For 0 of n, the interval ends at z^2 / (n + z^2).
        plot.points("diverged").isOver("lazy", "unit").hasY(0, 100);
        plot.bars("diverged").get(0).hasY(0, 72.25);
        plot.bars("diverged").get(1).hasY(27.75, 100);
        assertThat(Reports.texts(other, "mishaps")).noneMatch(text -> text.contains("unstable"));
    }

    @Test
    void reportShowsOnlyTheChosenCellsAndStillComparesThemWithTheirBaseline() throws IOException {
        PathUtils.copyDirectory(out, other);

        Runs.qmesh("report", other, "--cells", "3,1").expect(0);

        assertThat(Reports.texts(other, "error-against-rounds"))
                .filteredOn(text -> text.startsWith("rounds = "))
                .containsExactly("rounds = 3000", "rounds = 1");
        assertThat(other.resolve("figures/error.tex"))
                .content()
                .containsPattern("points\n.*\nx y\n1 \\S+\n3000 \\S+\n}");
        assertThat(other.resolve("summary.tex")).content().contains("\n3000 & ").doesNotContain("\n100 & ", "\n101 & ");
        assertThat(Reports.page(other)).contains("better than rounds = 100", "show 2 of the 4 cells");
        assertThat(other.resolve("summary.csv")).hasSameBinaryContentAs(out.resolve("summary.csv"));
        assertThat(Runs.qmesh("report", other, "--cells=4").expect(2).err()).contains("no cell 4", "from 0 to 3");
        Runs.qmesh("report", other).expect(0);
        assertThat(Reports.page(other)).isEqualTo(Reports.page(out));
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1", "format-2"})
    void aStoredSweepGetsTheComparisonAndKeepsItsTables(String format) throws IOException {
        Path stored = Path.of("src/test/resources/stored", format, "sweep");
        PathUtils.copyDirectory(stored, other);

        Runs.qmesh("report", other).expect(0);

        List<String> errors = column(other.resolve("trials.csv"), "error");
        int half = errors.size() / 2;
        double ratio = IntStream.range(0, half)
                .mapToDouble(i -> Double.parseDouble(errors.get(half + i)) / Double.parseDouble(errors.get(i)))
                .average()
                .orElseThrow();
        assertThat(half).as("trials, whose mean is their median").isBetween(1, 2);
        assertThat(Reports.page(other)).contains("The trials cannot tell");
        assertThat(other.resolve("summary.tex")).content().contains(String.format(Locale.ROOT, " & %.3g", ratio));
        assertThat(other.resolve("figures/error-ratio.tex")).isNotEmptyFile();
        assertThat(other.resolve("summary.csv")).hasSameBinaryContentAs(stored.resolve("summary.csv"));
    }

    private static double[] numbers(String name) throws IOException {
        return column(out.resolve("summary.csv"), name).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
