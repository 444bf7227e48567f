package qmesh.network.read.tables;

import java.util.List;
import qmesh.input.InputException;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/** The output of the Inet generator: {@code n m}, then n rows {@code id x y}, then m rows {@code a b weight}. */
public final class InetReading implements TableReading {
    @Override
    public Format format() {
        return Format.INET;
    }

    @Override
    public Evidence evidence(Survey table) {
        List<Row> rows = table.rows();
        double nodes = TextValues.number(rows.get(0).field(0));
        if (rows.get(0).width() != 2 || !(nodes >= 2) || rows.size() < 4) {
            return Evidence.NONE;
        }
        List<Row> places = rows.subList(1, (int) Math.min(rows.size(), nodes + 1));
        if (!places.stream().allMatch(row -> row.width() == 3) || !new ColumnValues(places, 0).isUnique()) {
            return Evidence.NONE;
        }
        try {
            read(table, new GraphBuilder(table.file(), table.options()));
            return Evidence.PROVEN;
        } catch (InputException fault) {
            // A weighted ring under its counts has n rows too, but no more.
            return rows.size() > nodes + 1
                            && rows.size() != TextValues.number(rows.get(0).field(1)) + 1
                            && new ColumnValues(places, 0).countsRows()
                    ? Evidence.of(Strength.POSSIBLE, "Inet's nodes and edges, which would be faulty,", format())
                    : Evidence.NONE;
        }
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        Row counts = table.rows().get(0);
        double nodes = table.number(counts, 0, "the number of nodes");
        double edges = table.number(counts, 1, "the number of edges");
        ListedNodes listed = new ListedNodes(table, graph);
        table.forEachFrom(1, row -> {
            if (graph.sensors().count() < nodes) {
                listed.node(row);
            } else {
                listed.edge(row, 0, false, new Attributes());
            }
        });
        listed.checkCounts(nodes, edges);
    }
}
