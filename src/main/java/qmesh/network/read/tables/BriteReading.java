package qmesh.network.read.tables;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/** The output of the BRITE generator: a line "Topology:", then the sections "Nodes:" and "Edges:" with their counts. */
public final class BriteReading implements TableReading {
    private static final Pattern SECTION = Pattern.compile("(Nodes|Edges): ?\\( ?(\\d++) ?\\):?");
    private static final int DELAY = 4;
    private static final int DIRECTION = 9;

    @Override
    public Format format() {
        return Format.BRITE;
    }

    @Override
    public Evidence evidence(Survey table) {
        return table.rows().stream().limit(10).anyMatch(row -> section(row).matches()) ? Evidence.NAMED : Evidence.NONE;
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        Map<String, Double> counts = new HashMap<>();
        ListedNodes listed = new ListedNodes(table, graph);
        table.forEachFrom(0, row -> {
            Matcher section = section(row);
            if (section.matches()) {
                counts.put(section.group(1), TextValues.number(section.group(2)));
            } else if (counts.containsKey("Edges")) {
                listed.edge(
                        row, 1, row.field(DIRECTION).equals("D"), new Attributes().put(Role.DELAY, row.field(DELAY)));
            } else if (counts.containsKey("Nodes")) {
                listed.node(row);
            }
        });
        if (counts.size() < 2) {
            throw table.file().error("a BRITE file needs the sections Nodes and Edges");
        }
        listed.checkCounts(counts.getOrDefault("Nodes", 0.0), counts.getOrDefault("Edges", 0.0));
    }

    private static Matcher section(Row row) {
        return SECTION.matcher(row.width() > 4 ? "" : String.join(" ", row.fields()));
    }
}
