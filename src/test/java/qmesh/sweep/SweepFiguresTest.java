package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.sweep.Sweeps.column;
import static qmesh.sweep.Sweeps.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.report.Plot;
import qmesh.report.Reports;

/** Holds what a sweep draws and prints against its trials.csv. */
class SweepFiguresTest {
    @TempDir
    Path out;

    @Test
    void aSeriesHasTheMediansAndIntervalsOfTheCellsThatItsLabelNames() throws IOException {
        Sweeps.run(out, "--vary=run.rounds=100,1,10", "--vary=learning.weights=identity,rows", "--trials=9")
                .expect(0);

        for (String measure : List.of("error", "averaged_error", "disagreement")) {
            Plot plot = new Plot(out, measure.replace('_', '-'));
            for (String weights : List.of("identity", "rows")) {
                double[][] sorted = new double[3][];
                for (int i = 0; i < 3; i++) {
                    String rounds = List.of("1", "10", "100").get(i);
                    sorted[i] = rows(out.resolve("trials.csv")).stream()
                            .filter(row -> row.get("run.rounds").equals(rounds)
                                    && row.get("learning.weights").equals(weights))
                            .mapToDouble(row -> Double.parseDouble(row.get(measure)))
                            .sorted()
                            .toArray();
                }
                plot.points(weights).hasX(1, 10, 100).hasY(ranks(sorted, 4));
                plot.bars(weights).get(0).hasY(ranks(sorted, 1));
                plot.bars(weights).get(1).hasY(ranks(sorted, 7));
            }
        }
    }

    @Test
    void theCostGapIsDrawnInPercent() throws IOException {
        Sweeps.run(out, "--vary=run.rounds=100,200", "--vary=learning.weights=identity,rows", "--trials=1")
                .expect(0);

        new Plot(out, "cost-gap")
                .points("rows")
                .hasY(rows(out.resolve("trials.csv")).stream()
                        .filter(row -> row.get("learning.weights").equals("rows"))
                        .mapToDouble(row -> 100 * Double.parseDouble(row.get("cost_gap")))
                        .toArray());
        assertThat(Reports.page(out)).contains("median cost gap (%)");
    }

    private static double[] ranks(double[][] sorted, int rank) {
        return Arrays.stream(sorted).mapToDouble(values -> values[rank]).toArray();
    }

    @Test
    void mishapsStandOverTheNamesOfTheirCellsAndADivergedTrialIsInfiniteFromThenOn() throws IOException {
        Sweeps.run(out, "--vary=network.mixing=lazy,unit,lazzy", "--vary=run.rounds=5,60", "--trials=1")
                .expect(0);

        new Plot(out, "mishaps")
                .points("rounds = 60: diverged")
                .isOver("lazy", "unit", "lazzy")
                .hasY(0, 100, 0);
        new Plot(out, "mishaps").points("rounds = 5: diverged").hasY(0, 0, 0);
        new Plot(out, "mishaps").points("rounds = 5: failed to run").hasY(0, 0, 100);
        new Plot(out, "diverged").points("rounds = 60").hasY(0, 100, 0);
        new Plot(out, "failed").points("rounds = 5").hasY(0, 0, 100);
        Map<String, String> trial = rows(out.resolve("trials.csv")).get(3);
        int diverged = Integer.parseInt(trial.get("message").replaceFirst("in round (\\d+);.*", "$1"));
        assertThat(rows(out.resolve("curves.csv")))
                .noneMatch(row -> row.get("network.mixing").equals("lazzy"))
                .filteredOn(row -> row.get("cell").equals("3"))
                .hasSize(60)
                .allSatisfy(row -> {
                    int round = Integer.parseInt(row.get("round"));
                    assertThat(row.get("error_median").equals("inf")).isEqualTo(round >= diverged);
                    // Four sensors send 9 numbers to two neighbours each.
                    assertThat(row.get("bytes_median")).isEqualTo(Integer.toString(576 * Math.min(round, diverged)));
                });
        assertThat(Reports.page(out)).contains("A cross marks where half the trials had diverged", "off the scale");
    }

