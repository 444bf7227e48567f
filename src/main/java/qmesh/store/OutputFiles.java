package qmesh.store;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;

/** Writes files whole or not at all, so that neither a kill nor a full disk leaves half of one. */
public final class OutputFiles {
    public static final int BUFFER_BYTES = 1 << 16;

    private static final int LONGEST_KEPT_NAME = 40;

    private OutputFiles() {}

    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    public static void writeText(Path file, Content<Writer> content) {
        write(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), BUFFER_BYTES);
            content.writeTo(writer);
            writer.flush();
        });
    }

    public static void write(Path file, Content<OutputStream> content) {
        String name = String.valueOf(file.getFileName());
        // A long name is replaced by its hash, since an input's name may already be as long as the system allows.
        Path partial =
                file.resolveSibling("." + (name.length() > LONGEST_KEPT_NAME ? name.hashCode() : name) + ".partial");
        try {
            try (FileChannel channel = FileChannel.open(
                    partial,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING)) {
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            syncFolder(file.toAbsolutePath().getParent());
        } catch (IOException e) {
            partial.toFile().delete();
            throw failure(file, e);
        }
    }

    public static Path subfolder(Path folder, String name) {
        return createFolder(folder.resolve(name));
    }

    public static Path createFolder(Path path) {
        try {
            createFolders(path);
            return path;
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Makes a folder and those above it, so that they outlast a loss of power. */
    static void createFolders(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            createFolders(parent);
            Files.createDirectories(folder);
            syncFolder(parent);
        }
    }

    /** Puts a folder's entries on the disk: syncing a file keeps its content, but not its name. */
    public static void syncFolder(@Nullable Path folder) {
        if (folder == null) {
            return;
        }
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder.
            return;
        }
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    public static UncheckedIOException failure(Path file, IOException cause) {
        return new UncheckedIOException("cannot write " + file + ": " + cause(cause), cause);
    }

    public static UncheckedIOException unreadable(Path file, IOException cause) {
        return new UncheckedIOException("cannot read " + file + ": " + cause(cause), cause);
    }

    /** The exception for a folder that cannot be used. That counts as bad input, unless the disk is full. */
    static RuntimeException refusal(Path folder, String problem, IOException e) {
        String message = folder + ": " + problem + ": " + cause(e);
        return cause(e).matches("(?is).*(space|quota).*")
                ? new UncheckedIOException(message, e)
                : new InputException(message, e);
    }

    /** The cause of a failure in words. Several of the JDK's exceptions have only the path for a message. */
    public static String cause(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        } else if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return String.valueOf(e instanceof FileSystemException system ? system.getReason() : e.getMessage());
    }

    public static void copy(Path source, Path target) {
        try (InputStream in = Files.newInputStream(source)) {
            createFolder(target.resolveSibling(""));
            write(target, in::transferTo);
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }
}
