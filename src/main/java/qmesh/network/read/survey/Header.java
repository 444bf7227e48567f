package qmesh.network.read.survey;

import static qmesh.input.DataStart.below;
import static qmesh.input.DataStart.recurs;
import static qmesh.input.TextValues.isWord;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qmesh.input.DataStart;
import qmesh.input.DataStart.Content;
import qmesh.input.Row;
import qmesh.input.Table;
import qmesh.input.TextValues;
import qmesh.network.read.build.ReadOptions;
import qmesh.network.read.build.Role;

/**
 * The names of a table's columns. In the examples a slash stands for the end of a line.
 *
 * @param firstRow the index of the first row below the header
 * @param names empty if the table has no header
 * @param isCertain whether the header is known by its names, and not by its looks alone
 */
public record Header(int firstRow, List<String> names, boolean isCertain) {
    private static final Pattern UNIT =
            Pattern.compile(":?[-=]*:?|\\[\\D*\\]|\\(\\D*\\)|[mu\u00b5]?s|sec|[kcm]?m|deg|\u00b0|%|dBm?");
    private static final Pattern INDEX_NAME =
            Pattern.compile("|unnamed0|index|(edge|link|line|branch|row)(id|no|nr|number|index)");

    /** {@code rows} are the table's first. */
    static Header find(List<Row> rows, Table table, ReadOptions options) {
        Map<String, String> given = options.columns();
        for (int at = 0; at < Math.min(DataStart.MOST_TITLES, rows.size()); at++) {
            if (!options.asRelease02()
                    && DataStart.isHeaderOfR(rows, at, table.isQuoted())
                    && !lacksOnlyTheWeight(rows, at)) {
                return new Header(at + 1, rows.get(at).after("").fields(), true);
            }
            if (ColumnRoles.hasAllNames(rows.get(at).fields(), given) || hasKnownNames(rows, at)) {
                return headerRow(rows, at, true);
            }
        }
        int at = DataStart.find(rows, Content.IDS, table.separator());
        List<String> comment = table.commentFields();
        if (ColumnRoles.hasAllNames(comment, given)) {
            return new Header(at, comment, at == 0);
        }
        if (DataStart.isColumnNumbers(rows, at, Content.IDS)
                || isEndsAboveNames(rows.get(at), below(rows, at))
                || isWordsAboveNumbers(rows, at)
                || isAboveGivenNumbers(rows.get(at), below(rows, at), given)) {
            return headerRow(rows, at, false);
        }
        // # source target / 1 2
        boolean commentNamesColumns = comment.size() == rows.get(at).width()
                && !ColumnRoles.named(comment, rows.subList(at, rows.size())).isEmpty();
        return new Header(at, commentNamesColumns ? comment : List.of(), false);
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

    private static Header headerRow(List<Row> rows, int at, boolean certain) {
        List<String> names = rows.get(at).fields();
        boolean units = isUnits(rows, at + 1);
        int firstRow = at + (units ? 2 : 1);
        boolean indexed = hasUnnamedIndex(names, rows.subList(firstRow, rows.size()));
        return new Header(firstRow, indexed ? rows.get(at).after("").fields() : names, certain && !units);
    }

    /** "from to / a b 0.5 / b c 0.7" is as short as a header of R, but its first column holds ends and no row names. */
    private static boolean lacksOnlyTheWeight(List<Row> rows, int at) {
        List<Row> below = below(rows, at);
        if (rows.get(at).width() != 2 || rows.get(at).field(0).matches("V1|\\[,1\\]")) {
            return false;
        }
        EndColumns first = new EndColumns(below, 0, 1);
        EndColumns last = new EndColumns(below, 1, 2);
        return first.isPlausible() && (last.oddId().isPresent() || first.isSimple() && first.sharesTwiceTheIdsOf(last));
    }

    /** As pandas prints a table: "from to / 0 a b / 1 b c". The rows might also be edges with an unnamed weight. */
    private static boolean hasUnnamedIndex(List<String> names, List<Row> data) {
        boolean oneFieldMore = data.size() > 1 && data.stream().allMatch(row -> row.width() == names.size() + 1);
        return oneFieldMore
                && new ColumnValues(data, 0).countsRows()
                && (names.get(0).equals("V1")
                        || ColumnRoles.named(names, data).namesPlace()
                        || data.stream().allMatch(row -> isWord(row.field(1)) && isWord(row.field(2)))
                        || new EndColumns(data, 1, 2).rivals(new EndColumns(data, 0, 1)));
    }

    /** A second line of a header: "[s] [m] [m]", or a rule of dashes. */
    private static boolean isUnits(List<Row> rows, int at) {
        return at + 1 < rows.size()
                && (rows.get(at + 1).hasNumbers() || rows.get(at).field(0).contains("--"))
                && rows.get(at).fields().stream().allMatch(UNIT.asMatchPredicate())
                && !recurs(rows, at);
    }

    private static boolean hasKnownNames(List<Row> rows, int at) {
        Row row = rows.get(at);
        if (row.fields().stream().allMatch(TextValues::isNumber)) {
            return false;
        }
        List<Row> below = below(rows, at);
        ColumnRoles columns = ColumnRoles.named(row.fields(), below);
        boolean severalWords = row.width() > 2 && !row.hasNumbers();
        // u v cost / 1 2 0.5
        boolean endsAboveIds =
                severalWords && columns.hasEnds() && new ColumnValues(below, columns.of(Role.SOURCE, -1)).isNumeric();
        // id x y / 7 0.5 n/a
        boolean axesAboveNumbers = severalWords
                && columns.has(Role.X)
                && columns.has(Role.Y)
                && !below.isEmpty()
                && below.get(0).hasNumbers();
        return namesTimeAndEnds(row, below, columns)
                || (columns.namesEnds() || endsAboveIds || axesAboveNumbers) && !recurs(rows, at)
                || columns.namesPlace();
    }

    /** "t a b / 20 a c": the ends' names may be ids too, as long as the time's name is not. */
    private static boolean namesTimeAndEnds(Row row, List<Row> below, ColumnRoles columns) {
        int time = columns.of(Role.TIME, columns.of(Role.START, -1));
        return time >= 0
                && columns.hasEnds()
                && below.stream()
                        .noneMatch(other -> !other.fields().equals(row.fields())
                                && other.fields().contains(row.field(time)));
    }

    /** A pair of names above ids of another shape: "city1 city2 / Oslo Bergen". */
    private static boolean isEndsAboveNames(Row row, List<Row> below) {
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

    private static boolean isWordsAboveNumbers(List<Row> rows, int at) {
        Row row = rows.get(at);
        if (below(rows, at).isEmpty() || row.hasNumbers()) {
            return false;
        }
        IntPredicate numeric = column -> new ColumnValues(below(rows, at), column).isNumeric();
        // index von nach / 0 a b
        boolean aboveIndex = firstColumn(row.fields()) == 1 && numeric.test(0);
        // von nach / 1 2
        boolean aboveSecond = (numeric.test(0) || Role.of(row.field(1)) != null) && numeric.test(1);
        // node room / 1 attic
        boolean aboveFirst = numeric.test(0) && (row.width() > 2 || Role.of(row.field(0)) == Role.ID);
        // von nach kosten / a b 0.5
        IntPredicate aboveValues = column -> isWord(row.field(column)) && numeric.test(column);
        return aboveIndex
                || !recurs(rows, at)
                        && (aboveSecond
                                || aboveFirst
                                || IntStream.range(2, row.width()).anyMatch(aboveValues));
    }

    /** A word in a column that network.columns gives to a quantity: "wann wer wen / 9:00 a b" under {time = 1}. */
    private static boolean isAboveGivenNumbers(Row row, List<Row> below, Map<String, String> given) {
        return !below.isEmpty()
                && !row.hasNumbers()
                && ColumnRoles.numberedQuantities(given)
                        .anyMatch(column ->
                                !Times.isTime(row.field(column)) && new ColumnValues(below, column).all(Times::isTime));
    }
}
