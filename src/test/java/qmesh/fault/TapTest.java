package qmesh.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.NpyArray;
import qmesh.Runs;

/** Under {@code consensus} a message is the sender's estimate, so the logged estimates say what a tap must hold. */
class TapTest {
    private static final double[] NOTHING = new double[9];

    static {
        Arrays.fill(NOTHING, Double.NaN);
    }

    @TempDir
    Path temp;

    private Runs.Folder run(String name, String scenario, Object... flags) throws IOException {
        Path file = Files.writeString(temp.resolve(name + ".conf"), """
                network.topology = "ring:5"
                learning { weights = rows, step.offset = 40 }
                run { rounds = 30, log = [estimates, link], log-every = 1, checkpoint-every = 10 }
                """ + scenario);
        Object[] arguments = Arrays.copyOf(flags, flags.length + 1);
        arguments[flags.length] = file;
        return Runs.run(temp.resolve(name), arguments);
    }

    @ParameterizedTest
    @ValueSource(strings = {"actors", "packed"})
    void itHoldsWhatTheEarlierRulesLetThroughInTheOrderOfItsArcs(String engine) throws IOException {
        Runs.Folder run = run("run", """
                links = [{type = loss, probability = 0.3}, {type = quantize, step = 0.25}, {type = delay, by = 2}
                         {type = tap, arcs = [[3, 4], [1, 0], [3, 4]], between = [[2, 1]], rounds = [2, 27]}
                         {type = noise, deviation = 0.01}, {type = loss, probability = 0.3}]
                sensors = [{type = crash, ids = [1], rounds = [5, 9]}]
                """, "--engine=" + engine);
        int[][] arcs = {{3, 4}, {1, 0}, {3, 4}, {2, 1}, {1, 2}};
        NpyArray estimates = NpyArray.read(run.path().resolve("traces/estimates.npy"));
        NpyArray tap = NpyArray.read(run.path().resolve("traces/tap-3.npy"));
        Set<String> lost = run.events("link").stream()
                .filter(event -> event.get("rule").asText().equals("links.0"))
                .map(event -> event.get("round") + ":" + event.get("from").asText()
                        + event.get("to").asText())
                .collect(Collectors.toSet());

        assertThat(lost).isNotEmpty();
        assertThat(tap.shape()).containsExactly(30, 5, 9);
        assertThat(Runs.json(run.text("traces/tap-3.json"))
                        .get("arcs")
                        .toString()
                        .replace("\"", ""))
                .isEqualTo("[[3,4],[1,0],[3,4],[2,1],[1,2]]");
        for (int round = 0; round < 30; round++) {
            for (int arc = 0; arc < arcs.length; arc++) {
                int from = arcs[arc][0];
                boolean sent = round >= 2 && round < 27 && !(from == 1 && round >= 5 && round < 9);
                double[] rounded = Arrays.stream(estimates.at(round, from))
                        .map(entry -> Math.rint(entry * 4) / 4)
                        .toArray();
                assertThat(tap.at(round, arc))
                        .as("round %d, arc %d", round, arc)
                        .isEqualTo(sent && !lost.contains(round + ":" + from + arcs[arc][1]) ? rounded : NOTHING);
            }
        }
    }

    @Test
    void amongSensorsThatMoveItHasAllPairsAndNothingWhereALinkIsAbsent() throws IOException {
        Runs.Folder run = run("run", "links = [{type = tap}]", "--topology=waypoint:5:0.5:0.1");
        NpyArray estimates = NpyArray.read(run.path().resolve("traces/estimates.npy"));
        NpyArray tap = NpyArray.read(run.path().resolve("traces/tap-0.npy"));

        assertThat(tap.shape()).containsExactly(30, 20, 9);
        int passed = 0;
        for (int round = 0; round < 30; round++) {
            for (int arc = 0; arc < 20; arc++) {
                int sender = arc % 4 + (arc % 4 >= arc / 4 ? 1 : 0);
                if (!Arrays.equals(tap.at(round, arc), NOTHING)) {
                    assertThat(tap.at(round, arc)).isEqualTo(estimates.at(round, sender));
                    passed++;
                }
            }
        }
        assertThat(passed).isBetween(1, 599).isEqualTo((int) run.number("/messages/sent"));
    }

    @Test
    void itIsTheSameAfterAKillInMidRowAnExtensionAndItsLoss() throws IOException {
        String rules = "links = [{type = loss, probability = 0.3}, {type = tap, between = [[0, 1]]}]";
        Path whole = run("whole", rules, "--rounds=35").path().resolve("traces/tap-1.npy");
        Path broken = run("broken", rules).path();
        Path tap = broken.resolve("traces/tap-1.npy");
        Files.delete(broken.resolve("result.json"));
        Files.delete(broken.resolve("checkpoints/round-0000000030.bin"));
        Files.write(tap, new byte[101], StandardOpenOption.APPEND);

        Runs.qmesh("resume", broken, "--rounds=35", "--engine=packed").expect(0);
        assertThat(tap).hasSameBinaryContentAs(whole);

        Files.delete(tap);
        assertThat(Runs.qmesh("resume", broken).expect(0).err()).contains("tap-1.npy");
        assertThat(tap).hasSameBinaryContentAs(whole);
    }

    @Test
    void aDivergedRunsTapEndsWithTheRun() {
        Runs.tryRun(temp, "--set=network.mixing=unit", "--set=links=[{type=tap}]")
                .expect(3);

        assertThat(NpyArray.read(temp.resolve("traces/tap-0.npy")).shape())
                .containsExactly((int) new Runs.Folder(temp).number("/rounds"), 8, 9);
    }

    @Test
    void aSweepSaysThatItKeepsNone() {
        Runs.Outcome sweep = Runs.qmesh("sweep", "--out", temp, "--trials=2", "--rounds=5", "--set=links=[{type=tap}]");

        assertThat(sweep.expect(0).err()).contains("keeps no tapped messages").doesNotContain("barely matter");
    }

    @Test
    void tapsPastTheLimitsAreRefusedTogether() {
        String two = "links=[{type=tap}, {type=tap}]";
        assertThat(Runs.scenario(two, "run.rounds=1736111").links()).hasSize(2);
        assertThatThrownBy(() -> Runs.scenario(two, "run.rounds=1736112"))
                .hasMessageContainingAll("links.1", "1736112 rounds x 16 arcs x 9 numbers", "250,000,000");
        assertThatThrownBy(() -> Runs.scenario(two, "run.rounds=1", "network.topology=\"waypoint:800:0.2:0.1\""))
                .hasMessageContainingAll("links.1", "1,000,000 tapped arcs");
    }
}
