package qmesh.network.read.traces;

import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.changing.Contacts;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Header;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.survey.Times;

/** Who met whom when: rows {@code time a b}, as SocioPatterns writes them, or {@code start end a b}. */
public final class ContactsReading implements TableReading {
    /** A time such as Unix's is this many times the largest id, and more. */
    private static final double FAR_ABOVE_IDS = 1000;

    @Override
    public Format format() {
        return Format.CONTACTS;
    }

    @Override
    public Evidence evidence(Survey table) {
        ColumnRoles columns = table.columns();
        boolean paced = table.options().pace().secondsPerRound() != null;
        if (columns.isGiven(Role.TIME, Role.START)) {
            return columns.namesPlace() && !columns.hasEnds() ? Evidence.NONE : Evidence.NAMED;
        }
        if (table.options().radius() != null || columns.isGiven(Role.SOURCE, Role.TARGET) && !paced) {
            return Evidence.NONE;
        }
        if (columns.hasEnds()) {
            return timeColumn(columns) < 0
                    ? unnamedTime(table)
                    : paced || isTrace(table) ? Evidence.NAMED : Evidence.NONE;
        }
        Evidence other = otherLayout(table);
        if (other.isAtLeast(Strength.POSSIBLE)) {
            return other;
        }
        Evidence first = timeFirst(table, paced);
        return other.isAtLeast(Strength.REMOTE) && !first.advice().isEmpty() ? first.before(other.advice()) : first;
    }

    /** A rising column of an unknown name, before pairs that recur. */
    private static Evidence unnamedTime(Survey table) {
        int time = table.header().firstColumn();
        int source = table.columns().of(Role.SOURCE, -1);
        int target = table.columns().of(Role.TARGET, -1);
        boolean timed = source == time + 1
                && !table.columns().isTaken(time)
                && table.values(time).grows()
                && !table.values(time).countsRows()
                && table.ends(source, target).repeats() > 0;
        return timed ? byColumns("time, a, b", "time = " + (time + 1)) : Evidence.NONE;
    }

    /** An edge list may have a column of times too: when a link was laid or measured, or how long it takes. */
    private static boolean isTrace(Survey table) {
        ColumnRoles columns = table.columns();
        if (Stream.of(Role.DELIVERY, Role.LOSS, Role.DELAY).anyMatch(columns::has)) {
            return false;
        }
        int time = timeColumn(columns);
        int source = columns.of(Role.SOURCE, -1);
        String name = table.header().names().get(time);
        boolean recurring = table.ends(source, columns.of(Role.TARGET, -1)).repeats() > 0;
        return recurring && table.values(time).distinct() > 1
                || !TextValues.key(name).contains("date") && (time < source || isIntervals(columns))
                || time < source && table.values(time).any(field -> field.contains(":"));
    }

    private static Evidence timeFirst(Survey table, boolean paced) {
        int time = table.header().firstColumn();
        ColumnValues times = table.values(time);
        EndColumns ends = table.ends(time + 1, time + 2);
        boolean named = table.columns().of(Role.TIME, -1) == time;
        if (table.data().isEmpty() || !ends.isPlausible() || !named && !times.all(Times::isTime)) {
            return Evidence.NONE;
        }
        boolean rivals = ends.rivals(table.ends(time, time + 1));
        boolean noIds = !times.all(TextValues::isWhole)
                || times.range().getMin()
                        > FAR_ABOVE_IDS * ends.sources().range().getMax()
                || ends.sources().all(Header::isWord) && (ends.repeats() > 0 || !times.isUnique());
        if (named || paced || rivals && noIds && times.grows()) {
            return Evidence.PROVEN;
        }
        return Evidence.of(rivals ? Strength.POSSIBLE : Strength.REMOTE, "contacts (time, a, b)", Format.CONTACTS);
    }

