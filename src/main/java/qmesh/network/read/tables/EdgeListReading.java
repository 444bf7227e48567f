package qmesh.network.read.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/** Each row is an edge. Almost any table can be read so, which is why the signs against it are looked for first. */
public final class EdgeListReading implements TableReading {
    @Override
    public Format format() {
        return Format.EDGES;
    }

    @Override
    public Evidence evidence(Survey table) {
        EdgeRows rows = new EdgeRows(table);
        if (table.columns().namesEnds() || table.columns().isGiven(Role.SOURCE, Role.TARGET)) {
            return Evidence.NAMED;
        }
        if (rows.hasArrows()) {
            return Evidence.PROVEN;
        }
        if (table.options().radius() != null) {
            return Evidence.NONE;
        }
        if (rows.takesValueForEnd()) {
            return new Evidence(
                    Strength.REMOTE,
                    "call them source and target, or give those roles in network.columns",
                    "the header should name the two ends of an edge");
        }
        if (format().isExtensionOf(table.file())
                || rows.isMarked()
                || table.data().isEmpty()) {
            return Evidence.PROVEN;
        }
        EndColumns ends = rows.ends();
        EndColumns rival = rival(table, ends);
        Evidence edges = Evidence.of(Strength.LIKELY, "edges between " + named(ends), format());
        if (rival != null) {
            return edges.after(adviceFor(rival))
                    .doubted(named(rival) + " look more like the ends of edges than the first two do"
                            + mixedKeywords(ends));
        }
        EndColumns later = table.ends(rows.target(), rows.target() + 1);
        if (later.isPlausible()) {
            edges = edges.before(adviceFor(later));
        }
        CountsLine counts = rows.counts();
        if (counts.isDoubtful()) {
            return edges.after("if it gives the counts, put a # before it")
                    .doubted("line " + table.data().get(0).line() + " may give the numbers of nodes and edges, "
                            + counts.found());
        }
        List<Row> data =
                table.data().subList(counts.holds() ? 1 : 0, table.data().size());
        String sign = new EdgeListSigns(table, data, ends).first();
        return sign.isEmpty() ? edges : edges.doubted("the table may not be an edge list: " + sign);
    }

    private static String named(EndColumns ends) {
        return "columns " + (ends.sources().column() + 1) + " and "
                + (ends.targets().column() + 1);
    }

    private static String adviceFor(EndColumns ends) {
        return "for edges between " + named(ends) + " set "
                + ColumnRoles.setting(ends.sources().column(), ends.targets().column());
    }

    /** Other columns that may be the ends, or null. In the examples a slash stands for the end of a line. */
    private static @Nullable EndColumns rival(Survey table, EndColumns ends) {
        int first = ends.sources().column();
        // von nach weight / 1 2 3
        boolean thirdIsValue = Stream.of(Role.WEIGHT, Role.DELIVERY, Role.DELAY)
                .anyMatch(role -> table.columns().of(role, -1) == first + 2);
        if (table.columns().hasEnds() || thirdIsValue) {
            return null;
        }
        EndColumns next = table.ends(first + 1, first + 2);
        // id von nach / 7 1 2 / 8 2 3
        boolean firstNamesRows =
                table.columns().mayNameRows(first) && ends.sources().isUnique();
        if (firstNamesRows && next.isSound()) {
            return next;
        }
        List<EndColumns> others = new ArrayList<>(List.of(next));
        // 1 feeds 2 / 2 feeds 3
        boolean secondIsRelation = !ends.sharesIds()
                && ends.targets().all(TextValues::isWord)
                && (ends.repeats() > 0 || ends.targets().distinct() == 1);
        if (secondIsRelation) {
            others.add(table.ends(first, first + 2));
        }
        // 100 120 1 2 / 140 160 2 3
        boolean firstTwoAreNoNetwork = !ends.sharesIds() && (ends.parts() > 1 || !ends.isSimple());
        if (firstTwoAreNoNetwork) {
            others.add(table.ends(first + 2, first + 3));
        }
        return others.stream().filter(other -> other.rivals(ends)).findFirst().orElse(null);
    }

    /** Rows such as "node 1 20 30" must not be read with those such as "link 1 2". */
    private static String mixedKeywords(EndColumns ends) {
        long words = ends.sources().all(TextValues::isWord) ? ends.sources().distinct() : 0;
        return words > 1 && words <= EdgeListSigns.KEYWORDS
                ? " (if the first tells kinds of row apart, keep only the edges)"
                : "";
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        new EdgeRows(table).read(graph);
    }
}
