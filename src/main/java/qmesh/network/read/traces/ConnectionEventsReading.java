package qmesh.network.read.traces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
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

/**
 * The events of the ONE simulator: {@code time CONN a b up}, and later {@code time CONN a b down}. Others leave out the
 * CONN. A last field may name the radio, and a link then holds while it is up on any.
 */
public final class ConnectionEventsReading implements TableReading {
    /** These are the simulator's events about messages. */
    private static final Set<String> OTHER_ACTIONS = Set.of("C", "S", "DE", "A", "DR", "R");

    private static final long BYTES_AN_EVENT = 100;

    private record Layout(int time, int source, int target, int state) {
        int radio() {
            return Math.max(Math.max(time, state), Math.max(source, target)) + 1;
        }
    }

    private record Pair(int source, int target) {}

    private record Change(double time, Pair pair, boolean up, String radio) {}

    /** A link that is up, on these radios. */
    private record Open(double since, Set<String> radios) {}

    private interface Intervals {
        void add(int source, int target, double start, double end);
    }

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
        changes.forEach(change -> contacts.cover(change.time()));
        // The field after the state names a radio only if that pairs off the events at least as well.
        Intervals none = (source, target, start, end) -> {};
        boolean byRadio =
                !table.options().asRelease02() && pairOff(changes, true, none) <= pairOff(changes, false, none);
        int unmatched = pairOff(changes, byRadio, contacts::add);
        if (unmatched > 0) {
            graph.note(
                    "ignored " + TextValues.count(unmatched, "event") + " in which a link went down that was not up");
        }
    }

    /** Makes intervals of the events, and returns the number of those in which a link went down that was not up. */
    private static int pairOff(List<Change> changes, boolean byRadio, Intervals intervals) {
        // Each end of a link may report it, so the two directions are followed apart.
        Map<Pair, Open> links = new LinkedHashMap<>();
        int unmatched = 0;
        for (Change change : changes) {
            Pair pair = change.pair();
            String radio = byRadio ? change.radio() : "";
            if (change.up()) {
                links.computeIfAbsent(pair, key -> new Open(change.time(), new HashSet<>()))
                        .radios()
                        .add(radio);
                continue;
            }
            Open link = links.get(pair);
            if (link == null || !link.radios().contains(radio)) {
                pair = new Pair(pair.target(), pair.source());
                link = links.get(pair);
            }
            if (link == null || !link.radios().remove(radio)) {
                unmatched++;
            } else if (link.radios().isEmpty()) {
                links.remove(pair);
                intervals.add(pair.source(), pair.target(), link.since(), change.time());
            }
        }
        double last = changes.get(changes.size() - 1).time();
        links.forEach((pair, link) -> {
            intervals.add(pair.source(), pair.target(), link.since(), last);
            intervals.add(pair.source(), pair.target(), last, last);
        });
        return unmatched;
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
                changes.add(new Change(
                        times.seconds(row, layout.time()),
                        pair,
                        state.equalsIgnoreCase("up"),
                        row.field(layout.radio()).intern()));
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
