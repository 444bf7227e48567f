package qmesh.network.read.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import qmesh.input.TextValues;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.tables.NeighbourRows.Mark;

/** Each row is a sensor and its neighbours. */
public final class NeighboursReading implements TableReading {
    /** A neighbour with a value, as in "2:0.5" or "(2, 0.5)". */
    private static final Pattern VALUED = Pattern.compile("[:=]|^\\(|\\([-.\\d]++\\)$");

    @Override
    public Format format() {
        return Format.NEIGHBOURS;
    }

    @Override
    public Evidence evidence(Survey table) {
        if (format().isExtensionOf(table.file()) || table.columns().namesEnds()) {
            return table.columns().namesEnds() ? Evidence.NONE : Evidence.NAMED;
        }
        NeighbourRows rows = new NeighbourRows(table);
        List<List<String>> lists = rows.lists();
        Set<String> sensors = new HashSet<>();
        for (List<String> list : lists) {
            if (!list.stream().allMatch(EndColumns::isId)
                    || new HashSet<>(list).size() < list.size()
                    || !sensors.add(list.get(0))) {
                return Evidence.NONE;
            }
        }
        if (rows.mark() == Mark.COLONS || rows.mark() == Mark.HEADER) {
            return rows.mark() == Mark.HEADER ? Evidence.NAMED : Evidence.PROVEN;
        }
        int widest = lists.stream().mapToInt(List::size).max().orElse(0);
        if (widest < 3 || table.options().radius() != null) {
            return Evidence.NONE;
        }
        boolean closed = lists.stream().allMatch(sensors::containsAll);
        boolean mutual = rows.isMutual(lists);
        boolean ragged = lists.stream().anyMatch(list -> list.size() < widest);
        boolean noEdgeRows = closed && (widest > 3 || ragged);
        // networkx lists each link once, so its last sensor stands alone.
        boolean endsAlone = closed && lists.get(lists.size() - 1).size() == 1;
        // A ring's pairs of neighbours, without the sensors between them, are the edges of another ring.
        boolean pairs = rows.mark() == Mark.NONE && table.data().stream().allMatch(row -> row.width() == 2);
        if (lists.size() >= NeighbourRows.ENOUGH && (mutual && table.isWhole() && !pairs || endsAlone)
                || rows.mark() == Mark.ARROWS && noEdgeRows) {
            return Evidence.PROVEN;
        }
        List<String> later =
                lists.stream().flatMap(list -> list.stream().skip(2)).toList();
        boolean laterIdsRecur = later.stream().anyMatch(sensors::contains)
                && later.stream()
                        .allMatch(id -> sensors.contains(id)
                                || TextValues.isWord(id)
                                        == TextValues.isWord(lists.get(0).get(0)));
        boolean possible = noEdgeRows
                || (mutual || ragged && !new CountsLine(table).holds()) && laterIdsRecur
                || rows.mark() == Mark.ARROWS;
        return Evidence.of(
                possible ? Strength.POSSIBLE : Strength.REMOTE, "a sensor's neighbours in each row", format());
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        NeighbourRows rows = new NeighbourRows(table);
        Attributes none = new Attributes();
        graph.edges().orient(Orientation.UNSTATED);
        long[] index = {0};
        table.forEachFrom(rows.firstRow(), row -> {
            List<String> list = rows.list(row, index[0]++);
            graph.node(list.get(0), row.line());
            for (String neighbour : list.subList(1, list.size())) {
                if (neighbour.startsWith("{")
                        || rows.mark() == Mark.COLONS
                                && VALUED.matcher(neighbour).find()) {
                    throw table.file().error(row.line(), TextValues.quote(neighbour) + " is not a neighbour's id");
                }
                graph.edge(list.get(0), neighbour, false, none, row.line());
            }
        });
    }
}
