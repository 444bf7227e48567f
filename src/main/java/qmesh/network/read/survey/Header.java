package qmesh.network.read.survey;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.TextValues;
import qmesh.network.read.build.Role;

/**
 * Where a table's data begins, and what its columns are called.
 *
 * @param firstRow the index of the first row of data
 * @param names empty if the table has no header
 * @param isCertain whether the header is known by its names, and not by its looks alone
 */
public record Header(int firstRow, List<String> names, boolean isCertain) {
    private static final int DEEPEST = 20;
    private static final Pattern UNIT =
            Pattern.compile(":?[-=]*:?|\\[\\D*\\]|\\(\\D*\\)|[mu\u00b5]?s|sec|[kcm]?m|deg|\u00b0|%|dBm?");
    private static final Pattern INDEX_NAME =
            Pattern.compile("|unnamed0|index|(edge|link|line|branch|row)(id|no|nr|number|index)");

    /** {@code comment} is the last comment above the rows, and {@code given} is network.columns. */
    static Header find(List<Row> rows, List<String> comment, Separator separator, Map<String, String> given) {
        for (int at = 0; at < Math.min(DEEPEST, rows.size()); at++) {
            if (ColumnRoles.hasAllNames(rows.get(at).fields(), given) || hasKnownNames(rows, at)) {
                return headerRow(rows, at, true);
            }
        }
        int at = 0;
        while (at < Math.min(DEEPEST, rows.size() - 1) && isTitle(rows, at, separator)) {
            at++;
        }
        if (ColumnRoles.hasAllNames(comment, given)) {
            return new Header(at, comment, at == 0);
        }
        if (isColumnNumbers(rows, at)
                || isEndsAboveNames(rows, at)
                || isWordsAboveNumbers(rows, at)
                || isAboveGivenNumbers(rows, at, given)) {
            return headerRow(rows, at, false);
        }
        boolean fits = comment.size() == rows.get(at).width()
                && !ColumnRoles.named(comment, rows.subList(at, rows.size())).isEmpty();
        return new Header(at, fits ? comment : List.of(), false);
    }

    /** 1 if the first column only numbers the rows, as the index of pandas and R does, else 0. */
    public int firstColumn() {
        return firstColumn(names);
    }

    static int firstColumn(List<String> names) {
        return names.size() > 2
                        && INDEX_NAME.matcher(TextValues.key(names.get(0))).matches()
                ? 1
                : 0;
    }

    /** Neither a number, nor missing, nor a list of attributes. */
    public static boolean isWord(String field) {
        return !TextValues.isMissing(field)
                && !TextValues.isNumber(field)
                && !field.startsWith("{")
                && !field.contains("=");
    }

    /** R's write.table and pandas' print leave no field above the rows' numbers. */
    private static Header headerRow(List<Row> rows, int at, boolean certain) {
        List<String> names = rows.get(at).fields();
        boolean units = isUnits(rows, at + 1);
        int firstRow = at + (units ? 2 : 1);
        List<Row> data = rows.subList(firstRow, rows.size());
        boolean cornerless = data.size() > 1
                && data.stream().allMatch(row -> row.width() == names.size() + 1)
                && new ColumnValues(data, 0).countsRows()
                && (names.get(0).equals("V1")
                        || ColumnRoles.named(names, data).namesPlace()
                        || data.stream().allMatch(row -> isWord(row.field(1)) && isWord(row.field(2)))
                        || new EndColumns(data, 1, 2).rivals(new EndColumns(data, 0, 1)));
        return new Header(
                firstRow,
                cornerless ? Stream.concat(Stream.of(""), names.stream()).toList() : names,
                certain && !units);
    }

    private static boolean isUnits(List<Row> rows, int at) {
        return at + 1 < rows.size()
                && (rows.get(at + 1).hasNumbers() || rows.get(at).field(0).contains("--"))
                && rows.get(at).fields().stream()
                        .allMatch(field -> UNIT.matcher(field).matches())
                && !recurs(rows, at);
    }

    private static boolean hasKnownNames(List<Row> rows, int at) {
        Row row = rows.get(at);
        if (row.fields().stream().allMatch(TextValues::isNumber)) {
            return false;
        }
        List<Row> below = rows.subList(at + 1, rows.size());
        ColumnRoles columns = ColumnRoles.named(row.fields(), below);
        int time = columns.of(Role.TIME, columns.of(Role.START, -1));
        boolean timed = time >= 0
                && columns.hasEnds()
                && below.stream()
                        .noneMatch(other -> !other.fields().equals(row.fields())
                                && other.fields().contains(row.field(time)));
        boolean aboveIds = row.width() > 2
                && !row.hasNumbers()
                && columns.hasEnds()
                && new ColumnValues(below, columns.of(Role.SOURCE, -1)).isNumeric();
        boolean abovePlaces = row.width() > 2
                && columns.has(Role.X)
                && columns.has(Role.Y)
                && !row.hasNumbers()
                && !below.isEmpty()
                && below.get(0).hasNumbers();
        return timed || (columns.namesEnds() || aboveIds || abovePlaces) && !recurs(rows, at) || columns.namesPlace();
    }

