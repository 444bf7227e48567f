package qmesh.input.arrays;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import qmesh.input.Bytes;
import qmesh.input.InputException;
import qmesh.input.Limits;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * A MAT-file of version 5, which is what save -v6 and -v7 write. MFL decodes the numbers, but is given only the array
 * that is wanted: on a whole file it loads every object, trusts every size and compares no checksum.
 */
final class Mat5File {
    static final int HEADER = 128;
    private static final int TAG = 8;
    /** An entry takes a double, and in a sparse matrix also its row and the start of its column. */
    private static final int MOST_BYTES_AN_ENTRY = 16;

    /** An element at the top of the file: one variable, with all that is inside it. */
    private record Root(long offset, boolean compressed, Mat5Header header) {}

    private interface Step<T> {
        T run() throws IOException;
    }

    private final Path path;
    private final ByteOrder order;
    private final String wanted;
    private final List<Variable> variables = new ArrayList<>();

    private Mat5File(Path path, ByteOrder order, String wanted) {
        this.path = path;
        this.order = order;
        this.wanted = wanted + ".";
    }

    /** The variables, and the fields of those structs that lead to the name {@code wanted}. */
    static List<Variable> variables(Path path, ByteOrder order, String wanted) {
        Mat5File file = new Mat5File(path, order, wanted);
        return guarded(path.toString(), file::list);
    }

    private List<Variable> list() throws IOException {
        try (InputStream in = Bytes.open(path)) {
            in.skipNBytes(HEADER);
            long offset = HEADER;
            for (byte[] tag = in.readNBytes(TAG); tag.length > 0; tag = in.readNBytes(TAG)) {
                if (tag.length < TAG) {
                    throw new EOFException();
                }
                ByteBuffer fields = ByteBuffer.wrap(tag).order(order);
                boolean compressed = fields.getInt() == Mat5Type.Compressed.id();
                long length = Integer.toUnsignedLong(fields.getInt());
                byte[] start = in.readNBytes((int) Math.min(length, Bytes.BUFFER));
                in.skipNBytes(length - start.length);
                byte[] element = ByteBuffer.allocate(TAG + start.length)
                        .put(tag)
                        .put(start)
                        .array();
                try (InputStream content = unpacked(new ByteArrayInputStream(element), compressed)) {
                    Root root = new Root(offset, compressed, Mat5Header.read(source(content)));
                    if (start.length == length) {
                        // A damaged name would make an optional variable vanish unnoticed.
                        content.transferTo(OutputStream.nullOutputStream());
                    }
                    add(root.header().name(), root, root.header());
                }
                offset += TAG + length;
            }
        }
        return variables;
    }

    private void add(String name, Root root, Mat5Header header) throws IOException {
        String where = path + ":" + name;
        String instead =
                switch (header.type()) {
                    case Character -> Variable.TEXT;
                    case Cell -> Variable.CELLS;
                    case Structure -> header.isOneStruct() ? Variable.STRUCT : Variable.STRUCTS;
                    case Object, Opaque, Function -> Variable.OBJECT;
                    default -> "";
                };
        // The element without a name is where MATLAB keeps the contents of objects.
        if (!name.isEmpty()) {
            variables.add(
                    instead.isEmpty()
                            ? Variable.numbers(name, () -> array(where, root, header))
                            : Variable.other(name, where, instead));
        }
        if (header.isOneStruct() && wanted.startsWith(name + ".")) {
            try (InputStream in = open(root)) {
                Source source = source(in);
                source.skip(header.data());
                for (String field : Mat5Header.fieldNames(source)) {
                    Mat5Header member = Mat5Header.read(source);
                    add(name + "." + field, root, member);
                    source.skip(member.end() - source.getPosition());
                }
            }
        }
    }

    private StoredArray array(String where, Root root, Mat5Header header) {
        if (header.complex()) {
            throw StoredArray.complex(where);
        }
        long[] shape = header.shape();
        if (header.type() != MatlabType.Sparse || shape.length != 2) {
            return StoredArray.whole(
                    where,
                    shape,
                    () -> guarded(where, () -> load(where, root, header).dense()));
        }
        return SparseEntries.array(
                where,
                shape[0],
                shape[1],
                entries -> guarded(where, () -> {
                    load(where, root, header).addTo(entries);
                    return entries;
                }));
    }

    private Mat5Numbers load(String where, Root root, Mat5Header header) throws IOException {
        long length = header.end() - header.data();
        long entries = header.type() == MatlabType.Sparse
                ? Limits.MATRIX_ENTRIES
                : Arrays.stream(header.shape()).reduce(1, (a, b) -> a * b);
        if (length > Bytes.BUFFER + entries * MOST_BYTES_AN_ENTRY) {
            throw new IOException("longer than its shape allows");
        }
        Limits.checkMemory(3 * length, where);
        try (InputStream in = open(root)) {
            in.skipNBytes(header.data());
            byte[] data = in.readNBytes((int) length);
            if (root.compressed()) {
                // The checksum is compared at the end.
                in.skipNBytes(root.header().end() - header.end());
                if (in.read() >= 0) {
                    throw new IOException("longer than it says");
                }
            }
            return new Mat5Numbers(header, ByteBuffer.wrap(data).order(order));
        }
    }

    private InputStream open(Root root) throws IOException {
        InputStream in = Bytes.open(path);
        try {
            in.skipNBytes(root.offset());
            return unpacked(in, root.compressed());
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static InputStream unpacked(InputStream element, boolean compressed) throws IOException {
        if (!compressed) {
            return element;
        }
        element.skipNBytes(TAG);
        return new BufferedInputStream(new InflaterInputStream(element));
    }

    private Source source(InputStream in) {
        return Sources.wrapInputStream(in).order(order);
    }

    /** MFL meets bad data with exceptions of many kinds, none of which means anything to a user. */
    private static <T> T guarded(String where, Step<T> step) {
        try {
            return step.run();
        } catch (InputException e) {
            throw e;
        } catch (EOFException e) {
            throw new InputException(where + ": the MAT-file is damaged or cut short", e);
        } catch (ZipException e) {
            throw Bytes.unreadable(where, e);
        } catch (IOException | RuntimeException e) {
            throw new InputException(where + ": the MAT-file is damaged", e);
        }
    }
}
