package qmesh.sweep.plan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import qmesh.scenario.Archive;
import qmesh.store.StoredScenario;

/** Writes the cells' archives so that a large input takes its room once: equal copies become hard links. */
final class SharedCopies {
    private static final long LEAST_BYTES = 1 << 16;

    private record Likeness(Path name, long bytes) {}

    private final Map<Likeness, Path> earlier = new HashMap<>();

    void write(Archive archive, Path cell) {
        StoredScenario.write(archive, cell);
        try (Stream<Path> walk = Files.walk(cell)) {
            for (Path file : walk.filter(Files::isRegularFile).toList()) {
                if (Files.size(file) >= LEAST_BYTES) {
                    Path twin = earlier.putIfAbsent(new Likeness(cell.relativize(file), Files.size(file)), file);
                    if (twin != null && Files.mismatch(twin, file) < 0) {
                        replaceByLink(file, twin);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + cell + ": " + e.getMessage(), e);
        }
    }

    private static void replaceByLink(Path file, Path twin) throws IOException {
        Path link = file.resolveSibling("." + file.getFileName() + ".link");
        try {
            Files.createLink(link, twin);
        } catch (IOException | UnsupportedOperationException e) {
            // This file system has no hard links, and the copy serves as well.
            return;
        }
        Files.move(link, file, StandardCopyOption.REPLACE_EXISTING);
    }
}
