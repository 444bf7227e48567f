package qmesh.store;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import java.io.BufferedReader;
import java.io.DataInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import qmesh.input.InputException;

/**
 * The format number of folders, and the migrations of a run's files. Readers get today's format from here, whichever
 * release wrote the folder. What a format only adds needs no entry: a missing key takes its default, and a missing
 * table or column reads as empty. An old scenario is not migrated: its readers keep the rules that it was run under.
 */
public final class Formats {
    public static final int CURRENT = 3;

    private static final int MOST_LISTED_FAULTS = 30;

    /** A checkpoint of format 1 lists the lengths of these files without their names. */
    private static final List<String> LOGS_OF_FORMAT_1 =
            List.of(RunFolder.EVENTS, RunFolder.METRICS, RunFolder.NORMS, RunFolder.ENTRIES);

    /** The files of data that a run of format 1 leaves. It has no record of their sizes. */
    private static final List<String> DATA_OF_FORMAT_1 = List.of(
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

    /** Reads a file that holds one object with a {@code format}, and refuses a format that is too new. */
    public static JsonValue read(Path file) {
        List<JsonValue> values = JsonValue.readAll(file);
        double format = values.size() == 1 ? values.get(0).number("format") : Double.NaN;
        if (!(format >= 1) || format != Math.rint(format)) {
            throw new InputException(file + " was not written by qmesh: it should be one object with a \"format\"");
        }
        requireKnown(file, (long) format);
        return values.get(0);
    }

    /** Reads a run's result.json, and migrates it to the current format. */
    public static JsonValue readResult(Path folder) {
        JsonValue result = read(folder.resolve(RunFolder.RESULT));
        return result.count("format") == 1 ? resultOfFormat1(result) : result;
    }

    /** A run's synopsis. Format 1 has none, so it is made of what the result tells. */
    public static RunSynopsis readSynopsis(Path folder) {
        Path file = folder.resolve(RunFolder.SYNOPSIS);
        List<JsonValue> stored = Files.exists(file) ? JsonValue.readAll(file) : List.of();
        if (!stored.isEmpty()) {
            return RunSynopsis.of(stored.get(0));
        }
        JsonValue result = EndedRun.hasResult(folder) ? readResult(folder) : opening(folder);
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("Algorithm", result.text("algorithm"));
        result.list("faults").stream()
                .limit(MOST_LISTED_FAULTS)
                .forEach(fault -> lines.put(
                        "Fault " + fault.text("rule"),
                        String.format(
                                Locale.ROOT,
                                "%s, from round %,d until %,d",
                                fault.text("type"),
                                fault.count("from"),
                                fault.count("until"))));
        return new RunSynopsis("", false, false, false, lines);
    }

    /** Reads the name of the log whose length comes next in a checkpoint, where it is the one at {@code position}. */
    public static String readLogName(DataInput checkpoint, int format, int position) throws IOException {
        return format == 1 ? LOGS_OF_FORMAT_1.get(position) : checkpoint.readUTF();
    }

    /** The lost files of an ended run that has no record of their sizes. After format 1, that record itself is lost. */
    static List<String> lostFilesWithoutSizes(Path folder) {
        JsonValue result = readResult(folder);
        return result.count("format") > 1
                ? List.of(RunFolder.SIZES)
                : DATA_OF_FORMAT_1.stream()
                        .filter(name -> !looksWhole(folder, name, result))
                        .sorted()
                        .toList();
    }

    /** Judges a file of format 1 by its last line. */
    private static boolean looksWhole(Path folder, String name, JsonValue result) {
        Path file = folder.resolve(name);
        FileTail tail = FileTail.of(file);
        return tail.endsInWholeLine()
                && switch (name) {
                    case RunFolder.EVENTS -> tail.lastWholeLine().contains("\"run.finished\"");
                    case RunFolder.ESTIMATES -> lines(file) == result.count("sensors");
                    case RunFolder.SENSORS, RunFolder.LINKS, RunFolder.RESPONSE -> true;
                    default -> tail.lastRound() == result.count("rounds");
                };
    }

    private static long lines(Path file) {
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.count();
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
    }

    /** Whether a run has no digests because it has only ever been written in format 1. */
    public static boolean predatesDigests(Path folder) {
        return !Files.exists(folder.resolve(RunFolder.DIGESTS)) && !Files.exists(folder.resolve(RunFolder.OPENING));
    }

    /** The fields of result.json that are known from a run's start, with the rounds that it has logged since. */
    public static JsonValue readOpening(Path folder, long rounds) {
        return opening(folder).with("rounds", JsonValue.of(rounds));
    }

    /** Format 1 has no such file, but has some of its fields in the first event. */
    private static JsonValue opening(Path folder) {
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

    /** Format 1 had one algorithm, whose message was G. */
    private static JsonValue resultOfFormat1(JsonValue result) {
        long d = result.get("estimate").matrix("G").length;
        JsonValue messages = result.get("messages");
        long bytes = messages.count("sent") * d * d * Double.BYTES;
        return result.with("algorithm", JsonValue.of("consensus"))
                .with("messages", messages.with("bytes", JsonValue.of(bytes)));
    }
}
