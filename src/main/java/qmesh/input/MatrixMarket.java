package qmesh.input;

import java.util.List;
import java.util.Locale;

/** A matrix in Matrix Market's coordinate or array form, entry by entry. */
public final class MatrixMarket implements AutoCloseable {
    /** Takes one stored entry, with its indexes from 0. The value is empty where the file has no real one. */
    public interface Entries {
        void accept(int row, int column, String value, long line);
    }

    private final Table table;
    private final TextFile file;
    private final List<String> banner;
    private final Row sizes;

    private MatrixMarket(Table table) {
        this.table = table;
        file = table.file();
        banner = marks(table) ? Separator.SPACE.split(table.comments().get(0).toLowerCase(Locale.ROOT)) : List.of();
        Row first = table.next();
        if (first == null) {
            throw file.error("the line with the matrix's size is missing");
        }
        sizes = first;
        if (sizes.width() != (isDense() ? 2 : 3)
                || !sizes.fields().stream()
                        .allMatch(field -> TextValues.isWhole(field) && TextValues.number(field) >= 0)) {
            throw file.error(
                    sizes.line(),
                    "expected the numbers of rows" + (isDense() ? " and columns" : ", columns and entries")
                            + (banner.isEmpty() ? "; for a plain edge list set network.format = edges" : ""));
        }
    }

    public static MatrixMarket open(TextFile file) {
        Table table = Table.open(file, Separator.SPACE);
        try {
            return new MatrixMarket(table);
        } catch (InputException e) {
            table.close();
            throw e;
        }
    }

    static boolean marks(Table table) {
        return !table.comments().isEmpty()
                && table.comments().get(0).toLowerCase(Locale.ROOT).startsWith("matrixmarket");
    }

    public long rows() {
        return (long) TextValues.number(sizes.field(0));
    }

    public long columns() {
        return (long) TextValues.number(sizes.field(1));
    }

    /** The number of entries that the coordinate form promises; 0 for the array form. */
    public long promised() {
        return isDense() ? 0 : (long) TextValues.number(sizes.field(2));
    }

    public long sizeLine() {
        return sizes.line();
    }

    /** Whether the file has one triangle, which stands for both. */
    public boolean isTriangle() {
        return banner.stream().anyMatch(word -> word.matches("(skew-)?symmetric|hermitian"));
    }

    /** Returns the number of entries. The array form's zeros are left out. Check the size first. */
    public long read(Entries entries) {
        return isDense() ? readArray(entries) : readCoordinates(entries);
    }

    /** The whole matrix, in row-major order. Entries at one place add up. */
    double[] entries() {
        String where = file.place(sizes.line());
        Limits.checkEntries(Math.max(rows(), columns()), where);
        Limits.checkEntries(rows() * columns(), where);
        if (isComplex() || rows() * columns() == 0 || isTriangle() && rows() != columns()) {
            throw file.error("the matrix is "
                    + (isComplex() ? "complex" : rows() * columns() == 0 ? "empty" : "symmetric but not square"));
        }
        int width = (int) columns();
        double[] matrix = new double[(int) rows() * width];
        double mirror = isSkew() ? -1 : isTriangle() ? 1 : 0;
        long found = read((row, column, text, line) -> {
            double value = banner.contains("pattern") ? 1 : TextValues.number(text);
            if (Double.isNaN(value)) {
                throw file.error(line, TextValues.quote(text) + " is not a finite number");
            }
            matrix[row * width + column] += value;
            if (mirror != 0 && row != column) {
                matrix[column * width + row] += mirror * value;
            }
        });
        if (!isDense() && found > promised()) {
            throw file.error("the header gives " + promised() + " entries, but there are " + found);
        }
        return matrix;
    }

    @Override
    public void close() {
        table.close();
    }

    private long readCoordinates(Entries entries) {
        long found = 0;
        for (Row row = table.next(); row != null; row = table.next(), found++) {
            entries.accept(
                    index(row, 0, rows()), index(row, 1, columns()), isComplex() ? "" : row.field(2), row.line());
        }
        if (found < promised()) {
            throw file.error("the file is cut short: it has " + found + " of the " + promised()
                    + " entries that its header gives");
        }
        return found;
    }

    /** The array form lists its entries column by column, and of a symmetric matrix only the lower triangle. */
    private long readArray(Entries entries) {
        long found = 0;
        for (int column = 0; column < columns(); column++) {
            for (int at = isTriangle() ? column + (isSkew() ? 1 : 0) : 0; at < rows(); at++) {
                Row row = table.next();
                if (row == null) {
                    throw file.error("the file is cut short in column " + (column + 1) + " of " + columns());
                }
                if (row.width() != (isComplex() ? 2 : 1)
                        || !row.fields().stream().allMatch(TextValues::isNumber)) {
                    throw file.error(row.line(), "expected one entry of the matrix");
                }
                if (row.fields().stream().anyMatch(field -> TextValues.number(field) != 0)) {
                    entries.accept(at, column, isComplex() ? "" : row.field(0), row.line());
                    found++;
                }
            }
        }
        Row more = table.next();
        if (more != null) {
            throw file.error(more.line(), "there are more entries than the matrix has room for");
        }
        return found;
    }

    private int index(Row row, int column, long size) {
        double index = TextValues.number(row.field(column));
        if (!(index >= 1 && index <= size && index == Math.rint(index))) {
            throw file.error(row.line(), TextValues.quote(row.field(column)) + " is not an index from 1 to " + size);
        }
        return (int) index - 1;
    }

    private boolean isDense() {
        return banner.contains("array");
    }

    private boolean isComplex() {
        return banner.contains("complex");
    }

    private boolean isSkew() {
        return banner.contains("skew-symmetric");
    }
}
