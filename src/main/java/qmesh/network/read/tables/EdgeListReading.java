package qmesh.network.read.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.TextValues;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Header;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;

/** A row an edge. Almost any table can be read so, which is why the signs against it are looked for first. */
public final class EdgeListReading implements TableReading {
    /** Columns of whole numbers beyond which a short table is no edge list. */
    private static final int WIDE = 6;

    private static final int KEYWORDS = 3;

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
        String sign = Stream.of(
                        ends.oddId()
                                .map(id -> TextValues.quote(id) + " is an unlikely id")
                                .orElse(""),
                        keywords(table, ends),
                        twoKindsOfId(data, ends),
                        nodesAboveEdges(table),
                        raggedRows(table, data),
                        oddShape(table, ends))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse("");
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

    /** Other columns that may be the ends: after a time, a number or a keyword, or around a relation. */
    private static @Nullable EndColumns rival(Survey table, EndColumns ends) {
        int first = ends.sources().column();
        if (table.columns().hasEnds()
                || Stream.of(Role.WEIGHT, Role.DELIVERY, Role.DELAY)
                        .anyMatch(role -> table.columns().of(role, -1) == first + 2)) {
            return null;
        }
        EndColumns next = table.ends(first + 1, first + 2);
        if (table.columns().mayNameRows(first) && ends.sources().isUnique() && next.isSound()) {
            return next;
        }
        List<EndColumns> others = new ArrayList<>(List.of(next));
        if (!ends.sharesIds()
                && ends.targets().all(Header::isWord)
                && (ends.repeats() > 0 || ends.targets().distinct() == 1)) {
            others.add(table.ends(first, first + 2));
        }
        if (!ends.sharesIds() && (ends.parts() > 1 || !ends.isSimple())) {
            others.add(table.ends(first + 2, first + 3));
        }
        return others.stream().filter(other -> other.rivals(ends)).findFirst().orElse(null);
    }

    /** A few words that start all the rows say what kind of row each is. */
    private static String keywords(Survey table, EndColumns ends) {
        int third = ends.targets().column() + 1;
        boolean keywords = ends.repeats() > 0
                && !ends.sharesIds()
                && ends.sources().all(Header::isWord)
                && ends.sources().distinct() <= KEYWORDS
                && ends.targets().isNumeric()
                && table.ends(third - 1, third).sharesIds();
        return keywords ? TextValues.quote(table.data().get(0).field(0)) + " starts many rows, as a keyword would" : "";
    }

    /** Rows such as "node 1 20 30" must not be read with those such as "link 1 2". */
    private static String mixedKeywords(EndColumns ends) {
        long words = ends.sources().all(Header::isWord) ? ends.sources().distinct() : 0;
        return words > 1 && words <= KEYWORDS ? " (if the first tells kinds of row apart, keep only the edges)" : "";
    }

    /** Words beside numbers, or above them, that never meet in a network. */
    private static String twoKindsOfId(List<Row> data, EndColumns ends) {
        int source = ends.sources().column();
        int target = ends.targets().column();
        if (ends.sources().all(id -> id.matches("\\(\\d+, ?\\d+\\)"))
                && ends.targets().isNumeric()) {
            return "it looks like a printed sparse matrix (if so, save it as .npz, .mat or .mtx)";
        }
        if (data.size() < 3 || ends.parts() == 1) {
            return "";
        }
        Row first = data.get(0);
        List<Row> rest = data.subList(1, data.size());
        if (Stream.of(source, target)
                .allMatch(end -> Header.isWord(first.field(end)) && new ColumnValues(rest, end).isNumeric())) {
            return "line " + first.line()
                    + " has words where the others have numbers (if it is no edge, put a # before it)";
        }
        boolean labels = ends.sources().isNumeric()
                && ends.sources().isUnique()
                && ends.targets().all(Header::isWord);
        return labels ? "it seems to give each id a name or a class" : "";
    }

