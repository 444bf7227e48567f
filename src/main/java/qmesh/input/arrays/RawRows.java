package qmesh.input.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.input.Bytes;
import qmesh.input.InputException;
import qmesh.input.Rows;

/** The rows of an array of plain numbers, a block at a time. */
final class RawRows implements Rows {
    /** In Fortran order a block costs a seek for each column, so it is larger. */
    private static final int FORTRAN_BLOCK = 16 << 20;

    private final ByteSource source;
    private final RawLayout layout;
    private final int blockRows;
    private final ByteBuffer block;
    private @Nullable InputStream in;
    private long row;

    RawRows(ByteSource source, RawLayout layout) {
        try {
            source.verify(layout.end());
        } catch (EOFException e) {
            throw new InputException(
                    source.where() + ": the file is cut short: it does not hold an array of shape "
                            + Arrays.toString(layout.shape()),
                    e);
        } catch (IOException e) {
            throw Bytes.unreadable(source.where(), e);
        }
        this.source = source;
        this.layout = layout;
        int rowBytes = layout.width() * layout.itemSize();
        blockRows = (int)
                Math.min(layout.rows(), Math.max(1, (layout.fortran() ? FORTRAN_BLOCK : Bytes.BUFFER) / rowBytes));
        block = ByteBuffer.allocate(blockRows * rowBytes).order(layout.order());
    }

    @Override
    public int width() {
        return layout.width();
    }

    @Override
    public boolean next(double[] values) {
        if (row == layout.rows()) {
            return false;
        }
        int inBlock = (int) (row % blockRows);
        if (inBlock == 0) {
            readBlock((int) Math.min(blockRows, layout.rows() - row));
        }
        int width = width();
        int down = (int) layout.size(1);
        int across = (int) layout.size(2);
        for (int i = 0; i < width; i++) {
            int item = layout.fortran() ? (i / across + i % across * down) * blockRows + inBlock : inBlock * width + i;
            values[i] = value(item * layout.itemSize());
        }
        row++;
        return true;
    }

    @Override
    public void close() {
        try {
            if (in != null) {
                in.close();
                in = null;
            }
        } catch (IOException e) {
            throw Bytes.unreadable(source.where(), e);
        }
    }

    private void readBlock(int rows) {
        int size = layout.itemSize();
        try {
            if (in == null) {
                in = source.opener().open();
                in.skipNBytes(layout.start() + row * size);
            }
            if (!layout.fortran()) {
                readFully(in, 0, rows * width() * size);
                return;
            }
            for (int column = 0; column < width(); column++) {
                in.skipNBytes(column == 0 ? 0 : (layout.rows() - rows) * size);
                readFully(in, column * blockRows * size, rows * size);
            }
            close();
        } catch (IOException e) {
            throw Bytes.unreadable(source.where(), e);
        }
    }

    private void readFully(InputStream from, int offset, int length) throws IOException {
        if (from.readNBytes(block.array(), offset, length) < length) {
            throw new EOFException();
        }
    }

    private double value(int at) {
        int size = layout.itemSize();
        long bits =
                switch (size) {
                    case 1 -> block.get(at);
                    case 2 -> block.getShort(at);
                    case 4 -> block.getInt(at);
                    default -> block.getLong(at);
                };
        return switch (layout.kind()) {
            case 'f' ->
                size == 8 ? Double.longBitsToDouble(bits) : size == 4 ? Float.intBitsToFloat((int) bits) : half(bits);
            case 'u' -> bits < 0 ? bits + Math.scalb(1.0, 8 * size) : bits;
            default -> bits;
        };
    }

    /** Decodes a half-precision number (IEEE 754 binary16). */
    private static double half(long bits) {
        int exponent = (int) (bits >> 10) & 0x1f;
        double fraction = bits & 0x3ff;
        double size = exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(1024 + fraction, exponent - 25);
        return exponent == 0x1f ? Double.NaN : bits < 0 ? -size : size;
    }
}
