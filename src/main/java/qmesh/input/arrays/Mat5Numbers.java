package qmesh.input.arrays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Decodes one numeric array by handing it to MFL as a file of its own. */
final class Mat5Numbers implements BufferAllocator {
    private final Mat5Header header;
    private final ByteBuffer data;

    /** {@code data} is what follows the header. */
    Mat5Numbers(Mat5Header header, ByteBuffer data) {
        this.header = header;
        this.data = data;
    }

    /** The entries in row-major order. */
    double[] dense() throws IOException {
        Matrix matrix = decode(0);
        int rows = (int) header.shape()[0];
        int columns = (int) header.shape()[1];
        int pages = matrix.getNumElements() / rows / columns;
        boolean unsigned = header.type() == MatlabType.UInt64;
        double[] entries = new double[matrix.getNumElements()];
        Arrays.setAll(entries, i -> {
            double value = matrix.getDouble(i / pages / columns + rows * (i / pages % columns + columns * (i % pages)));
            return unsigned && value < 0 ? value + 0x1p64 : value;
        });
        return entries;
    }

    void addTo(SparseEntries entries) throws IOException {
        Source parts = Sources.wrap(data.duplicate()).order(data.order());
        int stored = skipPart(parts).getNumElements();
        skipPart(parts);
        int valuesAt = (int) parts.getPosition();
        // MATLAB tags the bytes of a logical sparse matrix as doubles.
        if (header.logical() && (data.getInt(valuesAt) & 0xffff) == Mat5Type.Double.id()) {
            int tag = data.getInt(valuesAt);
            int bytes = tag >>> 16 != 0 ? tag >>> 16 : data.getInt(valuesAt + Integer.BYTES);
            data.putInt(valuesAt, bytes <= stored ? tag & ~0xffff | Mat5Type.UInt8.id() : tag);
        }
        int[] left = {stored};
        ((Sparse) decode(Math.max(1, stored))).forEach((row, column, real, imaginary) -> {
            if (left[0]-- == 0) {
                throw entries.damaged();
            }
            entries.add(row, column, real);
        });
    }

    private static Mat5Tag skipPart(Source source) throws IOException {
        Mat5Tag tag = Mat5Tag.readTag(source);
        source.skip(tag.getNumBytes() + tag.getPadding());
        return tag;
    }

    /**
     * The header is written anew, in the one form that MFL takes: writers differ in the types of its parts, and may
     * give a sparse matrix more room than it has indices.
     */
    private Matrix decode(int indices) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(128 + data.capacity()).order(data.order());
        file.putShort((short) 0x100).putShort((short) ('M' << 8 | 'I')).putInt(0);
        int axes = header.shape().length;
        int sizes = axes == 2 ? 8 : 16;
        file.putInt(Mat5Type.Matrix.id()).putInt(32 + sizes + data.capacity());
        file.putInt(Mat5Type.UInt32.id()).putInt(8).putInt(header.flags()).putInt(indices);
        file.putInt(Mat5Type.Int32.id()).putInt(axes * Integer.BYTES);
        Arrays.stream(Arrays.copyOf(header.shape(), sizes / Integer.BYTES)).forEach(size -> file.putInt((int) size));
        file.putInt(Mat5Type.Int8.id()).putInt(0).put(data).flip();
        return Mat5.newReader(Sources.wrap(file))
                .setReducedHeader(true)
                .setBufferAllocator(this)
                .readMat()
                .getMatrix(0);
    }

    /** MFL allocates whatever size a tag claims. */
    @Override
    public ByteBuffer allocate(int bytes) {
        if (bytes > data.capacity()) {
            throw new IllegalArgumentException("a part is larger than its array");
        }
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
}
