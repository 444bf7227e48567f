package qmesh.store.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;
import qmesh.metrics.Measure;
import qmesh.metrics.Messages;
import qmesh.metrics.Status;
import qmesh.store.Formats;
import qmesh.store.result.RunResult.CheckedGains;
import qmesh.store.result.RunResult.FaultSpan;

class RunResultTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    @Test
    void theRecordHoldsWhatTodaysWriterWrote(@TempDir Path folder) {
        Runs.Folder run = Runs.run(
                folder,
                "ring:5",
                "--rounds=100",
                "--seed=9007199254740993",
                "--set=links=[{type = loss, probability = 0.2, arcs = [[1, 2]], rounds = [3, 70]}]");
        JsonNode written = run.result();

        RunResult result = RunResult.read(folder);

        assertThat(result.status()).isEqualTo(Status.COMPLETED);
        assertThat(result.seed()).isEqualTo("9007199254740993");
        assertThat(result.faults()).containsExactly(new FaultSpan("links.0", "loss", 3, 70, List.of("2"), 1));
        for (Measure measure : Measure.Output.RESULT.measures()) {
            assertThat(result.value(measure)).isEqualTo(run.number("/" + measure.field()));
        }
        assertThat(result.estimate().k()[0]).containsExactly(Runs.entries(written.at("/estimate/K")));
        assertThat(Arrays.stream(result.reference().g())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .containsExactly(Runs.entries(written.at("/reference/G")));
        assertThat(result.averaged().spectralRadius()).isEqualTo(run.number("/averaged/spectralRadius"));
        assertThat(result.averagedAfter())
                .isEqualTo(written.at("/averaged/after").asLong());
        assertThat(result.messages().dropped())
                .isPositive()
                .isEqualTo(1000 - result.messages().delivered());
    }

    @Test
    void format2IsReadAsItIs() {
        RunResult result = RunResult.read(STORED.resolve("format-2/moving"));

        assertThat(result.ownGains()).isEqualTo(new CheckedGains(5, 5, 5, "4", 1.673790996302852, Double.NaN));

        assertThat(result.messages()).isEqualTo(new Messages(596, 0, 377, 180, 39, 143_040));
        assertThat(result.value(Measure.FLOOR)).isEqualTo(0.11269468045056229);
        assertThat(result.advice()).hasSize(1);
    }

    @Test
    void format1GetsItsAlgorithmItsBytesAndASynopsis() {
        Path folder = STORED.resolve("format-1/run");

        RunResult result = RunResult.read(folder);

        assertThat(result.algorithm()).isEqualTo("consensus");
        assertThat(result.messages()).isEqualTo(new Messages(331, 65, 222, 163, 11, 331 * 9 * 8));
        assertThat(result.ownGains()).isNull();
        assertThat(result.value(Measure.FLOOR)).isNaN();
        assertThat(Formats.readSynopsis(folder).lines()).containsEntry("Fault links.0", "burst, from round 0 until 30");
    }
}
