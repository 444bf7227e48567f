package qmesh.cluster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.cluster.transport.ClusterException;

/**
 * Writes a message for a {@link Decoder}. Numbers keep every bit. An array is written after its length, and a null
 * array as the length {@link #NULL}.
 */
final class Encoder {
    static final int NULL = -1;
    static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private static final int LARGEST_MESSAGE = Integer.MAX_VALUE - 8;

    private ByteBuffer buffer = ByteBuffer.allocate(256).order(ORDER);

    Encoder(MessageKind kind, long tag) {
        choice(kind);
        buffer.putLong(tag);
    }

    Encoder integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    Encoder number(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    Encoder flag(boolean value) {
        return integer(value ? 1 : 0);
    }

    Encoder choice(Enum<?> value) {
        return integer(value.ordinal());
    }

    Encoder text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    Encoder texts(List<String> values) {
        integer(values.size());
        values.forEach(this::text);
        return this;
    }

    Encoder bytes(byte[] values) {
        integer(values.length).room(values.length).put(values);
        return this;
    }

    Encoder integers(int[] values) {
        integer(values.length)
                .room((long) values.length * Integer.BYTES)
                .asIntBuffer()
                .put(values);
        buffer.position(buffer.position() + values.length * Integer.BYTES);
        return this;
    }

    Encoder longs(long[] values) {
        integer(values.length);
        for (long value : values) {
            room(Long.BYTES).putLong(value);
        }
        return this;
    }

    Encoder numbers(double[] values) {
        integer(values.length)
                .room((long) values.length * Double.BYTES)
                .asDoubleBuffer()
                .put(values);
        buffer.position(buffer.position() + values.length * Double.BYTES);
        return this;
    }

    Encoder rows(double[] @Nullable [] rows) {
        integer(rows.length);
        for (double[] row : rows) {
            if (row == null) {
                integer(NULL);
            } else {
                numbers(row);
            }
        }
        return this;
    }

    Encoder states(byte[] @Nullable [] states) {
        integer(states.length);
        for (byte[] state : states) {
            if (state == null) {
                integer(NULL);
            } else {
                bytes(state);
            }
        }
        return this;
    }

    byte[] finish() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer room(long bytes) {
        long needed = buffer.position() + bytes;
        if (needed > LARGEST_MESSAGE) {
            throw new ClusterException("a message between processes would exceed 2 GiB: use more workers");
        }
        if (needed > buffer.capacity()) {
            long capacity = Math.min(LARGEST_MESSAGE, Math.max(needed, 2L * buffer.capacity()));
            buffer = ByteBuffer.allocate((int) capacity).order(ORDER).put(buffer.flip());
        }
        return buffer;
    }
}