    /** Without a header, the layouts but {@code time a b} need network.columns. */
    private static Evidence otherLayout(Survey table) {
        EndColumns first = table.ends(0, 1);
        EndColumns last = table.ends(2, 3);
        int rows = table.data().size();
        if (rows < 4 || table.columns().has(Role.TIME)) {
            return Evidence.NONE;
        }
        if (first.sources().isAtMost(1)
                && last.isPlausible()
                && (last.parts() == 1 || last.repeats() > 0)
                && (first.oddId().isPresent()
                        || first.loops() > 1
                        || first.sources().isInSteps() && first.targets().isInSteps() && last.sharesIds()
                        || last.sources().all(Header::isWord) && last.sharesIds()
                        || first.sources().grows()
                                && first.repeats() > 0
                                && last.loops() == 0
                                && last.repeats() > 0
                                && last.sharesIds()
                        || first.sources().isSparse() && (first.parts() > 1 || !first.isSimple()))) {
            return byColumns("start, end, a, b", "start = 1, end = 2, source = 3, target = 4");
        }
        if (!first.isPlausible() || first.repeats() == 0) {
            return Evidence.NONE;
        }
        boolean rivalled = table.ends(1, 2).rivals(first);
        if (10 * first.repeats() >= rows
                && last.sources().isAtMost(3)
                && last.sources().distinct() > 2
                && last.sources().isSparse()) {
            Evidence intervals = byColumns("a, b, start, end", "source = 1, target = 2, start = 3, end = 4");
            return rivalled ? intervals.doubted("") : intervals;
        }
        ColumnValues third = table.values(2);
        return !rivalled && third.grows() && !(third.range().getMax() <= 1)
                ? byColumns("a, b, time", "source = 1, target = 2, time = 3")
                : Evidence.NONE;
    }

    private static Evidence byColumns(String layout, String roles) {
        return Evidence.of(Strength.POSSIBLE, "contacts (" + layout + ")", "network.columns = {" + roles + "}");
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        ColumnRoles columns = table.columns();
        int first = table.header().firstColumn();
        int start = timeColumn(columns) >= 0 ? timeColumn(columns) : columns.firstFree(first);
        int source = columns.of(Role.SOURCE, free(columns, first, start));
        int target = columns.of(Role.TARGET, free(columns, source + 1, start));
        Evidence other = timeColumn(columns) >= 0 || columns.hasEnds() ? Evidence.NONE : otherLayout(table);
        if (other.isAtLeast(Strength.POSSIBLE)) {
            throw table.ask(
                    "these contacts do not look like rows of time, a, b",
                    other.advice() + "; if they are, set network.columns = {time = 1, source = 2, target = 3}");
        }
        table.noteSkippedRows(graph);
        if (table.options().isAuto() && !columns.isGiven(Role.TIME, Role.START)) {
            table.ends(source, target).oddId().ifPresent(id -> {
                throw table.ask(
                        TextValues.quote(id) + " is an unlikely id",
                        "delete the rows that are no contacts; if it is a sensor, set network.format = contacts");
            });
            // Intervals before the ends leave no doubt.
            if (!isIntervals(columns) || source < start) {
                graph.note("read as contacts, with the time in column " + (start + 1)
                        + "; for links that always hold, set " + ColumnRoles.setting(source, target));
            }
        }
        Contacts contacts = graph.contacts();
        Times times = new Times(table);
        table.forEach(row -> {
            double from = times.seconds(row, start);
            double until = columns.has(Role.END)
                    ? times.seconds(row, columns.of(Role.END, -1))
                    : from + duration(table, row, times);
            if (until < from) {
                throw table.file().error(row.line(), "the contact ends before it starts");
            }
            contacts.add(sensor(row, source, table, graph), sensor(row, target, table, graph), from, until);
        });
    }

    static int sensor(Row row, int column, Survey table, GraphBuilder graph) {
        if (row.field(column).isEmpty()) {
            throw table.file().error(row.line(), "a contact needs two ids, but column " + (column + 1) + " is empty");
        }
        return graph.sensors().add(Ids.plain(row.field(column)));
    }

    private static double duration(Survey table, Row row, Times times) {
        int column = table.columns().of(Role.DURATION, -1);
        return column < 0 ? 0 : times.inSeconds(table.number(row, column, "the duration"), column);
    }

    private static int free(ColumnRoles columns, int from, int time) {
        int column = columns.firstFree(from);
        return column == time ? columns.firstFree(column + 1) : column;
    }

    private static boolean isIntervals(ColumnRoles columns) {
        return columns.has(Role.START) && (columns.has(Role.END) || columns.has(Role.DURATION));
    }

    private static int timeColumn(ColumnRoles columns) {
        boolean start = columns.isGiven(Role.START) || isIntervals(columns) && !columns.isGiven(Role.TIME);
        return start ? columns.of(Role.START, -1) : columns.of(Role.TIME, -1);
    }
}
