package qmesh.scenario.logs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.logs.LogRecipe;
import qmesh.plant.fit.FittedLog;

/**
 * The logs that this process read last. A sweep loads a scenario for each cell and for many trials, and they share one
 * copy of its log. A log is read again if its files' checksum has changed, or if its memory was needed.
 */
final class RecentLogs {
    private static final int MOST_LOGS = 8;
    private static final Map<List<?>, SoftReference<Entry>> ENTRIES = new HashMap<>();

    private record Entry(OptionalLong checksum, FittedLog log, List<String> warnings) {}

    private RecentLogs() {}

    /** @param reader reads the log, and adds its warnings to the list that it is given */
    static synchronized FittedLog get(
            List<ArrayLocation> files,
            LogRecipe recipe,
            List<String> warnings,
            Function<List<String>, FittedLog> reader) {
        List<?> key = List.of(files, recipe);
        SoftReference<Entry> kept = ENTRIES.get(key);
        Entry entry = kept == null ? null : kept.get();
        if (entry == null || entry.checksum().isEmpty() || !entry.checksum().equals(checksum(files))) {
            if (ENTRIES.size() >= MOST_LOGS) {
                ENTRIES.clear();
            }
            List<String> own = new ArrayList<>();
            // The reader comes first, since it refuses a file that is too large to go through.
            FittedLog log = reader.apply(own);
            entry = new Entry(checksum(files), log, own);
            ENTRIES.put(key, new SoftReference<>(entry));
        }
        warnings.addAll(entry.warnings());
        return entry.log();
    }

    /** Empty if a file cannot be read, which the reader then explains. */
    private static OptionalLong checksum(List<ArrayLocation> files) {
        long all = 0;
        for (ArrayLocation file : files) {
            CRC32C sum = new CRC32C();
            try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file.path()), sum)) {
                long length = bytes.transferTo(OutputStream.nullOutputStream());
                all = 31 * all + (length << Integer.SIZE | sum.getValue());
            } catch (IOException e) {
                return OptionalLong.empty();
            }
        }
        return OptionalLong.of(all);
    }
}
