package qmesh.network.read.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Ids;
import qmesh.network.read.survey.Survey;

/** An edge list's first row, tried as its numbers of nodes and edges. */
final class CountsLine {
    private final Set<String> ids = new HashSet<>();
    private long rows;
    private boolean listedAgain;
    private boolean holds;
    private boolean doubtful;

    CountsLine(Survey table) {
        List<Row> data = table.data();
        if (table.columns().hasEnds() || data.size() < 2 || data.get(0).width() != 2) {
            return;
        }
        Row first = data.get(0);
        double nodes = TextValues.number(first.field(0));
        double edges = TextValues.number(first.field(1));
        if (!(nodes >= 2 && 2 * edges >= data.size() - 1)) {
            return;
        }
        boolean near = table.scan(table.header().firstRow() + 1, row -> {
            ids.add(Ids.plain(row.field(0)));
            ids.add(Ids.plain(row.field(1)));
            listedAgain |= row.fields().containsAll(first.fields());
            return ++rows <= 2 * edges && ids.size() <= 2 * nodes;
        });
        if (!near) {
            return;
        }
        boolean nodesIsId = ids.contains(Ids.plain(first.field(0)));
        boolean edgesIsId = ids.contains(Ids.plain(first.field(1)));
        boolean exact = rows == edges && ids.size() == nodes;
        boolean narrower = data.stream().skip(1).allMatch(row -> row.width() > 2);
        holds = exact && (nodes == edges || !nodesIsId || !edgesIsId || narrower);
        // A list sorted from its largest id down starts with numbers near its counts.
        boolean descending = IntStream.range(1, data.size())
                        .allMatch(i -> TextValues.number(data.get(i).field(0))
                                <= TextValues.number(data.get(i - 1).field(0)))
                && TextValues.number(data.get(1).field(0)) >= nodes - 1;
        boolean someCountFits = exact
                || ids.size() == nodes && !edgesIsId && edges > nodes + (nodesIsId && rows < nodes ? 1 : 0)
                || rows == edges && ids.size() < nodes && !(nodesIsId && edgesIsId);
        doubtful = !holds
                && rows > 2
                && (narrower && rows <= 2 * edges && !edgesIsId || someCountFits && !descending && !listedAgain);
    }

    /** Both counts are right, and the row makes no sense as an edge. */
    boolean holds() {
        return holds;
    }

    /** The row makes as much sense as counts, right or wrong, as it does as an edge. */
    boolean isDoubtful() {
        return doubtful;
    }

    String found() {
        return "and " + TextValues.count(rows, "edge") + " on " + TextValues.count(ids.size(), "node") + " follow";
    }
}
