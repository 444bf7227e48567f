package qmesh.network.read.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.Table;
import qmesh.input.TextValues;
import qmesh.network.read.build.ReadOptions;
import qmesh.network.read.build.Role;

/**
 * Puts a date together with its time of day, where a table has them in two fields. In the examples a slash stands for
 * the end of a line.
 */
final class SplitDates {
    private static final int LONGEST_DATE = "25-Jun-2024".length();

    /** Whether dates with the year last are joined too. */
    private final boolean yearLast;

    /**
     * Whether the fields remain two columns, which then both hold the whole time, as in "id,date,time,x /
     * 7,2024-06-25,10:00,0.5". Otherwise they become one column, as in "id time x / 7 2024-06-25 10:00 0.5".
     */
    private final boolean keepsColumns;

    SplitDates(Table table, ReadOptions options) {
        yearLast = !options.asRelease02();
        keepsColumns = !options.asRelease02()
                && table.sample().stream()
                        .filter(row -> firstDate(row) >= 0)
                        .limit(1)
                        .anyMatch(row -> hasTwoColumns(row, table, options));
    }

    /**
     * A header tells by its width and its names. Without one, and where network.columns counts on it, a date with the
     * year first shares its column with the clock and any other does not, since scenarios of release 0.2.0 number them so.
     */
    private boolean hasTwoColumns(Row row, Table table, ReadOptions options) {
        int date = firstDate(row);
        List<Row> headers = Stream.concat(Stream.of(new Row(0, table.commentFields(), false)), table.sample().stream())
                .takeWhile(above -> above.line() < row.line())
                .filter(above -> namesTime(above.field(date)))
                .toList();
        boolean namesBoth =
                headers.stream().anyMatch(header -> header.width() == row.width() && namesTime(header.field(date + 1)));
        if (LocalDates.isDate(row.field(date))) {
            int width = joined(row, false).width();
            return namesBoth || headers.stream().noneMatch(header -> header.width() == width);
        }
        boolean clockHasOtherRole = options.columns().entrySet().stream()
                .anyMatch(role -> role.getValue().equals(Integer.toString(date + 2))
                        && !role.getKey().matches("time|start"));
        return namesBoth && !clockHasOtherRole;
    }

    private static boolean namesTime(String name) {
        return Role.of(name) == Role.TIME || TextValues.key(name).matches(".*(time|date|day|clock).*|start|end");
    }

    Row join(Row row) {
        return firstDate(row) < 0 ? row : joined(row, keepsColumns);
    }

    private Row joined(Row row, boolean keepColumns) {
        List<String> fields = new ArrayList<>();
        int at = 0;
        while (at < row.width()) {
            int parts = parts(row, at);
            String whole = String.join(" ", row.fields().subList(at, at + parts));
            for (int copy = 0; copy < (keepColumns ? parts : 1); copy++) {
                fields.add(whole);
            }
            at += parts;
        }
        return new Row(row.line(), fields, row.afterGap());
    }

    /** The first column whose date goes on in the next field, or -1. Every row passes here, so this is a plain loop. */
    private int firstDate(Row row) {
        for (int at = 0; at + 1 < row.width(); at++) {
            if (parts(row, at) > 1) {
                return at;
            }
        }
        return -1;
    }

    /** The number of fields that a value takes: 2 for a date and a clock, 3 with AM or PM, and else 1. */
    private int parts(Row row, int at) {
        String field = row.field(at);
        if (field.length() > LONGEST_DATE || row.field(at + 1).indexOf(':') <= 0) {
            return 1;
        }
        String both = field + " " + row.field(at + 1);
        if (yearLast && LocalDates.isDate(field) && LocalDates.isDate(both)) {
            return row.field(at + 2).matches("[AP]M") ? 3 : 2;
        }
        return field.length() == Times.DAY_LENGTH && Times.isTime(both) ? 2 : 1;
    }
}
