package qmesh.network.read;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import qmesh.network.read.build.Format;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.tables.AdjacencyReading;
import qmesh.network.read.tables.BriteReading;
import qmesh.network.read.tables.EdgeIndexReading;
import qmesh.network.read.tables.EdgeListReading;
import qmesh.network.read.tables.IncidenceReading;
import qmesh.network.read.tables.InetReading;
import qmesh.network.read.tables.MetisReading;
import qmesh.network.read.tables.NeighboursReading;
import qmesh.network.read.tables.PositionsReading;
import qmesh.network.read.tables.TossimReading;
import qmesh.network.read.traces.BonnMotionReading;
import qmesh.network.read.traces.ConnectionEventsReading;
import qmesh.network.read.traces.ContactsReading;
import qmesh.network.read.traces.K7Reading;
import qmesh.network.read.traces.MovementReading;

/** Chooses among the things that a table may hold. No reading is the default: each needs its evidence. */
final class TableReadings {
    /** Of two readings with the same strong evidence, the earlier is chosen. */
    private static final List<TableReading> ALL = List.of(
            new TossimReading(),
            new BriteReading(),
            new ConnectionEventsReading(),
            new K7Reading(),
            new BonnMotionReading(),
            new MovementReading(),
            new ContactsReading(),
            new MetisReading(),
            new InetReading(),
            new IncidenceReading(),
            new AdjacencyReading(),
            new PositionsReading(),
            new NeighboursReading(),
            new EdgeIndexReading(),
            new EdgeListReading());

    private TableReadings() {}

    static boolean reads(Format format) {
        return ALL.stream().anyMatch(reading -> reading.format() == format);
    }

    /** The first of a format's layouts that has any evidence, or else the last, which is the plainest. */
    static TableReading named(Format format, Survey table) {
        List<TableReading> layouts =
                ALL.stream().filter(reading -> reading.format() == format).toList();
        return layouts.subList(0, layouts.size() - 1).stream()
                .filter(layout -> table.options().columns().isEmpty()
                        && layout.evidence(table).isAtLeast(Strength.REMOTE))
                .findFirst()
                .orElse(layouts.get(layouts.size() - 1));
    }

    static TableReading choose(Survey table) {
        Map<TableReading, Evidence> found = new LinkedHashMap<>();
        for (TableReading reading : ALL) {
            if (table.options().columns().isEmpty() || reading.format().hasColumns()) {
                Evidence evidence = reading.evidence(table);
                if (evidence.strength() == Strength.NAMED) {
                    return reading;
                }
                found.put(reading, evidence);
            }
        }
        List<TableReading> proven = atLeast(Strength.PROVEN, found);
        List<TableReading> possible = atLeast(Strength.POSSIBLE, found);
        if (!proven.isEmpty()) {
            return proven.get(0);
        }
        if (possible.size() == 1 && possible.equals(atLeast(Strength.LIKELY, found))) {
            return possible.get(0);
        }
        List<Evidence> offered = found.values().stream()
                .filter(evidence -> evidence.isAtLeast(Strength.REMOTE))
                // A reading with signs of its own comes before one that merely has none against it.
                .sorted(Comparator.comparing((Evidence evidence) -> evidence.strength() == Strength.POSSIBLE)
                        .thenComparing(Evidence::strength)
                        .reversed())
                .toList();
        String cause = offered.stream()
                .map(Evidence::doubt)
                .filter(doubt -> !doubt.isEmpty())
                .findFirst()
                .orElse("the table can be read in more than one way");
        throw table.ask(cause, offered.stream().map(Evidence::advice).collect(Collectors.joining("; ")));
    }

    private static List<TableReading> atLeast(Strength least, Map<TableReading, Evidence> found) {
        return found.entrySet().stream()
                .filter(entry -> entry.getValue().isAtLeast(least))
                .map(Map.Entry::getKey)
                .toList();
    }
}
