package qmesh.network.read.traces;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.changing.Tracks;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.Axes;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.survey.Times;

/** The sensors' positions over time: rows {@code time id x y}. */
public final class MovementReading implements TableReading {
    /** The ONE simulator's first line has the ranges of time, x and y, and perhaps of z. */
    private static final int RANGES = 6;

    private static final int WIDEST = 30;

    private static final String ID_FIRST = "network.columns = {id = 1, time = 2, x = 3, y = 4}";

    @Override
    public Format format() {
        return Format.MOVEMENT;
    }

    @Override
    public Evidence evidence(Survey table) {
        ColumnRoles columns = table.columns();
        if (columns.namesPlace() && columns.has(Role.TIME) && !columns.namesEnds()) {
            // Positions may carry the time at which each was surveyed.
            int id = idColumn(table, columns.of(Role.TIME, -1));
            boolean moving =
                    !table.values(id).isUnique() && id < table.data().get(0).width() || !table.isWhole();
            return moving || columns.isGiven(Role.TIME) ? Evidence.NAMED : Evidence.NONE;
        }
        List<Row> data = unnamedFixes(table);
        if (startsWithIds(data)) {
            return Evidence.of(Strength.POSSIBLE, "movement (id, time, x, y)", ID_FIRST + andRadius(table));
        }
        return isOnGrid(data, 0, 1)
                ? Evidence.of(
                        Strength.POSSIBLE, "movement (time, id, x, y)", "network.format = movement" + andRadius(table))
                : Evidence.NONE;
    }

    /** The rows, if no header or key explains them and each has a place in its third and fourth column; else none. */
    private static List<Row> unnamedFixes(Survey table) {
        ColumnRoles columns = table.columns();
        List<Row> data = table.data()
                .subList(startsWithRanges(table) ? 1 : 0, table.data().size());
        boolean unnamed = !columns.hasEnds() && !columns.namesPlace();
        return unnamed && data.size() >= 4 && data.stream().allMatch(MovementReading::hasPlace) ? data : List.of();
    }

    /**
     * Whole times and ids can change places. The ids are then the column under which the sensors move less from one row
     * to the next.
     */
    private static boolean startsWithIds(List<Row> data) {
        return isOnGrid(data, 1, 0) && (!isOnGrid(data, 0, 1) || 2 * meanStep(data, 0) < meanStep(data, 1));
    }

    private static double meanStep(List<Row> data, int id) {
        Map<String, Row> latest = new HashMap<>();
        double sum = 0;
        for (Row row : data) {
            Row before = Objects.requireNonNullElse(latest.put(row.field(id), row), row);
            sum += Math.hypot(
                    TextValues.number(row.field(2)) - TextValues.number(before.field(2)),
                    TextValues.number(row.field(3)) - TextValues.number(before.field(3)));
        }
        return sum / (data.size() - latest.size());
    }

    static String andRadius(Survey table) {
        return table.options().radius() == null ? " and network.radius" : "";
    }

    /** Whether ids recur at rising times, and the two columns are not plainly the ends of edges. */
    private static boolean isOnGrid(List<Row> data, int time, int id) {
        ColumnValues times = new ColumnValues(data, time);
        ColumnValues ids = new ColumnValues(data, id);
        Map<String, Double> latest = new HashMap<>();
        boolean rising = times.all(TextValues::isNumber)
                && data.stream().allMatch(row -> {
                    Double before = latest.put(row.field(id), TextValues.number(row.field(time)));
                    return before == null || before < TextValues.number(row.field(time));
                });
        if (!rising || !ids.all(EndColumns::isId) || ids.distinct() < 2 || 2 * ids.distinct() > data.size()) {
            return false;
        }
        double start = times.range().getMin();
        boolean startTogether = data.stream()
                        .filter(row -> TextValues.number(row.field(time)) == start)
                        .count()
                == ids.distinct();
        boolean complete = times.distinct() * ids.distinct() == data.size();
        return !times.all(TextValues::isWhole)
                || complete && start == 0 && (ids.any(TextValues::isWord) || ids.isSparse())
                || startTogether
                        && !ids.isSparse()
                        && (times.isSparse() || new EndColumns(data, time, id).loops() > (complete ? 0 : 1));
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        ColumnRoles columns = table.columns();
        if (!columns.has(Role.TIME) && !columns.has(Role.ID) && startsWithIds(unnamedFixes(table))) {
            throw table.ask(
                    "the ids seem to come before the times",
                    "for movement (id, time, x, y) set " + ID_FIRST
                            + "; if the times come first, set network.columns = {time = 1, id = 2}");
        }
        int time = columns.of(Role.TIME, columns.firstFree(table.header().firstColumn()));
        int id = table.use(Role.ID, idColumn(table, table.use(Role.TIME, time)));
        boolean ranges = startsWithRanges(table);
        Axes flat = Axes.of(columns, Math.max(time, id) + 1, graph);
        boolean heights = ranges && table.data().get(1).width() > 4 && !columns.namesPlace();
        Axes axes = (heights ? new Axes(flat.x(), flat.y(), flat.y() + 1) : flat).usedIn(table);
        if (ranges) {
            graph.note("line " + table.data().get(0).line() + " was taken for the ranges of time and place");
        }
        table.noteSkippedRows(graph);
        Tracks tracks = graph.tracks();
        Times times = new Times(table);
        table.forEachAfter(ranges ? 1 : 0, row -> {
            if (row.field(id).isEmpty()) {
                throw table.file().error(row.line(), "the sensor's id is missing from column " + (id + 1));
            }
            double seconds = times.seconds(row, time);
            double[] place = axes.place(table, row);
            tracks.add(graph.sensors().add(Ids.plain(row.field(id))), seconds, place[0], place[1], place[2]);
        });
    }

    /** The named id, or else the first column without a role that tells the rows of one time apart. */
    private static int idColumn(Survey table, int time) {
        ColumnRoles columns = table.columns();
        int free = columns.firstFree(table.header().firstColumn());
        int first = free == time ? columns.firstFree(free + 1) : free;
        int telling = IntStream.range(
                        first, Math.min(WIDEST, table.header().names().size()))
                .filter(column -> columns.namesPlace() && column != time && !columns.isTaken(column))
                .filter(column -> table.values(column).all(EndColumns::isId)
                        && (column == first || !table.values(column).isUnique())
                        && table.ends(time, column).repeats() == 0)
                .findFirst()
                .orElse(first);
        return columns.of(Role.ID, columns.of(Role.LABEL, telling));
    }

    private static boolean hasPlace(Row row) {
        return TextValues.isNumber(row.field(2)) && TextValues.isNumber(row.field(3));
    }

    private static boolean startsWithRanges(Survey table) {
        List<Row> data = table.data();
        int width = data.size() > 1 ? data.get(1).width() : 0;
        boolean heights = width == 5 && !table.options().asRelease02();
        return (width == 4 || heights)
                && data.get(0).width() >= RANGES
                && data.stream().skip(1).allMatch(row -> row.width() == width);
    }
}
