package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qmesh.Runs;

/** What traces/frames.jsonl holds, and what the player's page makes of it. */
class FramesTest {
    private static final String FRAMES = "traces/frames.jsonl";
    private static final String FAULTS = """
            --set=links=[{type = loss, probability = 0.3}, {type = burst, enter = 0.1, leave = 0.3},
              {type = partition, groups = [[1, 2]], rounds = [4, 9]}]""";

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"ring:5", "cycle:4", "waypoint:6:0.6:0.05"})
    void theCountsAndTheCutsOfEachArcAgreeWithTheLog(String topology) {
        Runs.Folder run =
                Runs.run(temp, topology, "--rounds=14", "--set=run.log-every=3", "--set=run.log=[link]", FAULTS);
        List<JsonNode> lines = run.lines(FRAMES);
        JsonNode network = lines.get(0);
        List<JsonNode> drops = run.events("link");

        assertThat(lines).hasSize(7);
        for (JsonNode frame : lines.subList(2, lines.size())) {
            int round = frame.get("round").asInt();
            List<List<Integer>> arcs = new ArrayList<>();
            for (List<Integer> link : pairs((frame.has("links") ? frame : network).get("links"))) {
                arcs.add(link);
                if (!network.get("directed").asBoolean()) {
                    arcs.add(List.of(link.get(1), link.get(0)));
                }
            }
            assertThat(frame.get("dropped")).hasSameSizeAs(arcs);
            for (int place = 0; place < arcs.size(); place++) {
                List<Integer> arc = arcs.get(place);
                long dropped = drops.stream()
                        .filter(drop -> drop.get("round").asInt() < round)
                        .filter(drop -> arc.equals(
                                List.of(drop.get("from").asInt(), drop.get("to").asInt())))
                        .count();
                assertThat(frame.get("dropped").get(place).asLong()).isEqualTo(dropped);
                if (!network.get("changes").asBoolean()) {
                    assertThat(frame.get("delivered").get(place).asLong()).isEqualTo(round - dropped);
                }
            }
            Set<Integer> group = Set.of(1, 2);
            assertThat(pairs(frame.path("cut")))
                    .containsExactlyElementsOf(arcs.stream()
                            .filter(arc ->
                                    round > 4 && round <= 9 && group.contains(arc.get(0)) != group.contains(arc.get(1)))
                            .toList());
        }
    }

    @Test
    void bothEnginesAndAResumedRunWriteTheSameFrames() {
        Runs.Folder actors = faultyTorus("actors", "--engine=actors", "--rounds=43");
        Runs.Folder packed = faultyTorus("packed", "--engine=packed", "--rounds=43");
        Runs.Folder resumed = faultyTorus("resumed", "--engine=packed", "--rounds=22");
        Runs.qmesh("resume", resumed.path(), "--rounds=43").expect(0);

        assertThat(actors.lines(FRAMES).stream().skip(2))
                .hasSizeGreaterThan(15)
                .allMatch(frame -> frame.has("dropped"));
        assertThat(packed.text(FRAMES).equals(actors.text(FRAMES))).isTrue();
        assertThat(resumed.text(FRAMES).equals(actors.text(FRAMES))).isTrue();
    }

    /** It is too large to show whole, and the packed engine runs it in lanes. */
    private Runs.Folder faultyTorus(String name, String engine, String rounds) {
        return Runs.run(
                temp.resolve(name),
                "torus:24x24",
                engine,
                rounds,
                "--set=links=[{type = loss, probability = 0.3}, {type = delay, max = 3}, {type = partition, groups = [[300]], rounds = [4, 30]}]",
                "--set=sensors=[{type = sleep, probability = 0.1}]");
    }

    @Test
    void aDamagedLineCostsItsFrameAndAWarning() throws IOException {
        Runs.Folder run = Runs.run(temp, "--rounds=12", "--set=links=[{type = loss, probability = 0.3}]");
        List<String> whole = run.text(FRAMES).lines().toList();
        String fifth = whole.get(6);

        for (String damaged : List.of(
                fifth.substring(0, 60),
                fifth.replace("\"gains\": [[", "\"gains\": [x["),
                fifth.replaceFirst("\"values\": \\[[^,]*,", "\"values\": ["),
                fifth.replace("\"round\": 5", "\"round\": 9"),
                fifth.replace("\"round\": 5", "\"round\": 2"),
                fifth.replace("{", "{\"down\": [4], "),
                fifth + fifth,
                "\0\0\0")) {
            List<String> lines = new ArrayList<>(whole);
            lines.set(6, damaged);
            Files.write(temp.resolve(FRAMES), lines);

            assertThat(Runs.qmesh("report", temp).expect(0).err())
                    .as(damaged)
                    .contains("frames.jsonl, line 7: this frame is damaged");
            assertThat(roundsInPage(run)).containsExactly(0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12);
            assertThat(run.text("player.html")).contains("line 7: this frame is damaged");
        }

        Files.write(
                temp.resolve(FRAMES),
                Stream.concat(Stream.of("{\"ids"), whole.stream().skip(1)).toList());
        assertThat(Runs.qmesh("report", temp).expect(0).err()).contains("line 1", "no player");
        assertThat(Reports.page(temp)).doesNotContain("player.html");
    }

    @Test
    void theSpacesInTheFilesPlayNoPart() throws IOException {
        Runs.Folder run =
                Runs.run(temp, "--rounds=4", "--set=run.log=[link]", "--set=links=[{type = loss, probability = 0.3}]");
        List<JsonNode> faults = block(run, "fault-data");
        for (String name : List.of(FRAMES, "events.jsonl")) {
            Files.write(
                    temp.resolve(name),
                    run.lines(name).stream().map(line -> " " + line + "  ").toList());
        }
        Files.writeString(temp.resolve(FRAMES), "\ufeff" + run.text(FRAMES).replace("\n", "\r\n"));

        Runs.qmesh("report", temp).expect(0);

        assertThat(roundsInPage(run)).containsExactly(0, 1, 2, 3, 4);
        assertThat(block(run, "fault-data")).isNotEmpty().isEqualTo(faults);
    }

    @Test
    void longNamesNeitherSwellThePageNorRunTogether() throws IOException {
        String padding = "<".repeat(1000);
        String edges = IntStream.range(0, 500)
                .mapToObj(i -> padding + i + padding + " " + padding + (i + 1) % 500 + padding + "\n")
                .collect(Collectors.joining());
        Runs.Folder run = Runs.run(
                temp.resolve("run"),
                Files.writeString(temp.resolve("long.edges"), edges),
                "--rounds=4",
                "--set=run.log=[link]",
                "--set=links=[{type = loss, probability = 0.3}]");

        assertThat(Files.size(run.path().resolve("player.html"))).isLessThan(1_000_000);
        Set<String> ids = new HashSet<>();
        block(run, "frame-data").get(0).get("ids").forEach(id -> ids.add(id.asText()));
        assertThat(ids).hasSize(500);
        assertThat(block(run, "fault-data"))
                .isNotEmpty()
                .allMatch(fault -> ids.contains(fault.get("to").asText()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"actors", "packed"})
    void whoIsDownAgreesWithTheFullLogOnEitherEngine(String engine) {
        String sleep = "--set=sensors=[{type = sleep, probability = 0.4}]";
        Runs.Folder quiet = Runs.run(
                temp.resolve("quiet"), "ring:70", "--rounds=11", "--set=run.log-every=3", sleep, "--engine", engine);
        List<JsonNode> crashes = Runs.run(
                        temp.resolve("logged"), "ring:70", "--rounds=11", sleep, "--set=run.log=[link]")
                .events("crash");

        List<JsonNode> frames =
                quiet.lines("traces/frames.jsonl").stream().skip(2).toList();
        assertThat(frames).extracting(frame -> frame.get("round").asInt()).containsExactly(3, 6, 9, 11);
        for (JsonNode frame : frames) {
            TreeSet<Integer> down = new TreeSet<>();
            for (JsonNode crash : crashes) {
                if (crash.get("round").asInt() < frame.get("round").asInt()
                        && !down.remove(crash.get("sensor").asInt())) {
                    down.add(crash.get("sensor").asInt());
                }
            }
            assertThat(frame.get("down")).extracting(JsonNode::asInt).containsExactlyElementsOf(down);
        }
        assertThat(quiet.events("crash")).isEmpty();
    }

    @Test
    void aLargeRunsPageStaysSmallShowsTheFaultAndSaysWhatItLeavesOut() throws IOException {
        Runs.Folder run = Runs.run(
                temp,
                "torus:40x40",
                "--rounds=150",
                "--engine=packed",
                "--set=network.gossip=true",
                "--set=sensors=[{type = crash, ids = [1599], rounds = [100, 150]}]");
        String page = run.text("player.html");

        assertThat(page)
                .hasSizeLessThan(1_000_000)
                .contains("Only 500 of the 1,600 sensors", "frames for 150 rounds", "\"down\": [499]")
                .contains("such meetings are missing");
        assertThat(run.text("report.html")).contains("href=\"player.html\"").doesNotContain("<script");

        Files.delete(temp.resolve("player.html"));
        Runs.qmesh("report", temp).expect(0);
        assertThat(run.text("player.html").equals(page)).isTrue();
    }

    private static List<Integer> roundsInPage(Runs.Folder run) {
        return block(run, "frame-data").stream()
                .skip(1)
                .map(frame -> frame.get("round").asInt())
                .toList();
    }

    private static List<JsonNode> block(Runs.Folder run, String id) {
        return run.text("player.html")
                .split("id=\"" + id + "\">\n")[1]
                .split("\n</script>")[0]
                .lines()
                .map(Runs::json)
                .toList();
    }

    private static List<List<Integer>> pairs(JsonNode ends) {
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(i ->
                        List.of(ends.get(2 * i).asInt(), ends.get(2 * i + 1).asInt()))
                .toList();
    }
}