    private static boolean isTitle(List<Row> rows, int at, Separator separator) {
        Row row = rows.get(at);
        Row last = rows.get(rows.size() - 1);
        if (row.width() == 1) {
            return last.width() > 1;
        }
        if (recurs(rows, at) || TextValues.isNumber(row.field(0)) && TextValues.isNumber(row.field(1))) {
            return false;
        }
        boolean wordsAboveGap = separator == Separator.SPACE
                && row.field(0).matches("\\p{Lu}\\p{L}{2,}:?")
                && rows.get(at + 1).afterGap()
                && rows.stream().skip(at + 2L).noneMatch(Row::afterGap);
        boolean sentence = row.width() > 2 && isWord(row.field(2)) && row.width() != last.width();
        return wordsAboveGap || sentence;
    }

    /** What pandas writes for unnamed columns: 0, 1, 2... after an empty corner, or above ids or weights that are nothing like them. */
    private static boolean isColumnNumbers(List<Row> rows, int at) {
        Row row = rows.get(at);
        int corner = row.field(0).isEmpty() ? 1 : 0;
        List<Row> below = rows.subList(at + 1, rows.size());
        return below.size() > 1 - corner
                && IntStream.range(corner, row.width())
                        .allMatch(i -> row.field(i).equals(Integer.toString(i - corner)))
                && (corner == 1
                        || row.width() == 3
                                && below.size() > 2
                                && new ColumnValues(below, 2).all(field -> field.contains("."))
                        || below.stream()
                                .allMatch(other -> isFarFromZero(other.field(0)) && isFarFromZero(other.field(1))));
    }

    private static boolean isFarFromZero(String id) {
        return isWord(id) || TextValues.number(id) >= 10;
    }

    /** "u v" or "city1 city2", above names of another shape. */
    private static boolean isEndsAboveNames(List<Row> rows, int at) {
        Row row = rows.get(at);
        List<Row> below = rows.subList(at + 1, rows.size());
        List<String> shapes = List.of(shape(row.field(0)), shape(row.field(1)));
        return below.size() > 1
                && RolesByName.mayBeEnds(row.field(0), row.field(1))
                && below.stream()
                        .noneMatch(other ->
                                shapes.contains(shape(other.field(0))) || shapes.contains(shape(other.field(1))));
    }

    /** What the names of a series, such as "n7" or "roof-b", have in common. */
    private static String shape(String name) {
        return name.replaceFirst("(\\d++|.)$", "#");
    }

    /** Words that are no ids, above numbers: at both ends of the edges, or in a later column. */
    private static boolean isWordsAboveNumbers(List<Row> rows, int at) {
        Row row = rows.get(at);
        List<Row> below = rows.subList(at + 1, rows.size());
        if (below.isEmpty() || row.hasNumbers()) {
            return false;
        }
        IntPredicate numeric = column -> new ColumnValues(below, column).isNumeric();
        return firstColumn(row.fields()) == 1 && numeric.test(0)
                || !recurs(rows, at)
                        && ((numeric.test(0) || Role.of(row.field(1)) != null) && numeric.test(1)
                                || numeric.test(0) && (row.width() > 2 || Role.of(row.field(0)) == Role.ID)
                                || IntStream.range(2, row.width())
                                        .anyMatch(column -> isWord(row.field(column)) && numeric.test(column)));
    }

    private static boolean isAboveGivenNumbers(List<Row> rows, int at, Map<String, String> given) {
        List<Row> below = rows.subList(at + 1, rows.size());
        return !below.isEmpty()
                && !rows.get(at).hasNumbers()
                && ColumnRoles.numberedQuantities(given)
                        .anyMatch(column -> !Times.isTime(rows.get(at).field(column))
                                && new ColumnValues(below, column).all(Times::isTime));
    }

    /** Whether one of a row's first two fields is an end of an edge in another row. A repeated header is none. */
    private static boolean recurs(List<Row> rows, int at) {
        Row row = rows.get(at);
        List<String> ends = List.of(row.field(0), row.field(1));
        return rows.stream()
                .skip(at + 1L)
                .filter(other -> !other.fields().equals(row.fields()))
                .anyMatch(other -> IntStream.range(0, 2)
                        .mapToObj(other::field)
                        .anyMatch(field -> !field.isEmpty() && ends.contains(field)));
    }
}
