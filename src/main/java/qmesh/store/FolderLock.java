package qmesh.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;

/** The sole right to write a folder. The system takes it back when the process ends, however it ends. */
public final class FolderLock implements AutoCloseable {
    /**
     * The folders that this process has locked. Closing any channel of a file drops the process's lock on it, so a
     * second attempt must not even open one.
     */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path realFolder;
    private final FileChannel channel;
    private final Optional<String> warning;

    /** Takes the system's lock on a file; null if another process has it. */
    @FunctionalInterface
    interface Locking {
        @Nullable
        FileLock tryLock(FileChannel channel) throws IOException;
    }

    private FolderLock(Path folder, Path realFolder, FileChannel channel, Optional<String> warning) {
        this.folder = folder;
        this.realFolder = realFolder;
        this.channel = channel;
        this.warning = warning;
    }

    /** @throws InputException if another run has the folder, or it cannot be written */
    public static FolderLock acquire(Path folder) {
        return ifFree(folder)
                .orElseThrow(() -> new InputException(folder + " is in use: another qmesh is writing to it"));
    }

    /** Takes the lock, or returns empty if another run has the folder. */
    public static Optional<FolderLock> ifFree(Path folder) {
        return ifFree(folder, FileChannel::tryLock);
    }

    static Optional<FolderLock> ifFree(Path folder, Locking locking) {
        try {
            Path real = folder.toRealPath();
            if (!HELD.add(real)) {
                return Optional.empty();
            }
            FolderLock lock = null;
            try {
                lock = lock(folder, real, locking);
                return Optional.ofNullable(lock);
            } finally {
                if (lock == null) {
                    HELD.remove(real);
                }
            }
        } catch (IOException e) {
            throw OutputFiles.refusal(folder, "cannot write to the folder", e);
        }
    }

    private static @Nullable FolderLock lock(Path folder, Path real, Locking locking) throws IOException {
        FileChannel channel =
                FileChannel.open(real.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (locking.tryLock(channel) != null) {
                return new FolderLock(folder, real, channel, Optional.empty());
            }
        } catch (IOException | UnsupportedOperationException e) {
            String warning = folder + " cannot be locked on this file system (" + e.getMessage()
                    + "), so see to it that no other qmesh writes to it";
            return new FolderLock(folder, real, channel, Optional.of(warning));
        }
        channel.close();
        return null;
    }

    /** A warning for the user if the file system cannot lock files, as is true of some network file systems. */
    public Optional<String> warning() {
        return warning;
    }

    public Path folder() {
        return folder;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw OutputFiles.failure(folder, e);
        } finally {
            HELD.remove(realFolder);
        }
    }
}
