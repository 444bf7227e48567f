package qmesh.input.logs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.Suggestions;
import qmesh.input.Table;
import qmesh.input.TextValues;

/** Where a text log has its names and its first sample. Above the samples there may be titles, settings and units. */
final class LogLayout {
    /** A line of settings can look like a sample, but hardly so many in a row. */
    private static final int CONVINCING_ROWS = 3;

    private static final int MOST_NAMES_SHOWN = 40;

    private final Table table;
    private final List<Row> rows;
    private final int[] valueColumns;
    private final boolean samplesStartWithWords;
    private final int width;
    private final int firstSample;
    private final List<String> names;
    private final boolean joinsDateAndTime;

    LogLayout(Table table, List<ColumnChoice> choices) {
        this.table = table;
        rows = table.sample();
        List<Row> filled = rows.stream()
                .filter(row -> row.fields().stream().anyMatch(LogLayout::isValue))
                .toList();
        if (filled.isEmpty()) {
            throw table.file().error("the file holds no numbers");
        }
        List<Row> typical = filled.subList(filled.size() / 2, filled.size());
        int usualWidth =
                typical.stream().collect(Collectors.groupingBy(Row::width, Collectors.counting())).entrySet().stream()
                        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                        .orElseThrow()
                        .getKey();
        valueColumns = IntStream.range(0, usualWidth)
                .filter(column -> 2
                                * typical.stream()
                                        .filter(row -> isValue(row.field(column)))
                                        .count()
                        >= typical.size())
                .toArray();
        samplesStartWithWords = typical.stream().anyMatch(LogLayout::startsWithWord);
        int first = firstConvincingRow();
        int header = header(first, choices);
        List<String> written = header < 0 ? List.of() : candidates(first).get(header);
        names = written.size() == usualWidth - 1 && hasRowNames(first)
                ? Stream.concat(Stream.of(""), written.stream()).toList()
                : written;
        // Below the names, a sample with a fault in it must be refused, and not passed over as a title.
        int belowNames = header - (candidates(first).size() - first) + 1;
        firstSample = header < 0 || belowNames <= 0
                ? first
                : IntStream.range(belowNames, first)
                        .filter(at ->
                                isMostlyValues(rows.get(at)) && rows.get(at).width() == usualWidth)
                        .findFirst()
                        .orElse(first);
        Row last = typical.get(typical.size() - 1);
        joinsDateAndTime = table.separator() == Separator.SPACE
                && names.size() == usualWidth - 1
                && joined(last).width() < last.width();
        width = (valueColumns.length == 0 ? 0 : valueColumns[valueColumns.length - 1] + 1) - (joinsDateAndTime ? 1 : 0);
    }

    /** A number, a time, or a truth value. */
    static boolean isValue(String field) {
        return LogNumbers.isNumber(field) || LogClock.isTime(field) || !Double.isNaN(TextLog.truth(field));
    }

    /** The place in the table's sample of the first row of data. */
    int firstSample() {
        return firstSample;
    }

    /** Up to the last column that holds values. */
    int width() {
        return width;
    }

    /** Past this, a field belongs to no column. */
    int fullWidth() {
        return Math.max(
                names.size(),
                rows.stream().skip(firstSample).mapToInt(Row::width).max().orElse(0));
    }

    /** Whether the first column holds values, so that a word in it labels a row that is no sample. */
    boolean startsWithValues() {
        return valueColumns.length > 0 && valueColumns[0] == 0;
    }

    /** A row with its fields under their names. */
    Row aligned(Row row) {
        return joinsDateAndTime ? joined(row) : row;
    }

    String name(int column) {
        return namesFit() && column < names.size() && !names.get(column).isEmpty()
                ? names.get(column)
                : "column " + (column + 1);
    }

    /** For a message: "the columns are "t", "level"". */
    String listing() {
        if (names.isEmpty()) {
            return "it has " + TextValues.count(fullWidth(), "column") + " without names, so give numbers from 1";
        }
        return "its columns are "
                + names.stream().limit(MOST_NAMES_SHOWN).map(TextValues::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES_SHOWN ? " and " + (names.size() - MOST_NAMES_SHOWN) + " more" : "");
    }

    int column(ColumnChoice choice) {
        Object file = table.file().path();
        if (choice.place() >= 0 && !(choice.quoted() && names.contains(choice.text()))) {
            if (choice.place() >= fullWidth()) {
                throw choice.error(file, "which the file lacks; " + listing());
            }
            return choice.place();
        }
        int[] found = ColumnNames.matches(names, choice.text());
        if (found.length == 0) {
            throw choice.error(
                    file,
                    "which the file lacks; " + listing()
                            + Suggestions.nearest(choice.text(), names)
                                    .map(near -> ". Did you mean " + TextValues.quote(near) + "?")
                                    .orElse(""));
        }
        if (!namesFit()) {
            throw choice.error(
                    file,
                    "but the header has " + TextValues.count(names.size(), "name") + " and the rows have "
                            + TextValues.count(width, "value") + "; mend the header, or give the column's number");
        }
        if (found.length > 1) {
            throw choice.error(
                    file, "which fits columns " + (found[0] + 1) + " and " + (found[1] + 1) + "; give its number");
        }
        return found[0];
    }

