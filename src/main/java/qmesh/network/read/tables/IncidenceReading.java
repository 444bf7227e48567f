package qmesh.network.read.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/**
 * Each row is a sensor and each column an edge, or the other way round: -1 at an edge's source and 1 at its target, or
 * 1 at both.
 */
public final class IncidenceReading implements TableReading {
    /** An entry that is not zero. */
    private record End(int sensor, double sign) {}

    /** The ends of each edge, and the sensors' names if the table has them. */
    private record Incidence(List<List<End>> edges, int sensors, List<String> names) {
        boolean isValid() {
            return edges.stream()
                    .allMatch(ends ->
                            ends.size() == 2 && ends.get(0).sign() + ends.get(1).sign() >= 0);
        }

        boolean isSigned() {
            return edges.stream()
                    .allMatch(ends -> ends.get(0).sign() != ends.get(1).sign());
        }
    }

    @Override
    public Format format() {
        return Format.INCIDENCE;
    }

    @Override
    public Evidence evidence(Survey table) {
        Incidence incidence = table.options().radius() == null ? incidence(table) : null;
        if (incidence == null
                || incidence.sensors() < 3
                || new HashSet<>(incidence.edges()).size() < incidence.edges().size()) {
            return Evidence.NONE;
        }
        // The Laplacian of a directed ring is its incidence matrix too, and any ring's adjacency matrix is another
        // ring's.
        boolean square = incidence.sensors() == incidence.edges().size();
        long onDiagonal = IntStream.range(0, incidence.edges().size())
                .filter(edge -> incidence.edges().get(edge).contains(new End(edge, 1)))
                .count();
        if (square
                && (onDiagonal == incidence.sensors() && incidence.isSigned()
                        || onDiagonal == 0 && !incidence.isSigned())) {
            return Evidence.of(Strength.REMOTE, "an incidence matrix", format());
        }
        return incidence.isSigned() ? Evidence.PROVEN : Evidence.of(Strength.POSSIBLE, "an incidence matrix", format());
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        Incidence incidence = incidence(table);
        if (incidence == null) {
            throw table.file()
                    .error("an incidence matrix has -1 and 1, or 1 twice, in each column or each row, and else zeros");
        }
        for (int sensor = 0; sensor < incidence.sensors(); sensor++) {
            String name = incidence.names().size() == incidence.sensors()
                    ? incidence.names().get(sensor)
                    : "" + sensor;
            if (graph.node(name, table.data().get(0).line()) != sensor) {
                throw table.file().error("the label " + TextValues.quote(name) + " is repeated");
            }
        }
        for (List<End> ends : incidence.edges()) {
            int source = ends.get(1).sign() < 0 ? 1 : 0;
            graph.edges()
                    .add(
                            ends.get(source).sensor(),
                            ends.get(1 - source).sensor(),
                            ends.get(source).sign() < 0,
                            "",
                            0);
        }
    }

    private static @Nullable Incidence incidence(Survey table) {
        List<Row> data = table.data();
        if (data.isEmpty()) {
            return null;
        }
        int first = table.header().firstColumn() == 1 || table.values(0).all(TextValues::isWord) ? 1 : 0;
        int width = data.get(0).width();
        List<List<End>> byRow = new ArrayList<>();
        List<List<End>> byColumn =
                Stream.<List<End>>generate(ArrayList::new).limit(width - first).toList();
        List<String> rowNames = new ArrayList<>();
        boolean signs = table.scan(table.header().firstRow(), row -> {
            List<End> ends = new ArrayList<>();
            for (int column = first; column < width; column++) {
                double value = TextValues.number(row.field(column));
                if (Math.abs(value) == 1) {
                    ends.add(new End(column - first, value));
                    byColumn.get(column - first).add(new End(byRow.size(), value));
                } else if (value != 0
                        || ends.size() > 2 && byColumn.get(column - first).size() > 2) {
                    return false;
                }
            }
            byRow.add(ends);
            rowNames.add(row.field(0));
            return row.width() == width;
        });
        List<String> names = table.header().names();
        return Stream.of(
                        new Incidence(byColumn, byRow.size(), first == 1 ? rowNames : List.of()),
                        new Incidence(byRow, width - first, names.subList(Math.min(first, names.size()), names.size())))
                .filter(incidence -> signs && !incidence.edges().isEmpty() && incidence.isValid())
                .findFirst()
                .orElse(null);
    }
}
