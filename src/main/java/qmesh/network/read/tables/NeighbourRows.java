package qmesh.network.read.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.TextValues;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.Times;

/** The rows of a table as lists of a sensor and its neighbours, however they are punctuated, counted or padded. */
final class NeighbourRows {
    /** Among fewer rows, values that mirror the ends may be chance. */
    static final int ENOUGH = 4;

    private static final Pattern ARROW = Pattern.compile("[^\\s>]+?\\s*+->");

    private static final Pattern QUOTED = Pattern.compile("^'(.*)'$");

    /** The sign by which the rows are known to be lists. */
    enum Mark {
        NONE,
        COLONS,
        ARROWS,
        HEADER
    }

    private final Survey table;
    private final List<Row> rows;
    private final Mark mark;
    private final Pattern parting;
    /** The number of fields to read from each row. Columns after a column of lists mean something else. */
    private final int fieldsUsed;

    private final boolean counted;
    private final boolean padded;
    /** The id of the first row's sensor if the rows hold only neighbours, else -1. */
    private int firstImpliedId = -1;

    NeighbourRows(Survey table) {
        this.table = table;
        Row first = table.rows().get(0);
        List<String> names = first.width() == 1 ? List.of(first.field(0).split("[,;\t]", -1)) : first.fields();
        boolean header = names.size() > 1
                && Role.of(names.get(0)) != null
                && TextValues.key(names.get(1)).matches("(neighbou?r|nbr|adjacen).*|nb?1");
        List<Row> below = table.rows().subList(1, table.rows().size());
        rows = (header || isCount(first, below) ? below : hasTitle() ? table.data() : table.rows())
                .stream().map(NeighbourRows::withoutNoun).toList();
        boolean arrows = rows.stream().allMatch(row -> ARROW.matcher(text(row)).lookingAt());
        boolean listed = header && TextValues.key(names.get(1)).matches(".*(s|list|cy)");
        mark = hasColons() ? Mark.COLONS : arrows ? Mark.ARROWS : listed ? Mark.HEADER : Mark.NONE;
        fieldsUsed = listed && first.width() > 2 && table.separator() != Separator.SPACE ? 2 : Integer.MAX_VALUE;
        boolean spaces = table.separator() == Separator.SPACE
                || mark != Mark.COLONS && (arrows || !values(0).any(id -> id.contains(" ")));
        parting = Pattern.compile("->|[,;\\[\\]" + (mark == Mark.COLONS ? ":" : "") + (spaces ? "\\s" : "") + "]");

        boolean wide =
                mark == Mark.NONE && rows.size() >= ENOUGH && rows.stream().anyMatch(row -> row.width() > 3);
        counted = wide && rows.stream().allMatch(row -> TextValues.number(row.field(1)) == row.width() - 2);
        padded = wide
                && rows.stream().allMatch(row -> row.width() == rows.get(0).width())
                && values(0).countsRows();
        if (mark == Mark.NONE && table.isWhole() && rows.size() >= ENOUGH && !isMutual(lists())) {
            firstImpliedId = 1;
            while (firstImpliedId >= 0 && !isMutual(lists())) {
                firstImpliedId--;
            }
        }
    }

    Mark mark() {
        return mark;
    }

    /** The index in the table of the first list. */
    int firstRow() {
        return table.rows().size() - rows.size();
    }

    /** The lists of the surveyed rows. */
    List<List<String>> lists() {
        return IntStream.range(0, rows.size())
                .mapToObj(index -> list(rows.get(index), index))
                .toList();
    }

    /** A row's list: the sensor, and then its neighbours. */
    List<String> list(Row row, long index) {
        List<String> ids = new ArrayList<>();
        if (firstImpliedId >= 0) {
            ids.add(Long.toString(firstImpliedId + index));
        }
        for (String field : withoutNoun(row).fields().stream().limit(fieldsUsed).toList()) {
            Arrays.stream(mark == Mark.NONE ? new String[] {field} : parting.split(field))
                    .map(id -> Ids.plain(QUOTED.matcher(TextValues.trim(id)).replaceFirst("$1")))
                    .filter(id -> !id.isEmpty())
                    .forEach(ids::add);
        }
        if (counted && ids.size() > 1
                || mark != Mark.NONE && ids.size() == 2 && ids.get(1).matches("-|[Nn]one")) {
            ids.remove(1);
        }
        while (padded && ids.size() > 1 && isPadding(ids.get(ids.size() - 1))) {
            ids.remove(ids.size() - 1);
        }
        return ids.isEmpty() ? List.of("") : ids;
    }

    /**
     * Whether each sensor has one list, and each link is in the lists of both its ends, as far as they were surveyed.
     */
    boolean isMutual(List<List<String>> lists) {
        Map<String, Set<String>> neighbours = new HashMap<>();
        lists.forEach(list -> neighbours.put(list.get(0), new HashSet<>(list.subList(1, list.size()))));
        return neighbours.size() == lists.size()
                && neighbours.entrySet().stream()
                        .allMatch(node -> node.getValue().stream()
                                .allMatch(other -> neighbours.containsKey(other)
                                        ? !other.equals(node.getKey())
                                                && neighbours.get(other).contains(node.getKey())
                                        : !table.isWhole()));
    }

    /** "Node 1: 2 6" is the list of sensor 1. */
    private static Row withoutNoun(Row row) {
        return row.field(1).endsWith(":") && Role.of(row.field(0)) == Role.ID
                ? new Row(row.line(), row.fields().subList(1, row.width()), row.afterGap())
                : row;
    }

    private static boolean isCount(Row first, List<Row> below) {
        return first.width() == 1
                && below.size() >= ENOUGH
                && TextValues.number(first.field(0)) == below.size()
                && new ColumnValues(below, 0).isUnique();
    }

    /** A number below the first id fills the short rows of a rectangular array. */
    private boolean isPadding(String field) {
        return TextValues.isWhole(field)
                && TextValues.number(field) >= -1
                && TextValues.number(field) < TextValues.number(rows.get(0).field(0));
    }

    /** A first row of one field is a sensor without neighbours and no title, unless numbers stand below. */
    private boolean hasTitle() {
        return table.header().firstRow() > 0
                && !TextValues.isNumber(table.rows().get(0).field(0).replace(":", ""))
                && table.values(0).all(field -> TextValues.isNumber(field.split(":", 2)[0]));
    }

    /** Whether each row has one colon, after its first id. Hardware addresses and ports have more. */
    private boolean hasColons() {
        return rows.stream().allMatch(row -> {
                    String text = text(row);
                    int colon = text.indexOf(':');
                    return colon > 0
                            && colon == text.lastIndexOf(':')
                            && colon <= row.field(0).length() + 1;
                })
                && rows.stream().anyMatch(row -> !Times.isTime(row.field(0)) || row.width() == 1);
    }

    private ColumnValues values(int column) {
        return new ColumnValues(rows, column);
    }

    private static String text(Row row) {
        return String.join(" ", row.fields());
    }
}
