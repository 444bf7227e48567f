package qmesh.store;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import qmesh.input.InputException;
import qmesh.input.Limits;
import qmesh.input.TextFiles;

/** One of qmesh's own CSV files, read a row at a time. A file that is absent has no rows. */
public final class CsvTable implements AutoCloseable {
    private final Path file;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final List<String> columns;
    private String[] row = {};

    public CsvTable(Path file) {
        this.file = file;
        try {
            parser = CSVFormat.DEFAULT.builder().setTrim(true).get().parse(open(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        records = parser.iterator();
        columns = advance() ? List.of(row) : List.of();
    }

    /**
     * A small table may have been saved again by a spreadsheet, so it is read like a user's file. A long run's table
     * may exceed the limit on users' files, and is read as qmesh wrote it.
     */
    private static Reader open(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Reader.nullReader();
        }
        return Files.size(file) <= Limits.WHOLE_FILE_BYTES ? TextFiles.open(file) : Files.newBufferedReader(file);
    }

    public List<String> columns() {
        return columns;
    }

    public boolean next() {
        if (!advance()) {
            return false;
        }
        if (row.length != columns.size()) {
            throw damaged("it has " + row.length + " fields, and the header " + columns.size());
        }
        return true;
    }

    public String text(String column) {
        return row[indexOf(column)];
    }

    public double number(String column) {
        return number(indexOf(column));
    }

    /** The number in a column of the current row, or NaN if that field is empty. */
    public double number(int column) {
        String field = row[column];
        try {
            return field.isEmpty()
                    ? Double.NaN
                    : Double.parseDouble(field.endsWith("inf") ? field.replace("inf", "Infinity") : field);
        } catch (NumberFormatException e) {
            throw damaged("\"" + field + "\" in column " + columns.get(column) + " is not a number");
        }
    }

    public InputException damaged(String cause) {
        return new InputException(file + ", line " + parser.getCurrentLineNumber() + ": " + cause
                + "; the file is not as qmesh wrote it");
    }

    /** Finds the last column of that name, since a sweep's varied keys come first and may be called anything. */
    public int indexOf(String column) {
        int index = columns.lastIndexOf(column);
        if (index < 0) {
            throw damaged("there is no column " + column);
        }
        return index;
    }

    private boolean advance() {
        try {
            while (records.hasNext()) {
                row = records.next().values();
                if (!Arrays.stream(row).allMatch(String::isEmpty)) {
                    return true;
                }
            }
            return false;
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException ? damaged("a quotation mark is out of place") : e;
        }
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
