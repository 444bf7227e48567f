package qmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.Runs;
import qmesh.scenario.read.Loading;

/**
 * The files that release 0.2.0 misread, with the truths of expected.tsv. Each is read rightly or gets its message, and
 * the setting that the message advises then gives the truth.
 */
class MisreadTest {
    private static final Path CASES = Path.of("src/test/resources/cases/misread");

    /** Columns: file, settings, exit code, message, the advised settings, sensors, mean links a round, trace seconds. */
    private static final String NETWORKS = """
            gps-row-id.csv             | radius=0.003 | 2 | network.columns = {id = 2, time = 3} | columns={id=2,time=3} | 3 | 2 | 30
            gps-origin-destination.csv |              | 2 | set network.radius | radius=0.003 | 3 | 2 | 30
            gps-origin-destination.csv | radius=0.003 columns={id=vehicle_id,time=timestamp,x=longitude,y=latitude} | 0 | | | 3 | 2 | 30
            gps-tags.csv               | radius=0.003 | 2 | network.columns | columns={id=7,x=location-long,y=location-lat} | 3 | 2 | 180
            gps-day-first.csv          | radius=0.003 | 0 | | | 3 | 2 | 180
            contacts-time-last.csv     | seconds-per-round=10 | 2 | {time = 3, source = 1, target = 2} | columns={time=3,source=1,target=2} | 6 | | 39
            contacts-serial-dates.csv  | seconds-per-round=3600 | 0 | is one round | seconds-per-round=0.125 | 3 | 0.4 | 1.125
            vehicles-leave.csv         | radius=10 seconds-per-round=1 | 0 | network.off-track = unlinked | off-track=unlinked | 3 | 0 | 24
            ns2-slow-last-leg.tcl      | radius=50 | 0 | network.seconds-per-round = 0.495 | seconds-per-round=0.495 | 2 | | 49099
            socio-always.dat           | seconds-per-round=5 | 0 | network.contact-seconds = 20 | contact-seconds=20 | 3 | 3 | 600
            one-two-interfaces.txt     |              | 0 | | | 2 | 1 | 100
            one-3d.txt                 | format=movement radius=60 | 0 | | | 3 | | 1
            r-sorted-edges.txt         |              | 0 | | | 6 | 6 |
            r-adjacency.csv            |              | 0 | | | 6 | 6 |
            r-printed-edges.txt        |              | 0 | | | 6 | 6 |
            json-logical.json          |              | 0 | | | 4 | 4 |
            """;

