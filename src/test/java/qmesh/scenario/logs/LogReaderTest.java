package qmesh.scenario.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static qmesh.scenario.read.Loading.refusal;
import static qmesh.scenario.read.Loading.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Loading;

class LogReaderTest {
    @TempDir
    private Path folder;

    private Path scenario;

    /** The pump is binary. The other columns are ways in which a log fails to answer. */
    @BeforeEach
    void writeLog() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("t,slow,level,pump,fixed,feedback,dithered,twin,inches\n");
        double level = 0;
        for (int k = 0; k < 203; k++) {
            int pump = random.nextInt(2);
            text.append(String.format(
                    Locale.ROOT,
                    "%d,%d,%.2f,%d,0.1,%.2f,%.4f,%d,%s\n",
                    k,
                    2 * k,
                    level,
                    pump,
                    3 - 1.37 * level,
                    level + 0.01 * random.nextGaussian(),
                    2 * pump,
                    Math.rint(100 * level) / 254));
            level = 0.8 * level + pump + 0.05 * random.nextGaussian();
        }
        write(folder.resolve("log.csv"), text.toString());
        scenario = write(folder.resolve("log.conf"), """
                plant { Q = 1, R = 1 }
                data { files = log.csv, state = level, input = pump }
                """);
    }

    @Test
    void aLogSetsTheAlgorithmAndTheRounds() {
        Scenario loaded = Loading.from(scenario);
        assertThat(loaded.learning().algorithm().name()).isEqualTo("identify");
        assertThat(loaded.run().rounds()).isEqualTo(51 + 1000);
        assertThat(loaded.warnings()).isEmpty();
        assertThat(Loading.from(scenario, "network.topology=ring:101").run().rounds())
                .isEqualTo(2 + 1000);
    }

    @Test
    void aPositionWithoutItsVelocityIsFoundOutButNoisyReadingsAreNot() {
        Random random = new Random(2);
        StringBuilder text = new StringBuilder("position,velocity,force,level\n");
        double position = 0;
        double velocity = 0;
        double level = 0;
        for (int k = 0; k < 1000; k++) {
            double force = random.nextGaussian();
            text.append(position + "," + velocity + "," + force + "," + (level + 0.5 * random.nextGaussian()) + "\n");
            position += 0.1 * velocity;
            velocity += 0.1 * (force - position - 0.5 * velocity) + 0.01 * random.nextGaussian();
            level = 0.9 * level + force;
        }
        write(folder.resolve("log.csv"), text.toString());
        assertThat(Loading.from(scenario, "data.state=position", "data.input=force")
                        .warnings())
                .anyMatch(warning -> warning.matches("the log may lack a part of the state.* 100% for .position.*"))
                .anyMatch(warning -> warning.contains("a larger data.every hides"));
        assertThat(Loading.from(scenario, "data.state=[position,velocity]", "data.input=force", "plant.Q=[[1,0],[0,1]]")
                        .warnings())
                .isEmpty();
        assertThat(Loading.from(scenario, "data.input=force").warnings()).isEmpty();
    }

    @Test
    void aNoisyVelocityBesideAnExactPositionIsNamedAsAnotherCauseOfMemory() {
        Random random = new Random(2);
        StringBuilder text = new StringBuilder("position,velocity,pump\n");
        double position = 0;
        double velocity = 0;
        for (int k = 0; k < 1000; k++) {
            double force = random.nextGaussian();
            text.append(position + "," + (velocity + 0.01 * random.nextGaussian()) + "," + force + "\n");
            position += 0.1 * velocity;
            velocity += 0.1 * (force - position - 0.5 * velocity);
        }
        write(folder.resolve("log.csv"), text.toString());
        assertThat(Loading.from(scenario, "data.state=[position,velocity]", "plant.Q=[[1,0],[0,1]]")
                        .warnings())
                .anyMatch(warning -> warning.contains("one state that is read with much more noise than another"));
    }

    @Test
    void aLogOnTheCommandLineTakesNothingFromTheDefaultPlant() {
        Scenario loaded = Loading.with(
                "plant.Q=1", "plant.R=1", "data.files=" + folder.resolve("log.csv"), "data.state=3", "data.input=4");
        assertThat(loaded.log().orElseThrow().standsFor(loaded.plant())).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "data.state=null | does not guess columns. Name the states of | \"t\", \"slow\", \"level\", \"pump\"",
                "data.input=null | data.input: is missing | \"pump\"",
                "data.input=fixed | data.input | the input \"fixed\" never moves",
                "data.state=fixed | data.state | the state \"fixed\" never moves",
                "data.input=feedback | data.input | \"feedback\" is a function of the state \"level\"",
                "data.input=feedback data.origin=0 | data.input | \"feedback\" is a function of the state",
                "data.input=[pump,twin] | data.input | \"twin\" is a function of \"pump\"",
                "data.state=[level,inches] | data.state | \"inches\" is a function of \"level\"",
                "data.state=[level,t] | plant.Q | data.state gives 2",
                "data.input=[pump,t] | plant.R | data.input gives 2",
                "data.state=0 | data.state | 1 or more",
                "data.state=10 | column 10 | which the file lacks",
                "data.every=100 | 2 transitions | lower data.every",
                "data.every=2 data.next=inches | data.every | must be 1 with data.next",
                "data.next=[t,slow] | data.next gives 2 columns | data.state gives 1",
                "data.origin=[1,2,3] | data.origin has 3 numbers | gives 2",
                "data.origin=median | data.origin | must be mean",
                "data.files=null | data.state | data.files is missing",
                "data.files=[] | data.files | at least one file",
                "data.files=absent.csv | data.files | absent.csv",
                "plant=null | plant.Q | is missing",
                "plant.A=1 | plant.B | is missing",
                "plant.sample-time=0.1 | plant.sample-time | needs plant.A and plant.B",
                "plant.delay=1 | plant.delay | needs plant.A and plant.B",
                "plant.A=0.8 plant.B=1 plant.delay=1 | plant.delay | makes 2 states, but data.state gives 1",
                "noise.matrices=log.csv | noise.matrices | data.files",
                "learning.algorithm=consensus | learning.algorithm | use identify",
                "learning.algorithm=diffusion | learning.algorithm | use identify",
                "learning.algorithm=moments | learning.algorithm | use identify"
            })
    void aLogThatCannotAnswerIsRefusedByName(String settings, String place, String cause) {
        refusal(() -> Loading.from(scenario, settings.split(" "))).contains(place, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "learning.algorithm=lstd | the input \"pump\" is binary",
                "data.input=t | try a larger data.every",
                "data.input=dithered | \"dithered\" is nearly a function of the state \"level\"",
                "run.rounds=50 | the longest share has 51",
                "data.exploration=2 noise.sharing=independent | no effect: data.exploration, noise.sharing"
            })
    void aDoubtfulLogIsWarnedOf(String settings, String warning) {
        assertThat(Loading.from(scenario, settings.split(" ")).warnings()).anyMatch(text -> text.contains(warning));
    }

    @Test
    void lstdTakesAnInputOfMoreThanTwoValuesWithoutAWord() {
        assertThat(Loading.from(scenario, "learning.algorithm=lstd", "data.every=2")
                        .warnings())
                .isEmpty();
    }

    @Test
    void filesOfDifferentStepsAreWarnedOf() throws IOException {
        String text = Files.readString(folder.resolve("log.csv"));
        Path other = write(folder.resolve("other.csv"), text.replaceFirst("t,slow", "fast,t"));
        assertThat(Loading.from(
                                scenario,
                                "data.time=t",
                                "data.files=[\"" + folder.resolve("log.csv") + "\", \"" + other + "\"]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("1 in log.csv and 2 in other.csv");
    }

    @Test
    void aLogIsReadOnceWithItsWarningsUntilItChanges() throws IOException {
        Scenario first = Loading.from(scenario, "data.input=dithered");
        Scenario second = Loading.from(scenario, "data.input=dithered", "plant.R=2");
        assertThat(second.log().orElseThrow()).isSameAs(first.log().orElseThrow());
        assertThat(second.warnings()).isNotEmpty().isEqualTo(first.warnings());

        Path log = folder.resolve("log.csv");
        write(log, Files.readString(log).replace("\n0,0,0.00,", "\n0,0,    ,"));
        assertThat(Loading.from(scenario, "data.input=dithered")
                        .log()
                        .orElseThrow()
                        .log()
                        .leftOut())
                .isEqualTo(1);
    }

    @Test
    void aPlantTooLargeForTheSumsIsRefused() {
        write(folder.resolve("log.csv"), ("1.5,".repeat(40) + "1.5\n").repeat(3));
        String states = IntStream.rangeClosed(1, 36).mapToObj(Integer::toString).collect(Collectors.joining(","));
        refusal(() -> Loading.from(scenario, "data.state=[" + states + "]", "data.input=40"))
                .contains("36 states", "above the limit");
    }
}
