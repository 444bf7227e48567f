package qmesh.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qmesh.Runs;

class PlayerTest {
    private static final List<String> RUNS = List.of("walk", "logged", "partition", "inputs", "stored");
    private static final String MARKUP = "</script><b>x<!--";

    /** Clicks the second sensor, moves the slider to each frame, and notes what is drawn. */
    private static final String DRIVER = """
            <script>
            const texts = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
            const rows = (id) => [...document.getElementById(id).rows].map((row) => [...row.cells].map((e) => e.textContent));
            const marks = [...document.querySelectorAll("#sensors path")];
            const opening = sensor.value;
            marks[1].dispatchEvent(new Event("click"));
            const seen = [];
            for (let round = 0; round <= slider.max; round++) {
              slider.value = round;
              slider.dispatchEvent(new Event("input"));
              seen.push({
                opening, round: texts("#round")[0], titles: texts("#sensors title"), gain: texts("#gain td"),
                gainRows: rows("gain"), optimalRows: rows("optimal-gain"),
                events: texts("#events li"), state: texts("#state")[0],
                down: marks.map((mark) => mark.classList.contains("down")),
                shades: marks.map((mark) => [...document.querySelectorAll("#colours rect[fill]")]
                    .findIndex((step) => step.getAttribute("fill") === mark.getAttribute("fill"))),
                x: marks.map((mark) => mark.transform.baseVal[0].matrix.e),
                links: Object.fromEntries([...links.children].map((path) => [
                  [path.classList, path.getAttribute("stroke-dasharray") ?? ""].join(" ").trim(),
                  path.getAttribute("d").split("M").length - 1])),
                status: texts("#status")[0], slider: slider.valueAsNumber,
                curve: document.querySelector("#curve .own").getAttribute("d").split("L").length,
              });
            }
            // Without timers, playing from the start runs through at once.
            const waiting = [];
            window.setTimeout = (next) => waiting.push(next);
            slider.value = 0;
            slider.dispatchEvent(new Event("input"));
            play.click();
            seen.at(-1).played = [];
            while (waiting.length) {
              waiting.pop()();
              seen.at(-1).played.push(slider.valueAsNumber);
            }
            seen[0].markup = texts("b").length;
            console.log(`seen in ${window.name}: ${encodeURIComponent(JSON.stringify(seen))}`);
            </script></body>""";

    @TempDir
    static Path temp;

    private static List<String> console;

    /** One browser plays all the runs, each in a frame, because it takes longer to start than to play. */
    @BeforeAll
    static void playTheRuns() throws Exception {
        makeTheRuns();
        StringBuilder frames = new StringBuilder();
        for (String run : RUNS) {
            String page = Files.readString(temp.resolve(run + "/player.html")).replace("</body>", DRIVER);
            Path driven = Files.writeString(temp.resolve(run + ".html"), page);
            frames.append("<iframe width=800 height=600 name=" + run + " src=\"" + driven.toUri() + "\"></iframe>");
        }
        Chromium.Visit visit = Chromium.open(frames.toString(), temp);
        console = visit.console();
        assertThat(console).hasSameSizeAs(RUNS);
        assertThat(visit.requests()).isEmpty();
    }

    private static void makeTheRuns() throws IOException {
        // The walker passes from a to c, one metre a round.
        Path trace = Files.writeString(
                temp.resolve("walk.csv"),
                "time,id,x,y\n0,a,0,0\n0,walker,0,1\n0,ID,20,0\n20,a,0,0\n20,walker,20,1\n20,ID,20,0\n"
                        .replace("ID", MARKUP));
        Path scenario = Files.writeString(temp.resolve("walk.conf"), """
                network { topology = "%s", format = movement, radius = 6, seconds-per-round = 1 }
                learning.weights = rows
                sensors = [{type = crash, ids = [walker], rounds = [7, 10]}]
                run { rounds = 20, log = [sensor] }
                """.formatted(trace.getFileName()));
        Runs.run(temp.resolve("walk"), scenario);
        Runs.run(
                temp.resolve("logged"),
                "cycle:3",
                "--rounds=10",
                "--set=run.log=[link]",
                "--set=run.log-every=10",
                "--set=links=[{type = outage, arcs = [[0, 1], [1, 2]], rounds = [2, 3]}]",
                "--set=sensors=[{type = crash, ids = [1], rounds = [5, 6]}]");
        Runs.run(
                temp.resolve("partition"),
                "ring:5",
                "--rounds=60",
                "--set=run.log-every=5",
                "--set=links=[{type = partition, groups = [[1]], rounds = [3, 32]}]");
        Runs.run(
                temp.resolve("inputs"),
                "ring:3",
                "--rounds=4",
                "--set=run.log=[sensor]",
                "--set=plant={A=\"[0.9 0.3 0; 0.1 0.5 0.2; 0.2 0 0.7]\", B=\"[1 0.2; 0.1 2; 0.4 -1]\", Q=\"eye(3)\", R=\"eye(2)\"}");
        Path stored = Files.createDirectory(temp.resolve("stored"));
        PathUtils.copyDirectory(Path.of("src/test/resources/stored/format-2/moving"), stored);
        assertThat(Runs.qmesh("report", stored).expect(0).err()).isEmpty();
    }

