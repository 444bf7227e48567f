package qmesh.network.read.tables;

import java.util.List;
import java.util.stream.IntStream;
import qmesh.input.Row;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/**
 * Each column is an edge: a row of sources above a row of targets, as MATLAB's graph(s, t) and PyTorch Geometric keep
 * them.
 */
public final class EdgeIndexReading implements TableReading {
    /** Two rows of this many ids are no two edges with their attributes. */
    private static final int WIDE = 6;

    @Override
    public Format format() {
        return Format.EDGE_INDEX;
    }

    @Override
    public Evidence evidence(Survey table) {
        List<Row> edges = transposed(table);
        if (edges.size() < 3 || table.options().radius() != null) {
            return Evidence.NONE;
        }
        EndColumns ends = new EndColumns(edges, 0, 1);
        if (!ends.isPlausible()) {
            return Evidence.NONE;
        }
        boolean network = ends.repeats() == 0 && ends.parts() == 1;
        boolean pair = edges.get(0).width() == 2;
        if (isLabelled(table.rows()) || network && pair && edges.size() >= WIDE) {
            return isLabelled(table.rows()) ? Evidence.NAMED : Evidence.PROVEN;
        }
        // Three rows of three are mostly three weighted edges, and two mostly two.
        boolean possible = network
                && (edges.size() > 3
                        || pair && (ends.ids() == 3 || table.ends(0, 1).loops() > 0));
        return Evidence.of(
                possible ? Strength.POSSIBLE : Strength.REMOTE, "a row of sources above a row of targets", format());
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        List<Row> edges = transposed(table);
        if (edges.isEmpty()) {
            throw table.file().error("expected rows of one length: the sources, the targets, and perhaps the weights");
        }
        graph.edges().orient(Orientation.UNSTATED);
        for (Row edge : edges) {
            Attributes weight = new Attributes().put(Role.WEIGHT, edge.field(2));
            graph.edge(Ids.plain(edge.field(0)), Ids.plain(edge.field(1)), false, weight, edge.line());
        }
    }

    /** The columns as rows; empty unless the table has two or three rows of one length. */
    private static List<Row> transposed(Survey table) {
        List<Row> rows = isLabelled(table.rows()) ? table.rows() : table.data();
        if (rows.size() < 2
                || rows.size() > 3
                || rows.stream().anyMatch(row -> row.width() != rows.get(0).width())) {
            return List.of();
        }
        return IntStream.range(isLabelled(rows) ? 1 : 0, rows.get(0).width())
                .mapToObj(column -> new Row(
                        rows.get(0).line(),
                        rows.stream().map(row -> row.field(column)).toList(),
                        false))
                .toList();
    }

    private static boolean isLabelled(List<Row> rows) {
        return rows.size() > 1
                && Role.of(rows.get(0).field(0)) == Role.SOURCE
                && Role.of(rows.get(1).field(0)) == Role.TARGET
                && Role.of(rows.get(0).field(1)) != Role.TARGET;
    }
}
