package qmesh.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A file that grows with the rounds. A checkpoint notes its length, and a resumed run cuts it back to that, so no line
 * is lost or repeated. A failed write is thrown again by every later call, so that no checkpoint counts on it.
 */
public final class GrowingFile extends OutputStream {
    private final Path path;
    private final FileChannel channel;
    private final OutputStream out;
    private long length;
    private boolean synced;
    private @Nullable UncheckedIOException failure;

    public GrowingFile(Path path, long keep) {
        this.path = path;
        length = keep;
        try {
            channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            channel.truncate(keep).position(keep);
        } catch (IOException e) {
            throw OutputFiles.failure(path, e);
        }
        out = new BufferedOutputStream(Channels.newOutputStream(channel), OutputFiles.BUFFER_BYTES);
    }

    public void line(CharSequence text) {
        byte[] bytes = (text + "\n").getBytes(StandardCharsets.UTF_8);
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) {
        attempt(stream -> stream.write(bytes, offset, count));
        length += count;
        synced = false;
    }

    @Override
    public void flush() {
        attempt(OutputStream::flush);
    }

    /** Replaces bytes that are already written, after all that follows them has reached the file. */
    public void overwrite(long position, byte[] bytes) {
        flush();
        attempt(stream -> {
            synced = false;
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                channel.write(buffer, position + buffer.position());
            }
        });
    }

    public long length() {
        return length;
    }

    /** Puts all that was written on the disk, and returns the file's length. */
    public long sync() {
        flush();
        if (!synced) {
            attempt(stream -> channel.force(true));
            synced = true;
        }
        return length;
    }

    private void attempt(OutputFiles.Content<OutputStream> action) {
        if (failure == null) {
            try {
                action.writeTo(out);
                return;
            } catch (IOException e) {
                failure = OutputFiles.failure(path, e);
            }
        }
        throw failure;
    }

    /** Closes the file without flushing it. What a failed run still has in the buffer lies past its last checkpoint. */
    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw OutputFiles.failure(path, e);
        }
    }
}