    @Test
    void theSliderDrawsTheLoggedValuesTheMovingNetworkAndWhoIsDown() {
        Runs.Folder run = new Runs.Folder(temp.resolve("walk"));

        JsonNode seen = seenIn("walk");

        assertThat(seen).hasSize(21);
        assertThat(seen.at("/0/opening").asText())
                .as("the sensor that the crash hits")
                .isEqualTo("walker");
        List<double[]> shadeByError = new ArrayList<>();
        for (JsonNode logged : run.events("sensor")) {
            int round = logged.get("round").asInt();
            int sensor =
                    List.of("a", "walker", MARKUP).indexOf(logged.get("sensor").asText());
            JsonNode frame = seen.get(round);
            boolean down = sensor == 1 && round > 7 && round <= 10;
            String title = frame.at("/titles/" + sensor).asText();
            assertThat(title).startsWith(logged.get("sensor").asText() + ": error ");
            assertThat(number(title.replaceAll(".*: error |, down", "")))
                    .isCloseTo(logged.get("error").asDouble(), withinPercentage(0.01));
            assertThat(frame.at("/down/" + sensor).asBoolean()).isEqualTo(down);
            if (!down) {
                shadeByError.add(new double[] {
                    logged.get("error").asDouble(),
                    frame.at("/shades/" + sensor).asInt()
                });
            }
            for (int entry = 0; sensor == 1 && entry < 2; entry++) {
                assertThat(number(frame.at("/gain/" + entry).asText()))
                        .isCloseTo(logged.at("/gain/0/" + entry).asDouble(), withinPercentage(0.01));
            }
        }
        shadeByError.sort((one, other) -> Double.compare(one[0], other[0]));
        assertThat(shadeByError.stream().map(pair -> pair[1]).toList())
                .isSorted()
                .startsWith(0.0)
                .endsWith(9.0);
        for (int round = 1; round <= 20; round++) {
            JsonNode frame = seen.get(round);
            double[] x = {
                frame.at("/x/0").asDouble(),
                frame.at("/x/1").asDouble(),
                frame.at("/x/2").asDouble()
            };
            int metres = round - 1;
            assertThat(frame.get("round").asText()).isEqualTo("After " + round + " of 20 rounds");
            assertThat((x[1] - x[0]) / (x[2] - x[0]) * 20).isCloseTo(metres, within(0.01));
            assertThat(frame.get("links").toString())
                    .isEqualTo(metres <= 5 || metres >= 15 ? "{\"whole own\":2}" : "{}");
        }
        JsonNode last = seen.get(20);
        assertThat(last.get("played"))
                .extracting(JsonNode::asInt)
                .hasSize(20)
                .isSorted()
                .startsWith(1)
                .endsWith(20);
        assertThat(last.get("curve").asInt()).isEqualTo(21);
        assertThat(last.get("events"))
                .extracting(JsonNode::asText)
                .containsExactly(
                        "Round 6: leaves a",
                        "Round 7: is taken down (sensors.0, crash)",
                        "Round 10: its crash ends (sensors.0, crash)",
                        "Round 15: meets </script><b>x…");
        assertThat(last.get("state").asText()).contains("Links from: </script><b>");
    }