    /** A section that lists each node once, with values, above one whose ends are all among those nodes. */
    private static String nodesAboveEdges(Survey table) {
        List<Row> data = table.data();
        Set<String> nodes = new HashSet<>();
        int split = 0;
        while (split < data.size() && nodes.add(data.get(split).field(0))) {
            split++;
        }
        List<Row> below = data.subList(split, data.size());
        long strangers = data.stream()
                .limit(split)
                .filter(row -> !nodes.contains(row.field(1)))
                .count();
        // In a shuffled list, the first rows may all lead to one sensor that sends nothing.
        boolean oneSink = new ColumnValues(data.subList(0, split), 1).distinct() == 1
                && table.ends(0, 1).isSound();
        boolean sections = split > 2
                && !oneSink
                && 2 * below.size() >= split
                && 3 * strangers > 2L * split
                && below.stream().allMatch(row -> nodes.contains(row.field(0)) && nodes.contains(row.field(1)))
                && (data.get(0).width() > 2
                        || below.get(0).afterGap()
                        || table.values(0).isNumeric()
                                && Header.isWord(data.get(0).field(1)));
        return sections
                ? "it seems to list nodes, and edges from line " + below.get(0).line() + " on (if so, delete the nodes)"
                : "";
    }

    private static String raggedRows(Survey table, List<Row> data) {
        long widths = data.stream().mapToInt(Row::width).distinct().count();
        if ((widths > 2 || widths == 2 && data.stream().anyMatch(row -> row.width() >= WIDE)) && isAllWhole(data)) {
            return "its rows differ in length";
        }
        return data.stream()
                .filter(row -> widths > 1 && table.separator() == Separator.SPACE && row.width() > 2)
                .filter(row -> Header.isWord(row.field(0))
                        && Header.isWord(row.field(2))
                        && !row.field(1).contains("-"))
                .findFirst()
                .map(row -> "line " + row.line() + " has " + row.width()
                        + " words, unlike others (quote names that have spaces)")
                .orElse("");
    }

    private static String oddShape(Survey table, EndColumns ends) {
        List<Row> data = table.data();
        int width = data.get(0).width();
        boolean network = (ends.isSimple() || ends.sharesIds() && ends.ids() > 2 && !isAllWhole(data))
                && (ends.parts() == 1 || !table.isWhole());
        if (width > 3 && Math.abs(width - data.size()) <= 1 && !network && isMostlyNumbers(data)
                || width == 3 && data.size() == 3 && !ends.isSimple() && isAllWhole(data)) {
            return "it is about as wide as it is long";
        }
        if (width >= WIDE && width > data.size() && isAllWhole(data)
                || width > 3 && data.size() == 1 && !data.get(0).hasNumbers()) {
            return "it is wider than it is long";
        }
        if (width > 3 && data.size() > 3 && ends.ids() <= 2 && ends.loops() > 0) {
            return "its first two columns hold only " + TextValues.count(ends.ids(), "value");
        }
        if (width == 2
                && data.size() > 3
                && ends.loops() > 1
                && ends.repeats() == 0
                && ends.sources().distinct() * ends.targets().distinct() == data.size()) {
            return "it pairs each value with every other, as the points of a grid do";
        }
        // A program that writes a graph in many parts puts the smaller end first; coordinates have no such order.
        boolean unordered =
                ends.parts() > 3 && !ends.sources().isAtMost(ends.targets().column());
        boolean scattered = table.isWhole()
                && data.size() > 3
                && (unordered ? 6 : 2) * ends.parts() > data.size()
                && ends.sources().isSparse()
                && ends.targets().isSparse();
        return scattered ? "its rows have next to no ids in common" : "";
    }

    private static boolean isMostlyNumbers(List<Row> data) {
        return data.stream()
                        .flatMap(row -> row.fields().stream().skip(2))
                        .mapToInt(field -> TextValues.isNumber(field) ? 1 : -1)
                        .sum()
                > 0;
    }

    private static boolean isAllWhole(List<Row> data) {
        return data.stream().flatMap(row -> row.fields().stream()).allMatch(TextValues::isWhole);
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        new EdgeRows(table).read(graph);
    }
}
