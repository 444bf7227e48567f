package qmesh.store;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.parser.ConfigDocument;
import com.typesafe.config.parser.ConfigDocumentFactory;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.TextFiles;
import qmesh.scenario.Archive;

/** Writes the scenario.conf in a run's folder, and checks and amends its text when the run is resumed. */
public final class StoredScenario {
    /** The keys that may change when a run is resumed, since they do not affect the rounds that it has done. */
    private static final List<String> FREE_KEYS =
            List.of("run.rounds", "run.engine", "run.threads", "run.checkpoint-every", "learning.average-from");

    private StoredScenario() {}

    /**
     * Writes scenario.conf, inputs/ and plugins/ if there are any, and their digests.
     *
     * @throws UncheckedIOException if a file cannot be written
     */
    public static void write(Archive archive, Path folder) {
        write(archive.whole(), folder);
        ScenarioDigest.record(folder);
    }

    /** Writes {@link Archive#withoutRecording}, with no digests. */
    public static void writeForWorker(Archive archive, Path folder) {
        write(archive.withoutRecording(), folder);
    }

    private static void write(Archive.Contents contents, Path folder) {
        OutputFiles.createFolder(folder);
        contents.copies().forEach((name, source) -> OutputFiles.copy(source, folder.resolve(name)));
        // It comes last, so a folder that has this file has everything that it names.
        OutputFiles.writeText(folder.resolve(RunFolder.SCENARIO), out -> out.write(contents.scenario()));
    }

    /** A digest of the settings that a checkpoint depends on. Layout and comments do not count. */
    public static long fingerprint(Path folder) {
        Config settings = settings(folder);
        for (String key : FREE_KEYS) {
            settings = settings.withoutPath(key);
        }
        CRC32 digest = new CRC32();
        add(settings.root().unwrapped(), digest);
        return digest.getValue();
    }

    static Config settings(Path folder) {
        Path file = folder.resolve(RunFolder.SCENARIO);

        try {
            return ConfigFactory.parseString(TextFiles.read(file)).resolve();
        } catch (ConfigException e) {
            throw new InputException(file + " has changed, and cannot be read on its own: " + e.getMessage(), e);
        }
    }

    private static void add(@Nullable Object value, CRC32 digest) {
        if (value instanceof Map<?, ?> map) {
            new TreeMap<Object, Object>(map).forEach((key, entry) -> add(Arrays.asList(key, entry), digest));
        } else if (value instanceof List<?> list) {
            digest.update('[');
            list.forEach(item -> add(item, digest));
        } else {
            Object plain = value instanceof Number number ? Double.toHexString(number.doubleValue()) : value;
            digest.update(String.valueOf(plain).getBytes(StandardCharsets.UTF_8));
        }
        digest.update(0);
    }

    /** Sets keys in place, so that running the file still repeats the run. */
    public static void amend(Path folder, Map<String, Object> values) {
        Path file = folder.resolve(RunFolder.SCENARIO);
        ConfigDocument document = ConfigDocumentFactory.parseString(TextFiles.read(file));
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            document = document.withValue(entry.getKey(), ConfigValueFactory.fromAnyRef(entry.getValue()));
        }
        String text = document.render();
        OutputFiles.writeText(file, out -> out.write(text));
    }
}
