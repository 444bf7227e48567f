package qmesh.input.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.input.Bytes;
import qmesh.input.InputException;

/** A MAT-file of version 4, which MFL does not read. Each variable is five integers, a name, and its columns. */
final class Mat4File {
    private static final int HEADER = 20;
    private static final int LONGEST_NAME = 4096;
    private static final String KINDS = "ffiiuu";
    private static final int[] ITEM_SIZES = {8, 4, 4, 2, 2, 1};
    private static final int TEXT = 1;
    private static final int SPARSE = 2;

    /** @param type in decimal digits: the byte order, a zero, the type of number, and full, text or sparse */
    private record Header(ByteOrder order, int type, int rows, int columns, int imaginary, int nameLength) {
        static @Nullable Header of(byte[] bytes) {
            if (bytes.length < HEADER) {
                return null;
            }
            boolean big = ByteBuffer.wrap(bytes).getInt() / 100 == 10;
            ByteBuffer in = ByteBuffer.wrap(bytes).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            Header header = new Header(
                    in.order(), in.getInt() - (big ? 1000 : 0), in.getInt(), in.getInt(), in.getInt(), in.getInt());
            return header.isPossible() ? header : null;
        }

        private boolean isPossible() {
            return (type | rows | columns | imaginary) >= 0
                    && type / 10 < ITEM_SIZES.length
                    && type % 10 <= SPARSE
                    && imaginary <= 1
                    && nameLength > 0
                    && nameLength <= LONGEST_NAME;
        }

        RawLayout layout(long start) {
            return new RawLayout(
                    KINDS.charAt(type / 10), ITEM_SIZES[type / 10], order, true, new long[] {rows, columns}, start);
        }
    }

    private Mat4File() {}

    /** The format has no mark of its own, but no text has these zeros. */
    static boolean starts(String head) {
        return Header.of(head.getBytes(StandardCharsets.ISO_8859_1)) != null;
    }

    static List<Variable> variables(Path path) {
        List<Variable> variables = new ArrayList<>();
        try (InputStream in = Bytes.open(path)) {
            long offset = 0;
            for (byte[] bytes = in.readNBytes(HEADER); bytes.length > 0; bytes = in.readNBytes(HEADER)) {
                Header header = Header.of(bytes);
                if (header == null) {
                    throw new InputException(path + ": the MAT-file is damaged at byte " + offset);
                }
                String name = new String(in.readNBytes(header.nameLength()), StandardCharsets.ISO_8859_1).trim();
                RawLayout layout = header.layout(offset + HEADER + header.nameLength());
                offset = layout.start();
                for (int part = 0; part <= header.imaginary(); part++) {
                    in.skipNBytes(layout.end() - layout.start());
                    offset += layout.end() - layout.start();
                }
                ByteSource source = ByteSource.of(path, path + ":" + name);
                variables.add(
                        header.type() % 10 == TEXT
                                ? Variable.other(name, source.where(), Variable.TEXT)
                                : Variable.numbers(name, () -> array(header, layout.in(source))));
            }
        } catch (IOException e) {
            throw Bytes.unreadable(path, e);
        }
        return variables;
    }

    /** A sparse matrix is a table of row, column, value and perhaps imaginary part. Its last row gives the size. */
    private static StoredArray array(Header header, StoredArray stored) {
        boolean sparse = header.type() % 10 == SPARSE;
        if (header.imaginary() == 1 || sparse && header.columns() == 4) {
            throw StoredArray.complex(stored.where());
        }
        if (!sparse) {
            return stored;
        }
        if (header.columns() != 3) {
            throw new InputException(stored.where() + ": the sparse matrix is damaged");
        }
        double[] table = stored.entries();
        int last = table.length - 3;
        return SparseEntries.array(stored.where(), (long) table[last], (long) table[last + 1], entries -> {
            for (int at = 0; at < last; at += 3) {
                entries.add(table[at] - 1, table[at + 1] - 1, table[at + 2]);
            }
        });
    }
}
