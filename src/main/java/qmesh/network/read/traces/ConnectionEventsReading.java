package qmesh.network.read.traces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.input.Limits;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.changing.Contacts;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.survey.Times;

/** The events of the ONE simulator: {@code time CONN a b up}, and later {@code time CONN a b down}. Others leave out the CONN. */
public final class ConnectionEventsReading implements TableReading {
    /** Its events about messages. */
    private static final Set<String> OTHER_ACTIONS = Set.of("C", "S", "DE", "A", "DR", "R");

    private static final long BYTES_AN_EVENT = 100;

    private record Layout(int time, int source, int target, int state) {}

    private record Pair(int source, int target) {}

    private record Change(double time, Pair pair, boolean up) {}

    @Override
    public Format format() {
        return Format.CONTACTS;
    }

    @Override
    public Evidence evidence(Survey table) {
        return hasConnections(table) || bareLayout(table) != null ? Evidence.NAMED : Evidence.NONE;
    }

    private static boolean hasConnections(Survey table) {
        return table.rows().stream().anyMatch(row -> isConnection(row) && isState(row.field(4)));
    }

    /** The columns of events without CONN, or null. An edge list may give states too, but lists each link only once. */
    private static @Nullable Layout bareLayout(Survey table) {
        ColumnRoles columns = table.columns();
        List<Row> data = table.data();
        int state = IntStream.range(0, data.isEmpty() ? 0 : data.get(0).width())
                .filter(column -> 2
                                * data.stream()
                                        .filter(row -> isState(row.field(column)))
                                        .count()
                        > data.size())
                .findFirst()
                .orElse(-1);
        if (state < 0
                || table.values(state).distinct() == 1
                || !table.options().columns().isEmpty()) {
            return null;
        }
        Layout layout =
                new Layout(columns.of(Role.TIME, 0), columns.of(Role.SOURCE, 1), columns.of(Role.TARGET, 2), state);
        EndColumns ends = table.ends(layout.source(), layout.target());
        boolean apart = IntStream.of(layout.time(), layout.source(), layout.target(), state)
                        .distinct()
                        .count()
                == 4;
        return apart
                        && 3 * ends.repeats() >= data.size()
                        && (columns.has(Role.TIME)
                                || ends.isPlausible() && table.values(0).all(Times::isTime))
                ? layout
                : null;
    }

    private static boolean isState(String field) {
        return field.equalsIgnoreCase("up") || field.equalsIgnoreCase("down");
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        List<Change> changes = changes(table, graph);
        changes.sort(Comparator.comparingDouble(Change::time));
        Contacts contacts = graph.contacts();
        // Each end of a link may report it, so the two directions are followed apart.
        Map<Pair, Double> since = new LinkedHashMap<>();
        int unmatched = 0;
        for (Change change : changes) {
            contacts.cover(change.time());
            Pair pair = change.pair();
            if (change.up()) {
                since.putIfAbsent(pair, change.time());
                continue;
            }
            Pair open = since.containsKey(pair) ? pair : new Pair(pair.target(), pair.source());
            Double start = since.remove(open);
            if (start == null) {
                unmatched++;
            } else {
                contacts.add(open.source(), open.target(), start, change.time());
            }
        }
        double last = changes.get(changes.size() - 1).time();
        since.forEach((pair, start) -> {
            contacts.add(pair.source(), pair.target(), start, last);
            contacts.add(pair.source(), pair.target(), last, last);
        });
        if (unmatched > 0) {
            graph.note(
                    "ignored " + TextValues.count(unmatched, "event") + " in which a link went down that was not up");
        }
    }

    private static List<Change> changes(Survey table, GraphBuilder graph) {
        List<Change> changes = new ArrayList<>();
        Times times = new Times(table);
        String where = table.file().path().toString();
        boolean bare = !hasConnections(table);
        Layout layout = bare ? Objects.requireNonNull(bareLayout(table)) : new Layout(0, 2, 3, 4);
        table.forEachFrom(bare ? table.header().firstRow() : 0, row -> {
            String state = row.field(layout.state());
            if (!bare && OTHER_ACTIONS.contains(row.field(1))) {
                graph.note("the events about messages were not used");
            } else if ((bare || isConnection(row)) && isState(state)) {
                Pair pair = new Pair(
                        ContactsReading.sensor(row, layout.source(), table, graph),
                        ContactsReading.sensor(row, layout.target(), table, graph));
                changes.add(new Change(times.seconds(row, layout.time()), pair, state.equalsIgnoreCase("up")));
                Limits.checkMemory(changes.size() * BYTES_AN_EVENT, where);
            } else if (bare || !changes.isEmpty() || isConnection(row)) {
                throw table.file()
                        .error(row.line(), "expected a time, " + (bare ? "" : "CONN, ") + "two ids, and up or down");
            }
        });
        return changes;
    }

    private static boolean isConnection(Row row) {
        return row.field(1).equalsIgnoreCase("CONN");
    }
}
