package qmesh.store;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import qmesh.input.InputException;
import qmesh.input.TextFiles;

/**
 * The format number of folders, and all that differs between formats. Readers get today's format from here, whichever
 * release wrote the folder. What a format only adds needs no entry: a missing key takes its default, and a missing
 * table or column reads as empty.
 */
public final class Formats {
    public static final int CURRENT = 3;

    /** A checkpoint of format 1 lists the lengths of these files without their names. */
    public static final List<String> LOGS_OF_FORMAT_1 =
            List.of(RunFolder.EVENTS, RunFolder.METRICS, RunFolder.NORMS, RunFolder.ENTRIES);

    /** The files of data that a run of format 1 leaves. It has no record of their sizes. */
    static final List<String> DATA_OF_FORMAT_1 = List.of(
            RunFolder.EVENTS,
            RunFolder.METRICS,
            RunFolder.ESTIMATES,
            RunFolder.NORMS,
            RunFolder.ENTRIES,
            RunFolder.SENSORS,
            RunFolder.LINKS,
            RunFolder.CENTRALIZED,
            RunFolder.RESPONSE);

    private Formats() {}

    /** @throws InputException if a later release wrote the file */
    public static void requireKnown(Path file, long format) {
        if (format > CURRENT) {
            throw new InputException(file + " has format " + format + ", which needs a newer release of qmesh");
        }
    }

    /** A file that holds one object with a {@code format}. */
    public static JsonValue read(Path file) {
        List<JsonValue> values = JsonValue.readAll(file);
        double format = values.size() == 1 ? values.get(0).number("format") : Double.NaN;
        if (!(format >= 1) || format != Math.rint(format)) {
            throw new InputException(file + " was not written by qmesh: it should be one object with a \"format\"");
        }
        requireKnown(file, (long) format);
        return values.get(0);
    }

    /** A run's result.json. */
    public static JsonValue readResult(Path folder) {
        JsonValue result = read(folder.resolve(RunFolder.RESULT));
        return result.count("format") == 1 ? resultOfFormat1(result) : result;
    }

    /** Whether a run has only ever been written by release 0.1.0. */
    public static boolean isRunOfFormat1(Path folder) {
        return !Files.exists(folder.resolve(RunFolder.DIGESTS)) && !Files.exists(folder.resolve(RunFolder.OPENING));
    }

    /**
     * Whether this is a stored scenario of format 1 that left the reading of its topology to qmesh. That release took
     * any table that it did not recognize for an edge list, where later ones ask.
     */
    public static boolean takesTablesForEdges(Path scenario) {
        if (!scenario.endsWith(RunFolder.SCENARIO) || !TextFiles.read(scenario).startsWith(StoredScenario.HEADING)) {
            return false;
        }
        Config settings = StoredScenario.settings(scenario.resolveSibling(""));
        return !settings.hasPath("learning.algorithm")
                && settings.getString("network.topology").startsWith(RunFolder.INPUTS + "/");
    }

    /** The fields of result.json that are known from a run's start. Format 1 has some of them in its first event. */
    static JsonValue readOpening(Path folder) {
        Path file = folder.resolve(RunFolder.OPENING);
        if (Files.exists(file)) {
            return read(file);
        }
        Path events = folder.resolve(RunFolder.EVENTS);
        try (BufferedReader in = Files.newBufferedReader(events, StandardCharsets.ISO_8859_1)) {
            JsonValue started = JsonValue.parse(String.valueOf(in.readLine()));
            Config settings = StoredScenario.settings(folder);
            return resultOfFormat1(started)
                    .with(
                            "plannedRounds",
                            JsonValue.of(settings.getValue("run.rounds").unwrapped()))
                    .with(
                            "engine",
                            JsonValue.of(settings.hasPath("run.engine") ? settings.getString("run.engine") : "actors"));
        } catch (IOException | UncheckedIOException | ConfigException e) {
            throw new InputException(
                    folder + " has neither a result nor a record of its start: go on with qmesh resume", e);
        }
    }

    /** There was one algorithm, and its message was G. */
    private static JsonValue resultOfFormat1(JsonValue result) {
        long d = result.get("estimate").matrix("G").length;
        JsonValue messages = result.get("messages");
        long bytes = messages.count("sent") * d * d * Double.BYTES;
        return result.with("algorithm", JsonValue.of("consensus"))
                .with("messages", messages.with("bytes", JsonValue.of(bytes)));
    }
}
