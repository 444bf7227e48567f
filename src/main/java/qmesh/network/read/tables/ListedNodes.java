package qmesh.network.read.tables;

import java.util.List;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.Axes;
import qmesh.network.read.survey.Survey;

/** The rows of a file that lists its nodes as {@code id x y}, then the edges between them, and counts both. */
record ListedNodes(Survey table, GraphBuilder graph) {
    void node(Row row) {
        new Axes(1, 2, -1).check(table, row);
        if (graph.sensors().find(row.field(0)) >= 0) {
            throw table.file().error(row.line(), "node " + TextValues.quote(row.field(0)) + " is listed twice");
        }
        graph.sensors()
                .describe(
                        graph.node(row.field(0), row.line()),
                        new Attributes().put(Role.X, row.field(1)).put(Role.Y, row.field(2)));
    }

    void edge(Row row, int firstEnd, boolean directed, Attributes attributes) {
        for (String end : List.of(row.field(firstEnd), row.field(firstEnd + 1))) {
            if (graph.sensors().find(end) < 0) {
                throw table.file()
                        .error(row.line(), "the edge's end " + TextValues.quote(end) + " is not among the nodes");
            }
        }
        graph.edge(row.field(firstEnd), row.field(firstEnd + 1), directed, attributes, row.line());
    }

    void checkCounts(double nodes, double edges) {
        if (graph.sensors().count() != nodes || graph.edges().count() != edges) {
            throw table.file()
                    .error("the file promises " + TextValues.count((long) nodes, "node") + " and "
                            + TextValues.count((long) edges, "edge") + ", but has "
                            + graph.sensors().count() + " and "
                            + graph.edges().count());
        }
    }
}
