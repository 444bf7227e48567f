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
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.survey.Times;

/**
 * Contacts between sensors over time: rows {@code time a b}, as SocioPatterns writes them, or {@code start end a b}. In
 * the examples a slash stands for the end of a line.
 */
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

    /** "minute a b / 0 1 2 / 5 1 2": a column of an unknown name rises, and stands before pairs that recur. */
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
        // source target time / a b 5 / a b 9
        boolean pairsRecur = table.ends(source, columns.of(Role.TARGET, -1)).repeats() > 0
                && table.values(time).distinct() > 1;
        // time source target, but not: date source target
        boolean timeLeads = !TextValues.key(name).contains("date") && (time < source || isIntervals(columns));
        // date source target / 2024-06-25T10:00 a b
        boolean clockLeads = time < source && table.values(time).any(field -> field.contains(":"));
        return pairsRecur || timeLeads || clockLeads;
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
        // 0.5 1 2
        boolean fractions = !times.all(TextValues::isWhole);
        // 1385982020 11 12
        boolean farAboveIds =
                times.range().getMin() > FAR_ABOVE_IDS * ends.sources().range().getMax();
        // 20 a b / 20 b c
        boolean beforeNames = ends.sources().all(TextValues::isWord) && (ends.repeats() > 0 || !times.isUnique());
        if (named || paced || rivals && (fractions || farAboveIds || beforeNames) && times.grows()) {
            return Evidence.PROVEN;
        }
        return Evidence.of(rivals ? Strength.POSSIBLE : Strength.REMOTE, "contacts (time, a, b)", Format.CONTACTS);
    }

    /** Without a header, every layout other than {@code time a b} needs network.columns. */
    private static Evidence otherLayout(Survey table) {
        EndColumns first = table.ends(0, 1);
        EndColumns last = table.ends(2, 3);
        int rows = table.data().size();
        if (rows < 4 || table.columns().has(Role.TIME)) {
            return Evidence.NONE;
        }
        if (startsWithIntervals(first, last)) {
            return byColumns("start, end, a, b", "start = 1, end = 2, source = 3, target = 4");
        }
        if (!first.isPlausible() || first.repeats() == 0) {
            return Evidence.NONE;
        }
        boolean rivalled = table.ends(1, 2).rivals(first);
        // 1 2 0 20 / 2 3 12 15 / 1 2 30 40
        boolean endsWithIntervals = 10 * first.repeats() >= rows
                && last.sources().isAtMost(3)
                && last.sources().distinct() > 2
                && last.sources().isSparse();
        if (endsWithIntervals) {
            Evidence intervals = byColumns("a, b, start, end", "source = 1, target = 2, start = 3, end = 4");
            return rivalled ? intervals.doubted("") : intervals;
        }
        ColumnValues third = table.values(2);
        // 1 2 20 / 2 3 40 / 1 2 60
        boolean endsWithTimes = third.grows() && !(third.range().getMax() <= 1);
        return endsWithTimes && !rivalled ? byColumns("a, b, time", "source = 1, target = 2, time = 3") : Evidence.NONE;
    }

    /** Whether the first two columns are in order and make no network, and the next two make one. */
    private static boolean startsWithIntervals(EndColumns first, EndColumns last) {
        if (!first.sources().isAtMost(1) || !last.isPlausible() || last.parts() != 1 && last.repeats() == 0) {
            return false;
        }
        // 0.5 2.5 1 2
        boolean fractions = first.oddId().isPresent();
        // 7 7 1 2 / 9 9 2 3
        boolean instants = first.loops() > 1;
        // 20 40 1 2 / 40 80 2 3
        boolean inSteps = first.sources().isInSteps() && first.targets().isInSteps() && last.sharesIds();
        // 1 4 a b / 2 3 b c
        boolean beforeNames = last.sources().all(TextValues::isWord) && last.sharesIds();
        // 0 1 1 2 / 0 1 2 3 / 1 2 1 2
        boolean inRounds = first.sources().grows()
                && first.repeats() > 0
                && last.loops() == 0
                && last.repeats() > 0
                && last.sharesIds();
        // 3 17 1 2 / 58 91 2 3
        boolean scattered = first.sources().isSparse() && (first.parts() > 1 || !first.isSimple());
        return fractions || instants || inSteps || beforeNames || inRounds || scattered;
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
        table.use(isIntervals(columns) ? Role.START : Role.TIME, start);
        table.use(Role.SOURCE, source);
        table.use(Role.TARGET, target);
        int end = table.use(Role.END, columns.of(Role.END, -1));
        int duration = table.use(Role.DURATION, end < 0 ? columns.of(Role.DURATION, -1) : -1);
        double length = end < 0 && duration < 0 ? graph.contactSeconds() : 0;
        Contacts contacts = graph.contacts();
        Times times = new Times(table);
        table.forEach(row -> {
            double from = times.seconds(row, start);
            double until = end >= 0
                    ? times.seconds(row, end)
                    : from
                            + (duration < 0
                                    ? length
                                    : times.inSeconds(table.number(row, duration, "the duration"), duration));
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
