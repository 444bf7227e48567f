package qmesh.sweep;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import qmesh.metrics.Measure;
import qmesh.run.TrialCurve;
import qmesh.run.TrialResult;
import qmesh.store.Json;
import qmesh.store.JsonValue;
import qmesh.store.OutputFiles;
import qmesh.sweep.plan.Grid;

/**
 * The finished trials, each appended to a file as it ends: a line holds a checksum, a space, a JSON object and the
 * curve. A line that a kill or a full disk has damaged is passed over, so its trial runs again. Curves stay on the
 * disk, since those of a large sweep would not fit in memory.
 */
final class TrialJournal implements AutoCloseable {
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(10);

    record Entry(int cell, int trial, TrialResult result) {}

    private final Grid grid;
    private final @Nullable TrialResult[] results;
    private final long[] curveStarts;
    private final int[] curveLengths;
    private final RandomAccessFile file;
    private final Set<Measure> younger = EnumSet.noneOf(Measure.class);
    private long length;
    private long syncedAt = System.nanoTime();
    private int finished;

    TrialJournal(Path path, Grid grid) throws IOException {
        this.grid = grid;
        results = new TrialResult[grid.size()];
        curveStarts = new long[grid.size()];
        curveLengths = new int[grid.size()];
        if (Files.exists(path)) {
            restoreAll(path);
        }
        Path folder = OutputFiles.createFolder(path.resolveSibling(""));
        file = new RandomAccessFile(path.toFile(), "rw");
        OutputFiles.syncFolder(folder);
    }

    int finished() {
        return finished;
    }

    /** Whether some trial was stored by a release that did not have this measure. */
    boolean predates(Measure measure) {
        return younger.contains(measure);
    }

    /** Without its curve. */
    Optional<TrialResult> result(int cell, int trial) {
        return Optional.ofNullable(results[cell * grid.trials() + trial]);
    }

    List<TrialResult> results(int cell) {
        return IntStream.range(0, grid.trials())
                .mapToObj(trial -> result(cell, trial))
                .flatMap(Optional::stream)
                .toList();
    }

    /** So that they run again. A later line then takes the place of theirs. */
    void forgetFailures(int cell) {
        for (int place = cell * grid.trials(); place < (cell + 1) * grid.trials(); place++) {
            TrialResult result = results[place];
            if (result != null && result.status() == TrialResult.Status.FAILED) {
                results[place] = null;
                finished--;
            }
        }
    }

    boolean hasCurve(int cell, int trial) {
        return curveLengths[cell * grid.trials() + trial] > 0;
    }

    TrialCurve curve(int cell, int trial) throws IOException {
        int place = cell * grid.trials() + trial;
        byte[] text = new byte[curveLengths[place]];
        file.seek(curveStarts[place]);
        file.readFully(text);
        return TrialCurve.decode(new String(text, StandardCharsets.ISO_8859_1));
    }

    void add(Entry entry) throws IOException {
        String curve = TrialText.curve(entry.result());
        Json fields = new Json()
                .put("cell", entry.cell())
                .put("trial", entry.trial())
                .put("result", TrialText.fields(entry.result()));
        String text = fields + curve;
        // The line break comes first, and so also ends a line that was cut short.
        byte[] line = ("\n" + checksum(text) + " " + text).getBytes(StandardCharsets.UTF_8);
        file.seek(length);
        file.write(line);
        length += line.length;
        keep(entry, length, curve.length());
        if (System.nanoTime() - syncedAt >= SYNC_NANOS) {
            sync();
        }
    }

    void sync() throws IOException {
        file.getFD().sync();
        syncedAt = System.nanoTime();
    }

    private void keep(Entry entry, long lineEnd, int curveLength) {
        int place = entry.cell() * grid.trials() + entry.trial();
        TrialResult kept = entry.result().withoutCurve();
        finished += results[place] == null ? 1 : 0;
        results[place] = kept;
        curveStarts[place] = lineEnd - curveLength;
        curveLengths[place] = curveLength;
    }

    /** Splits the lines itself, to know where in the file each one ends. */
    private void restoreAll(Path path) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] block = new byte[OutputFiles.BUFFER_BYTES];
        try (InputStream in = Files.newInputStream(path)) {
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                int start = 0;
                for (int at = 0; at < count; at++) {
                    if (block[at] == '\n' || block[at] == '\r') {
                        line.write(block, start, at - start);
                        restore(line.toString(StandardCharsets.UTF_8), length + at);
                        line.reset();
                        start = at + 1;
                    }
                }
                line.write(block, start, count - start);
                length += count;
            }
        }
        restore(line.toString(StandardCharsets.UTF_8), length);
    }

    private void restore(String line, long lineEnd) {
        String text = line.substring(line.indexOf(' ') + 1);
        int curveAt = text.lastIndexOf('}') + 1;
        if (curveAt > 0 && line.startsWith(checksum(text) + " ")) {
            JsonValue fields = JsonValue.parse(text.substring(0, curveAt));
            Entry entry = new Entry(
                    (int) fields.count("cell"), (int) fields.count("trial"), TrialText.read(fields.get("result"), ""));
            if (entry.cell() < grid.cells() && entry.trial() < grid.trials()) {
                keep(entry, lineEnd, text.length() - curveAt);
                Set<String> stored = fields.get("result").names();
                TrialResult.MEASURES.stream()
                        .filter(measure -> !stored.contains(measure.field()))
                        .forEach(younger::add);
            }
        }
    }

    private static String checksum(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(crc.getValue());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
