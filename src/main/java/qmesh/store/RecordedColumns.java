package qmesh.store;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.output.CountingOutputStream;

/**
 * The columns that hold what an algorithm recorded. In metrics.csv they stand last, sorted by name. A name can first
 * come in any round, so that table is written again with one more column, and a resumed run takes it away again.
 */
public final class RecordedColumns {
    private static final String PREFIX = "user_";

    private RecordedColumns() {}

    public static String column(String name) {
        return PREFIX + name;
    }

    /** The recorded names among a table's columns. */
    public static List<String> namesAmong(Collection<String> columns) {
        return columns.stream()
                .filter(column -> column.startsWith(PREFIX))
                .map(column -> column.substring(PREFIX.length()))
                .toList();
    }

    /** Each name's values in a metrics.csv, by round. Empty fields are left out. */
    public static SortedMap<String, NavigableMap<Integer, Double>> read(Path file) {
        SortedMap<String, NavigableMap<Integer, Double>> histories = new TreeMap<>();
        try (CsvTable table = new CsvTable(file)) {
            namesAmong(table.columns()).forEach(name -> histories.put(name, new TreeMap<>()));
            while (!histories.isEmpty() && table.next()) {
                histories.forEach((name, history) -> {
                    double value = table.number(column(name));
                    if (!Double.isNaN(value)) {
                        history.put((int) table.number(Columns.ROUND), value);
                    }
                });
            }
        }
        return histories;
    }

    /** Gives a metrics.csv the columns of these names and of no others. New ones are empty. */
    public static void reshape(Path file, Collection<String> names) {
        if (!hasJust(file, names)) {
            OutputFiles.writeText(file, out -> copy(file, names, out));
        }
    }

    /** The bytes that {@link #reshape} would leave. */
    public static long lengthWith(Path file, Collection<String> names) {
        if (hasJust(file, names)) {
            return file.toFile().length();
        }
        CountingOutputStream counter = new CountingOutputStream(OutputStream.nullOutputStream());
        try (Writer out = new OutputStreamWriter(counter, StandardCharsets.UTF_8)) {
            copy(file, names, out);
        } catch (IOException e) {
            throw OutputFiles.unreadable(file, e);
        }
        return counter.getByteCount();
    }

    /** The columns of a metrics.csv that are not recorded ones. There are none if its header is missing. */
    public static List<String> others(Path file) {
        return header(file).stream()
                .filter(column -> !column.startsWith(PREFIX))
                .toList();
    }

    private static boolean hasJust(Path file, Collection<String> names) {
        return namesAmong(header(file)).equals(List.copyOf(names));
    }

    /** The names in the first line. There are none if the file is missing or that line is damaged. */
    private static List<String> header(Path file) {
        try (BufferedReader in = open(file)) {
            return CSVFormat.DEFAULT.parse(new StringReader(String.valueOf(in.readLine()))).stream()
                    .flatMap(CSVRecord::stream)
                    .toList();
        } catch (IOException | UncheckedIOException damaged) {
            return List.of();
        }
    }

    /** Copies the table with the columns of these names, up to any line that was cut short. */
    private static void copy(Path file, Collection<String> names, Writer out) throws IOException {
        List<String> stored = header(file);
        if (stored.isEmpty()) {
            return;
        }
        List<String> wanted = Stream.concat(
                        stored.stream().filter(column -> !column.startsWith(PREFIX)),
                        names.stream().map(RecordedColumns::column))
                .toList();
        List<Integer> places = wanted.stream().map(stored::indexOf).toList();
        out.write(CSVFormat.DEFAULT.format(wanted.toArray()) + "\n");
        try (BufferedReader in = open(file)) {
            in.readLine();
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] fields = line.split(",", -1);
                if (fields.length != stored.size()) {
                    return;
                }
                out.write(places.stream()
                        .map(place -> place < 0 ? "" : fields[place])
                        .collect(Collectors.joining(",", "", "\n")));
            }
        }
    }

    /** Unlike {@link Files#newBufferedReader}, it reads past bytes that a loss of power has left. */
    private static BufferedReader open(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8));
    }
}
