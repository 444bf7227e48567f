package qmesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import qmesh.cli.Main;
import qmesh.plugin.Plugins;
import qmesh.run.Finished;
import qmesh.run.Trials;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;

/** Runs qmesh's commands in this JVM, and reads what they wrote. */
public final class Runs {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Runs() {}

    /** Any command; the arguments are turned into text. */
    public static Outcome qmesh(Object... arguments) {
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.execute(words, new PrintWriter(out), new PrintWriter(err));
        return new Outcome(code, out.toString(), err.toString());
    }

    /** {@code qmesh run} into the given folder, expected to complete. */
    public static Folder run(Path folder, Object... arguments) {
        tryRun(folder, arguments).expect(0);
        return new Folder(folder);
    }

    public static Outcome tryRun(Path folder, Object... arguments) {
        return qmesh(Stream.concat(Stream.of("run", "--out", folder), Arrays.stream(arguments))
                .toArray());
    }

    /** A run in memory, with KEY=VALUE settings on top of the defaults. */
    public static Finished simulate(String... settings) {
        Scenario scenario = scenario(settings);
        try (Trials trials = new Trials(scenario.run().threads())) {
            return trials.run(scenario, Watcher.NOBODY);
        }
    }

    public static Scenario scenario(String... settings) {
        return Scenarios.load(new Request(null, List.of(settings), Plugins.none()));
    }

    public static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A JSON list of rows, row by row. */
    public static double[] entries(JsonNode matrix) {
        DoubleStream.Builder entries = DoubleStream.builder();
        matrix.forEach(row -> row.forEach(entry -> entries.add(entry.isNumber() ? entry.asDouble() : Double.NaN)));
        return entries.build().toArray();
    }

    public record Outcome(int code, String out, String err) {
        public Outcome expect(int expected) {
            assertThat(code).as("exit code, after: %s", err).isEqualTo(expected);
            return this;
        }
    }

    public record Folder(Path path) {
        public String text(String name) {
            try {
                return Files.readString(path.resolve(name));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        public JsonNode result() {
            return json(text("result.json"));
        }

        public double number(String pointer) {
            JsonNode value = result().at(pointer);
            assertThat(value.isNumber())
                    .as("%s is a number: %s", pointer, value)
                    .isTrue();
            return value.asDouble();
        }

        public List<JsonNode> lines(String name) {
            return text(name).lines().map(Runs::json).toList();
        }

        public List<JsonNode> events(String kind) {
            return lines("events.jsonl").stream()
                    .filter(event -> event.path("event").asText().equals(kind))
                    .toList();
        }

        /** The files that depend on the scenario alone must match byte for byte, and the results in every digit. */
        public void assertSameAs(Folder other) {
            for (String name : List.of(
                    "estimates.jsonl",
                    "metrics.csv",
                    "traces/norms.csv",
                    "traces/links.csv",
                    "traces/followed.csv",
                    "traces/stability.csv")) {
                assertThat(text(name)).as(name).isEqualTo(other.text(name));
            }
            for (String field : List.of("status", "rounds", "messages", "error", "averagedError", "averaged")) {
                assertThat(result().get(field))
                        .as(field)
                        .isEqualTo(other.result().get(field));
            }
        }

        /** Each estimate must be within 1e-9 of its largest entry. */
        public void assertEstimatesNear(Path file) {
            assertEstimatesNear(file, 1e-9);
        }

        public void assertEstimatesNear(Path file, double share) {
            List<JsonNode> actual = lines("estimates.jsonl");
            List<JsonNode> expected =
                    new Folder(file.getParent()).lines(file.getFileName().toString());
            assertThat(actual).hasSameSizeAs(expected);
            for (int sensor = 0; sensor < expected.size(); sensor++) {
                double[] g = entries(expected.get(sensor).get("G"));
                double largest = Arrays.stream(g).map(Math::abs).max().orElseThrow();
                assertThat(actual.get(sensor).get("sensor"))
                        .isEqualTo(expected.get(sensor).get("sensor"));
                assertThat(entries(actual.get(sensor).get("G"))).containsExactly(g, within(share * largest));
            }
        }

        /** The events between the first and the last, which alone carry a time. */
        public List<String> timelessEvents() {
            List<String> lines = text("events.jsonl").lines().toList();
            assertThat(lines.get(0)).contains("run.started");
            assertThat(lines.get(lines.size() - 1)).contains("run.finished");
            return lines.subList(1, lines.size() - 1);
        }
    }
}