    @Test
    void loggedFaultsAreListedWithTheirRuleAlsoBetweenFrames() {
        JsonNode last = seenIn("logged").get(10);

        assertThat(last.get("events"))
                .extracting(JsonNode::asText)
                .containsExactly(
                        "Round 2: loses the link from 0 and the link to 2 (links.0, outage)",
                        "Round 2: message from 0 dropped (links.0, outage)",
                        "Round 3: the outage ends (links.0)",
                        "Round 5: goes down (sensors.0, crash)",
                        "Round 5: message from 0 dropped (sensors.0, crash)",
                        "Round 6: comes up (sensors.0, crash)");
        assertThat(last.get("state").asText()).endsWith("Links from: 0 (80% delivered).");
        assertThat(last.get("links"))
                .as("three arcs with their heads, of which 1 to 2 delivered 8 of 9")
                .isEqualTo(Runs.json("""
                {"track": 2, "lossy own 8 2": 1, "lossy own 9 1": 1, "whole": 1, "arrow own": 2, "arrow": 1}"""));
    }

    @Test
    void aPartitionIsDrawnAndListedWithoutAnySettingAndTheSliderGoesByRounds() {
        JsonNode seen = seenIn("partition");

        assertThat(seen).hasSize(61);
        assertThat(seen.at("/0/opening").asText()).isEqualTo("1");
        assertThat(seen.at("/18/slider").asInt()).isEqualTo(20);
        JsonNode during = seen.get(20);
        assertThat(during.get("round").asText()).isEqualTo("After 20 of 60 rounds");
        assertThat(during.get("status").asText()).contains("5 links, 2 cut");
        assertThat(during.get("links")).isEqualTo(Runs.json("{\"cut own\": 4, \"cross\": 8, \"whole\": 6}"));
        assertThat(during.get("state").asText()).endsWith("Links from: 0 (cut), 2 (cut).");
        assertThat(during.get("events"))
                .extracting(JsonNode::asText)
                .containsExactly(
                        "Round 3: loses the links with 0, 2 (links.0, partition)",
                        "Round 32: the partition ends (links.0)");
        // Of the rounds 20 to 39, the last eight came through.
        assertThat(seen.at("/40/state").asText()).endsWith("Links from: 0 (40% delivered), 2 (40% delivered).");
        assertThat(seen.at("/40/links/lossy own 4 6").asInt()).isEqualTo(4);
        assertThat(seen.at("/55/links")).isEqualTo(Runs.json("{\"whole own\": 4, \"whole\": 6}"));
    }

    @Test
    void eachInputHasItsOwnRowOfTheGain() {
        Runs.Folder run = new Runs.Folder(temp.resolve("inputs"));
        List<JsonNode> logged = run.events("sensor");

        JsonNode last = seenIn("inputs").get(4);

        assertThat(logged.get(logged.size() - 2).get("sensor").asText()).isEqualTo("1");
        assertThat(rows(last.get("gainRows")))
                .containsExactly(Runs.entries(logged.get(logged.size() - 2).get("gain")), within(1e-4));
        assertThat(rows(last.get("optimalRows")))
                .containsExactly(Runs.entries(run.result().at("/reference/K")), within(1e-4));
        assertThat(last.get("gainRows")).hasSize(2);
    }

    @Test
    void aStoredRunWithoutCountsByLinkStillPlays() {
        assertThat(seenIn("stored").at("/30/round").asText()).isEqualTo("After 30 of 30 rounds");
        assertThat(temp.resolve("stored/player.html")).content().contains("no counts by link");
    }

    /** What the driver noted in each round of a run. */
    private static JsonNode seenIn(String run) {
        Matcher line = Pattern.compile("seen in " + run + ": ([^\"]*)").matcher(String.join("\n", console));
        assertThat(line.find()).as("the driver of " + run + " ended").isTrue();
        JsonNode seen = Runs.json(URLDecoder.decode(line.group(1), StandardCharsets.UTF_8));
        assertThat(seen.at("/0/markup").asInt(-1)).as("elements made of a name").isZero();
        return seen;
    }

    private static double[] rows(JsonNode table) {
        DoubleStream.Builder entries = DoubleStream.builder();
        table.forEach(row -> row.forEach(entry -> entries.add(number(entry.asText()))));
        return entries.build().toArray();
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace('−', '-'));
    }
}