    private boolean namesFit() {
        return names.size() >= width
                && (table.keepsEmptyFields()
                        || rows.stream()
                                .skip(firstSample)
                                .anyMatch(row -> aligned(row).width() >= names.size()));
    }

    /** R writes 1, 2, 3 before the rows, and no name above them. Among commas, the extra field may be a decimal. */
    private boolean hasRowNames(int first) {
        return table.separator() != Separator.COMMA
                && IntStream.range(first, rows.size())
                        .allMatch(at -> rows.get(at).field(0).equals(Integer.toString(at - first + 1)));
    }

    private int firstConvincingRow() {
        int start = isColumnNumbers(rows.get(0)) ? 1 : 0;
        return IntStream.range(start, rows.size())
                .filter(at -> rows.get(at).width() > 0
                        && rows.stream()
                                .skip(at)
                                .filter(row -> row.width() > 0)
                                .limit(CONVINCING_ROWS)
                                .allMatch(this::isSample))
                .findFirst()
                .orElseGet(() -> IntStream.range(start, rows.size())
                        .filter(at -> isMostlyValues(rows.get(at)))
                        .findFirst()
                        .orElse(rows.size()));
    }

    private boolean isSample(Row row) {
        boolean isSetting = startsWithWord(row) && !samplesStartWithWords;
        return !isSetting
                        && count(row, true) > count(row, false)
                        && (count(row, false) == 0 || 2 * count(row, true) > valueColumns.length)
                || row.fields().stream().allMatch(field -> field.matches("(?i)nan|na|#n/a"));
    }

    private static boolean startsWithWord(Row row) {
        return !TextLog.isMissing(row.field(0)) && !isValue(row.field(0));
    }

    private boolean isMostlyValues(Row row) {
        return count(row, true) > count(row, false);
    }

    /** Of a row's fields in the columns of values, those that are values or those that are words. */
    private long count(Row row, boolean values) {
        return IntStream.of(valueColumns)
                .mapToObj(row::field)
                .filter(field -> !TextLog.isMissing(field) && isValue(field) == values)
                .count();
    }

    /** The names that pandas gives to columns without any: 0, 1, 2, after an empty corner or above fractions. */
    private boolean isColumnNumbers(Row row) {
        int corner = row.field(0).isEmpty() ? 1 : 0;
        return row.width() > 1
                && IntStream.range(corner, row.width())
                        .allMatch(i -> row.field(i).equals(Integer.toString(i - corner)))
                && (corner == 1
                        || rows.stream()
                                .skip(1)
                                .allMatch(other -> other.field(0).contains(".")
                                        || other.field(0).isEmpty()));
    }

    /** The lines that may hold the names: the comments, then the rows above the first sample. */
    private List<List<String>> candidates(int first) {
        return Stream.concat(
                        table.comments().stream().map(Table::fieldsOfComment),
                        rows.stream().limit(first).map(Row::fields))
                .map(fields -> table.keepsEmptyFields() ? fields : ColumnNames.withUnits(fields))
                .toList();
    }

    /**
     * The candidate that has most of the wanted names. Among equals it is the one that names most columns, one below
     * all settings, and a row before a comment. Units stand below names, so the first such row counts. -1 if nothing
     * names the columns.
     */
    private int header(int first, List<ColumnChoice> choices) {
        List<List<String>> lines = candidates(first);
        int comments = lines.size() - first;
        int needed = valueColumns.length;
        long[] wanted = lines.stream()
                .mapToLong(line -> choices.stream()
                        .filter(choice -> choice.place() < 0 && ColumnNames.matches(line, choice.text()).length > 0)
                        .count())
                .toArray();
        long[] named = lines.stream()
                .mapToLong(line -> IntStream.of(valueColumns)
                                .filter(column -> column < line.size()
                                        && !line.get(column).isEmpty())
                                .count()
                        - Math.max(0, line.size() - rows.get(rows.size() - 1).width()))
                .toArray();
        int lastSetting = IntStream.range(0, first)
                .filter(at -> isMostlyValues(rows.get(at)))
                .map(at -> at + comments)
                .max()
                .orElse(-1);
        return IntStream.range(0, lines.size())
                .filter(at -> wanted[at] > 0 || 2 * named[at] > needed)
                .boxed()
                .max(Comparator.<Integer>comparingLong(at -> wanted[at])
                        .thenComparingLong(at -> named[at])
                        .thenComparing(at -> at > lastSetting)
                        .thenComparingInt(at -> at < comments ? at - lines.size() - comments : -at))
                .orElse(-1);
    }

    /** Where spaces part the fields, they also part a date from its time of day. */
    private static Row joined(Row row) {
        for (int at = 1; at < row.width(); at++) {
            if (row.field(at).indexOf(':') > 0 && !TextValues.isNumber(row.field(at - 1))) {
                List<String> fields = new ArrayList<>(row.fields());
                fields.set(at - 1, row.field(at - 1) + " " + fields.remove(at));
                return new Row(row.line(), fields, row.afterGap());
            }
        }
        return row;
    }
}