    @Test
    void theDistributionOfOneCellStepsUpAtEachTrial() throws IOException {
        Sweeps.run(out, "--trials=4", "--rounds=50", "--seed=3").expect(0);

        for (String measure : List.of("error", "averaged_error")) {
            double[] steps = column(out.resolve("trials.csv"), measure).stream()
                    .flatMap(value -> List.of(value, value).stream())
                    .mapToDouble(Double::parseDouble)
                    .sorted()
                    .toArray();
            new Plot(out, "trials").line(measure.replace('_', ' ')).hasX(steps).hasY(0, 25, 25, 50, 50, 75, 75, 100);
        }
    }

    @Test
    void theTableKeepsWithin80ColumnsAndEveryCellKeepsItsName() throws IOException {
        String links = "links=[],[{type=burst, enter=0.05, leave=0.25}, {type=quantize, step=0.001}]";

        String table = Sweeps.run(
                        out,
                        "--vary=" + links,
                        "--vary=network.mixing=metropolis,unit,lazzy",
                        "--vary=learning.step.exponent=0.6,0.75",
                        "--rounds=80",
                        "--trials=2")
                .expect(0)
                .out();

        assertThat(table.lines().filter(line -> !line.startsWith("Report:")))
                .allMatch(line -> line.length() <= 80)
                .contains("no link faults, unit, step exponent = 0.75");
        assertThat(table.replace('\n', ' '))
                .contains("burst (enter 0.05, leave 0.25) + quantize (step 0.001), metropolis, step exponent = 0.6");
        assertThat(String.join(" ", Reports.texts(out, "error")))
                .contains("no link faults")
                .doesNotContain("{", "…");
    }

    @Test
    void anRmsThatOneTrialMakesIsMarkedAndGivenWithoutIt(@TempDir Path scratch) throws IOException {
        Path plugin = Files.writeString(scratch.resolve("Outlier.java"), """
                import qmesh.algorithm.*;

                public class Outlier implements Algorithm {
                    private static final java.util.concurrent.atomic.AtomicBoolean DONE =
                            new java.util.concurrent.atomic.AtomicBoolean();

                    public double[] send(Learner sensor) {
                        return null;
                    }

                    public void update(Learner sensor) {
                        sensor.estimate()[0] += DONE.getAndSet(true) ? 0 : 1e6;
                    }
                }
                """);

        Runs.Outcome outcome = Sweeps.run(
                        out,
                        "--plugin",
                        plugin,
                        "--vary=learning.algorithm=Outlier,consensus",
                        "--trials=12",
                        "--rounds=20")
                .expect(0);

        double without = Math.sqrt(column(out.resolve("trials.csv"), "averaged_error").stream()
                .limit(12)
                .mapToDouble(Double::parseDouble)
                .filter(error -> error < 1000)
                .map(error -> error * error)
                .average()
                .orElseThrow());
        assertThat(outcome.out().lines().filter(line -> line.endsWith("*")))
                .singleElement()
                .asString()
                .startsWith("Outlier");
        assertThat(outcome.out()).contains("Outliers dominate", String.format("%.3g", without));
        assertThat(Reports.page(out))
                .contains("Outliers dominate")
                .containsPattern("<td>[\\d.e]+\\* \\(0\\.\\d+\\)</td>");
        assertThat(Reports.page(out)).contains("A cell that sent nothing is left out");
    }

    @Test
    void aGridTooLargeForOneFigureSaysWhatIsLeftOut() throws IOException {
        String values = String.join(
                ",", IntStream.rangeClosed(2, 34).mapToObj(Integer::toString).toList());

        Sweeps.run(out, "--vary=learning.step.offset=" + values, "--trials=1", "--rounds=3")
                .expect(0);

        assertThat(Reports.page(out)).contains("Only the first 32 of 33 cells are drawn");
        List<Map<String, String>> cell = rows(out.resolve("curves.csv")).subList(3 * 31, 3 * 32);
        new Plot(out, "error-against-rounds")
                .line("step offset = 33")
                .hasY(cell.stream()
                        .mapToDouble(row -> Double.parseDouble(row.get("error_median")))
                        .toArray());
    }
}
