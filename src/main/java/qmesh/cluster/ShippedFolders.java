package qmesh.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.FileUtils;

/**
 * A temporary place for the folders that are sent to workers. It is deleted when it is closed, or when the process
 * ends.
 */
final class ShippedFolders implements AutoCloseable {
    private final Path root;

    ShippedFolders() {
        try {
            root = Files.createTempDirectory("qmesh-");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a temporary folder", e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    Path folder(int number) {
        return root.resolve(Integer.toString(number));
    }

    void append(int number, String name, byte[] bytes) throws IOException {
        Path file = folder(number).resolve(name).normalize();
        if (!file.startsWith(folder(number))) {
            throw new IOException(name + " lies outside the job's folder");
        }
        Files.createDirectories(file.getParent());
        Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(root.toFile());
    }
}
