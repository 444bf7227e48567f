package qmesh.store.write;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import qmesh.store.CsvLine;
import qmesh.store.GrowingFile;
import qmesh.store.OutputFiles;

/**
 * The files of a run that grow with the rounds. A checkpoint notes the length of each file that is opened here, and a
 * resumed run cuts the file back to it.
 */
final class Logs implements AutoCloseable {
    private final Path folder;
    private final Map<String, Long> kept;
    private final Map<String, GrowingFile> files = new LinkedHashMap<>();
    private final Set<Path> unsyncedFolders = new HashSet<>();

    /** @param kept the length to which each file is cut; one that is not listed starts empty */
    Logs(Path folder, Map<String, Long> kept) {
        this.folder = folder;
        this.kept = kept;
    }

    GrowingFile open(String name) {
        GrowingFile file = new GrowingFile(folder.resolve(name), kept.getOrDefault(name, 0L));
        files.put(name, file);
        unsyncedFolders.add(folder.toAbsolutePath().resolve(name).resolveSibling(""));
        return file;
    }

    /** Lets {@code rewriting} put another file in the place of an open one, and goes on at its end. */
    GrowingFile replace(String name, Runnable rewriting) {
        try (GrowingFile old = Objects.requireNonNull(files.get(name))) {
            old.flush();
        }
        rewriting.run();
        Path path = folder.resolve(name);
        GrowingFile file = new GrowingFile(path, path.toFile().length());
        files.put(name, file);
        return file;
    }

    /** Opens a table for rows with these columns. A table that was begun with other columns goes on with those. */
    Consumer<CsvLine> table(String name, List<String> columns) {
        GrowingFile file = open(name);
        List<String> stored = kept.containsKey(name) ? storedColumns(folder.resolve(name)) : columns;
        if (!kept.containsKey(name)) {
            file.line(String.join(",", columns));
        }
        if (stored.equals(columns)) {
            return row -> file.line(row.toString());
        }
        List<Integer> places = stored.stream().map(columns::indexOf).toList();
        return row -> {
            String[] fields = row.toString().split(",", -1);
            file.line(
                    places.stream().map(place -> place < 0 ? "" : fields[place]).collect(Collectors.joining(",")));
        };
    }

    private static List<String> storedColumns(Path file) {
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            return List.of(Objects.requireNonNullElse(in.readLine(), "").split(","));
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
    }

    void flush() {
        files.values().forEach(GrowingFile::flush);
    }

    /** Puts all that was written on the disk, and returns the files' lengths. */
    Map<String, Long> sync() {
        Map<String, Long> lengths = new LinkedHashMap<>();
        files.forEach((name, file) -> lengths.put(name, file.sync()));
        unsyncedFolders.forEach(OutputFiles::syncFolder);
        unsyncedFolders.clear();
        return lengths;
    }

    @Override
    public void close() {
        files.values().forEach(GrowingFile::close);
    }
}
