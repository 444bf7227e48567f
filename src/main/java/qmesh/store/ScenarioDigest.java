package qmesh.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import qmesh.input.InputException;

/**
 * The digests of a stored scenario, its inputs and its plugins, kept in digests.json beside them. They guard a run, or
 * a sweep's cell, against going on with other data than it began with; they do not stop a forger.
 */
public final class ScenarioDigest {
    private static final String FILES = "files";
    private static final String SETTINGS = "settings";

    /**
     * Matches the files that would be loaded as plugins if someone added them. Any other stray file, such as an
     * editor's backup, changes nothing.
     */
    private static final Pattern PLUGIN_CODE = Pattern.compile("(?i)(?!.*/\\.).*\\.(java|class|jar)");

    private ScenarioDigest() {}

    /** Notes the folder's scenario as it is now. */
    public static void record(Path folder) {
        Json files = new Json();
        Stream.of(List.of(RunFolder.SCENARIO), RunFolder.filesIn(folder, RunFolder.INPUTS), pluginCode(folder))
                .flatMap(List::stream)
                .forEach(name -> files.put(name, digest(folder.resolve(name))));
        Json json = Json.multiline()
                .put("format", Formats.CURRENT)
                .put(SETTINGS, StoredScenario.fingerprint(folder))
                .put(FILES, files);
        OutputFiles.writeText(folder.resolve(RunFolder.DIGESTS), out -> out.write(json + "\n"));
    }

    /** Whether the folder has its digests. They may be lost or damaged, or the folder may be older than they are. */
    public static boolean isRecorded(Path folder) {
        return JsonValue.readIfWhole(folder.resolve(RunFolder.DIGESTS)).has(FILES);
    }

    /** @throws InputException naming the first file that differs in any way */
    public static void requireUnchanged(Path folder) {
        requireSameFile(folder, RunFolder.SCENARIO, read(folder).get(FILES));
        requireSameInputs(folder);
    }

    /** Checks the inputs and plugins. It must come before the scenario is loaded, since loading runs the plugins. */
    public static void requireSameInputs(Path folder) {
        JsonValue files = read(folder).get(FILES);
        TreeSet<String> names = new TreeSet<>(files.names());
        names.addAll(pluginCode(folder));
        names.remove(RunFolder.SCENARIO);
        names.forEach(name -> requireSameFile(folder, name, files));
    }

    /** The {@link StoredScenario#fingerprint} as it was recorded, which spares parsing the scenario again. */
    public static long settings(Path folder) {
        return read(folder).count(SETTINGS);
    }

    /**
     * Checks the settings. Unlike {@link #requireUnchanged}, this lets a run change some keys, its layout and its
     * comments.
     */
    public static void requireSettings(Path folder, long fingerprint) {
        if (StoredScenario.fingerprint(folder) != fingerprint) {
            throw changed(folder.resolve(RunFolder.SCENARIO), "has changed");
        }
    }

    private static void requireSameFile(Path folder, String name, JsonValue recorded) {
        Path file = folder.resolve(name);
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is missing, and the scenario needs it: put it back");
        }
        if (!digest(file).equals(recorded.text(name))) {
            throw changed(file, recorded.has(name) ? "has changed" : "was added");
        }
    }

    private static InputException changed(Path file, String how) {
        return new InputException(file + " " + how + " since the folder was set up, and its results would mix two"
                + " scenarios: undo that, or start again in another folder");
    }

    private static JsonValue read(Path folder) {
        return Formats.read(folder.resolve(RunFolder.DIGESTS));
    }

    private static List<String> pluginCode(Path folder) {
        return RunFolder.filesIn(folder, RunFolder.PLUGINS).stream()
                .filter(PLUGIN_CODE.asMatchPredicate())
                .toList();
    }

    /** The length and the CRC-32C, which is as fast as reading. */
    private static String digest(Path file) {
        CRC32C checksum = new CRC32C();
        byte[] buffer = new byte[OutputFiles.BUFFER_BYTES];
        long length = 0;
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                checksum.update(buffer, 0, count);
                length += count;
            }
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
        return length + ":" + Long.toHexString(checksum.getValue());
    }
}
