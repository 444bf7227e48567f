package qmesh.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.sweep.Sweeps.column;
import static qmesh.sweep.Sweeps.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;

/** Works out the comparison with the baseline from trials.csv, for a sweep in which some trials diverge. */
class PairedColumnsTest {
    private static final int TRIALS = 15;
    private static final double INF = Double.POSITIVE_INFINITY;

    @TempDir
    static Path out;

    private static JsonNode printed;
    private static List<Map<String, String>> trials;

    @BeforeAll
    static void sweep() throws IOException {
        String json = Sweeps.run(
                        out,
                        "--vary=links.0.probability=0.15,0.1,0.2",
                        "--vary=run.rounds=20,29",
                        "--set=network.mixing=unit",
                        "--set=links=[{type=loss}]",
                        "--seed=4",
                        "--trials=" + TRIALS,
                        "--json")
                .expect(0)
                .out();
        printed = new ObjectMapper().readTree(json);
        trials = rows(out.resolve("trials.csv"));
    }

    @Test
    void thePairedColumnsFollowFromTheTrials() throws IOException {
        for (Map<String, String> row : rows(out.resolve("summary.csv"))) {
            double[] own = errors(row.get("links.0.probability"), row);
            double[] base = errors("0.15", row);
            double[] ratios = IntStream.range(0, TRIALS)
                    .mapToDouble(t -> own[t] == INF && base[t] == INF ? 1 : own[t] / base[t])
                    .sorted()
                    .toArray();

            // Of 15 values, the 4th and the 12th enclose the median with a probability of 96.5%.
            assertThat(number(row, "error_ratio_median_low")).isEqualTo(ratios[3]);
            assertThat(number(row, "error_ratio_median")).isEqualTo(ratios[7]);
            assertThat(number(row, "error_ratio_median_high")).isEqualTo(ratios[11]);
            assertThat(number(row, "wins_share"))
                    .isEqualTo(IntStream.range(0, TRIALS)
                                    .filter(t -> own[t] < base[t])
                                    .count()
                            / 15.0);
        }
    }

    @Test
    void theSweepHasPairsInWhichOneBothAndNeitherDiverged() throws IOException {
        Map<String, String> last = rows(out.resolve("summary.csv")).get(5);
        double[] own = errors("0.2", last);
        double[] base = errors("0.15", last);

        assertThat(IntStream.range(0, TRIALS).map(t -> (own[t] == INF ? 1 : 0) + (base[t] == INF ? 1 : 0)))
                .contains(0, 1, 2);
    }

    @Test
    void theJsonHasTheFolderAndEveryRowOfTheSummary() throws IOException {
        List<Map<String, String>> rows = rows(out.resolve("summary.csv"));

        assertThat(printed.get("folder").asText()).isEqualTo(out.toString());
        assertThat(printed.get("cells")).hasSize(6);
        for (int cell = 0; cell < rows.size(); cell++) {
            JsonNode object = printed.get("cells").get(cell);
            assertThat(object).hasSize(rows.get(cell).size());
            assertThat(object.get("cell").isInt()).isTrue();
            rows.get(cell).forEach((column, text) -> {
                if (column.contains(".")) {
                    assertThat(object.get(column).textValue()).isEqualTo(text);
                } else if (text.isEmpty() || text.equals("inf")) {
                    assertThat(object.get(column).isNull()).isTrue();
                } else {
                    assertThat(object.get(column).doubleValue()).isEqualTo(Double.parseDouble(text));
                }
            });
        }
        assertThat(new ObjectMapper()
                        .readTree(Runs.qmesh("resume", out, "--json").expect(0).out()))
                .isEqualTo(printed);
    }

    @Test
    void cellsPairOnlyInTheSeedsThatBothRan(@TempDir Path other) throws IOException {
        Sweeps.run(other, "--vary=run.seed=1,3,100,x", "--trials=4", "--rounds=5")
                .expect(0);

        // A seed gives the same error in both cells, while trials of the same number differ.
        assertThat(column(other.resolve("summary.csv"), "error_ratio_median")).containsExactly("1.0", "1.0", "", "");
        assertThat(column(other.resolve("summary.csv"), "wins_share")).containsExactly("0.0", "0.0", "", "");
    }

    @Test
    void aSummaryFromBeforeThePairedColumnsGainsThemWithoutAWarning(@TempDir Path other) throws IOException {
        Sweeps.run(other, "--vary=run.rounds=5,6", "--trials=2").expect(0);
        Path summary = other.resolve("summary.csv");
        String whole = Files.readString(summary);
        Files.writeString(summary, whole.replaceAll("(,[^,\n]*){4}\n", "\n"));
        assertThat(summary).content().contains("bytes_median\n");

        assertThat(Runs.qmesh("resume", other).expect(0).err()).isEmpty();
        assertThat(summary).hasContent(whole);
    }

    /** In the order of the seeds. */
    private static double[] errors(String probability, Map<String, String> cell) {
        String other = "run.rounds";
        return trials.stream()
                .filter(row -> row.get("links.0.probability").equals(probability)
                        && row.get(other).equals(cell.get(other)))
                .mapToDouble(row -> row.get("status").equals("diverged") ? INF : number(row, "error"))
                .toArray();
    }

    private static double number(Map<String, String> row, String column) {
        return row.get(column).equals("inf") ? INF : Double.parseDouble(row.get(column));
    }
}
