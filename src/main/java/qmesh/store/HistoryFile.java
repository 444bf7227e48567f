package qmesh.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * An array in NumPy's format 1.0 that grows by frames: all estimates of a logged round, or a round's tapped messages.
 * The header has room for any shape and counts only whole frames, so NumPy can load the file of a run that is still
 * going or was killed.
 */
public final class HistoryFile {
    private static final int HEADER_BYTES = 128;
    private static final int PREFIX_BYTES = 10;
    private static final int CHUNK = OutputFiles.BUFFER_BYTES / Double.BYTES;

    private final GrowingFile file;
    private final int[] frameShape;
    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** @param file empty, or cut back to a checkpoint */
    public HistoryFile(GrowingFile file, int... frameShape) {
        this.file = file;
        this.frameShape = frameShape;
        if (file.length() == 0) {
            file.write(header(0), 0, HEADER_BYTES);
        }
        flush();
    }

    /** Takes a frame, or the next part of one. */
    public void add(double[] frame) {
        for (int at = 0; at < frame.length; at += CHUNK) {
            int count = Math.min(CHUNK, frame.length - at);
            chunk.asDoubleBuffer().put(frame, at, count);
            file.write(chunk.array(), 0, count * Double.BYTES);
        }
    }

    /** Updates the header, so that readers see the frames that were added. */
    public void flush() {
        flush(frames());
    }

    /**
     * Updates the header with this number of frames. It serves where frames may be empty, so that the file's length
     * cannot tell their number.
     */
    public void flush(long frames) {
        file.overwrite(0, header(frames));
    }

    private long frames() {
        long frameBytes = Arrays.stream(frameShape).asLongStream().reduce(Double.BYTES, Math::multiplyExact);
        return frameBytes == 0 ? 0 : (file.length() - HEADER_BYTES) / frameBytes;
    }

    /** Fills {@code frame} with one row of a folder's history. */
    public static void read(Path folder, int row, double[] frame) {
        Path path = folder.resolve(RunFolder.HISTORY);
        long bytes = (long) frame.length * Double.BYTES;
        ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(bytes)).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel channel = FileChannel.open(path).position(HEADER_BYTES + row * bytes)) {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer) < 0) {
                    throw new IOException("it is cut short");
                }
            }
        } catch (IOException e) {
            throw OutputFiles.unreadable(path, e);
        }
        buffer.flip().asDoubleBuffer().get(frame);
    }

    private byte[] header(long rows) {
        String sizes = Arrays.stream(frameShape).mapToObj(size -> ", " + size).collect(Collectors.joining());
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + sizes + "), }";
        int length = HEADER_BYTES - PREFIX_BYTES;
        String text =
                "\u0093NUMPY\1\0" + (char) length + "\0" + fields + " ".repeat(length - 1 - fields.length()) + "\n";
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