    /** Columns: file, settings, exit code, message, the advised settings, K. */
    private static final String PLANTS = """
            dlqr-cross-N.mat          | | 0 | N was taken     | | -0.943149 -1.421393
            dlqr-workspace.mat        | | 0 | S was not taken | | -0.917042 -1.682052
            dlqr-workspace.mat        | | 0 | plant.S = 0     | S=0 | -0.917042 -1.682052
            dlqr-workspace-square.mat | | 0 | S was not taken | | -0.056895 -0.014807 -0.002857 -0.078040
            descriptor-E.mat          | sample-time=0.1 | 0 | E was not used | E=FILE:E | -0.101426 -0.140286
            octave-default.mat        | | 0 | | | -0.039655 -0.462973
            ss-object.mat:sys         | | 2 | ssdata | |
            ss-object.mat             | | 2 | ssdata | |
            struct-array.mat:p        | | 2 | an array of structs | |
            octave-binary.mat         | | 2 | save -v7 | |
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = NETWORKS)
    void aNetworkIsReadOrItsMessageLeadsToTheTruth(
            String file,
            String settings,
            int code,
            String message,
            String advised,
            int sensors,
            Double links,
            Double seconds) {
        Runs.Outcome outcome = qmesh("check", file, "network.", settings).expect(code);
        if (message != null) {
            assertThat(outcome.out()).contains(message);
            outcome = qmesh("check", file, "network.", settings, advised).expect(0);
            assertThat(outcome.out()).doesNotContain(message);
        }

        JsonNode facts = Runs.json(outcome.out());
        assertThat(facts.get("sensors").asInt()).isEqualTo(sensors);
        assertThat(facts.at("/readings/0").asText()).startsWith(file + ": network.topology, read as ");
        if (links != null) {
            assertThat(facts.at(seconds == null ? "/links" : "/changing/meanLinks")
                            .asDouble())
                    .isEqualTo(links);
        }
        if (seconds != null) {
            assertThat(facts.at("/changing/traceSeconds").asDouble()).isCloseTo(seconds, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = PLANTS)
    void aPlantIsReadOrItsMessageLeadsToTheTruth(
            String file, String settings, int code, String message, String advised, String gain) {
        Runs.Outcome outcome = qmesh("solve", file, "plant.", settings).expect(code);
        if (message != null) {
            assertThat(outcome.err()).contains(message);
        }
        if (advised != null || message == null) {
            outcome = qmesh("solve", file, "plant.", settings, advised).expect(0);
            assertThat(outcome.err()).isEmpty();
        }
        if (gain != null) {
            assertThat(Runs.entries(Runs.json(outcome.out()).get("K")))
                    .containsExactly(
                            Stream.of(gain.split(" "))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-6));
        }
    }

    @Test
    void aMatrixOfRIsReadWithoutItsRowNames() {
        JsonNode read = solution("plant.A=" + CASES.resolve("r-write-table-A.txt"));
        assertThat(read.get("K"))
                .isEqualTo(solution("plant.A=[0.5 0.25; 0 0.75]").get("K"));
    }

    @Test
    void weightsGoByTheirLabels() {
        Runs.Folder inSensorOrder = runWith("typed", "[.7 .1 .2; .4 .5 .1; .05 .3 .65]");

        runWith("labelled", CASES.resolve("mixing-labelled.csv")).assertSameAs(inSensorOrder);
    }

    @Test
    void weightsWhoseColumnsSumToOneAreWarnedOf() {
        assertThat(Loading.with("network.mixing=" + CASES.resolve("mixing-column-stochastic.csv"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("the columns sum to 1 and the rows do not", "the diagonal is replaced");
    }

    @Test
    void aLogOfTransitionsIsNoRecording() {
        assertThat(Loading.with("plant={Q=\"eye(2)\",R=1}", "noise.matrices=" + CASES.resolve("transitions.csv"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("a log of transitions", "data.files");
    }

    @Test
    void aSweepSaysOnceHowItsFileWasRead() {
        Runs.Outcome outcome = Runs.qmesh(
                "sweep", CASES.resolve("r-sorted-edges.txt"), "--vary=run.rounds=1,2", "--trials=1", "--out", folder);

        assertThat(outcome.expect(0).err()).containsOnlyOnce("read as an edge list, with source in column 2");
    }

    @Test
    void everyRowOfTheListIsTriedHere() throws IOException {
        List<String> apart = List.of(
                "r-write-table-A.txt", "mixing-labelled.csv", "mixing-column-stochastic.csv", "transitions.csv");
        assertThat(Files.readAllLines(CASES.resolve("expected.tsv")).stream()
                        .skip(1)
                        .map(row -> row.split("\t")[0]))
                .hasSize(28)
                .allMatch(file -> (NETWORKS + PLANTS).contains(file) || apart.contains(file));
    }

    private static JsonNode solution(String setting) {
        return Runs.json(Runs.qmesh("solve", "--json", "--set", setting, "--set", "plant.noise=[]")
                .expect(0)
                .out());
    }

    private Runs.Folder runWith(String name, Object weights) {
        return Runs.run(
                folder.resolve(name),
                CASES.resolve("mixing-labelled.edges"),
                "--rounds=5",
                "--set=network.mixing=" + weights);
    }

    private static Runs.Outcome qmesh(String command, String file, String section, String... settings) {
        String path = CASES + "/" + file;
        List<String> arguments = new ArrayList<>(List.of(command, path, "--json"));
        Stream.of(settings)
                .filter(some -> some != null)
                .flatMap(some -> Stream.of(some.split(" ")))
                .forEach(setting -> arguments.add("--set=" + section + setting.replace("FILE", path)));
        return Runs.qmesh(arguments.toArray());
    }
}
