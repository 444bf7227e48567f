package qmesh.network.read.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.TextValues;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Survey;

/**
 * The signs that a table is no edge list. In the examples a slash stands for the end of a line.
 *
 * @param edges the rows of data, without a line of counts
 */
record EdgeListSigns(Survey table, List<Row> edges, EndColumns ends) {
    /** So many words at most can be keywords that tell kinds of row apart. */
    static final int KEYWORDS = 3;

    /** A short table with this many columns of whole numbers is no edge list. */
    private static final int WIDE = 6;

    /** The first sign that shows, in words; empty if none does. */
    String first() {
        Row top = table.data().get(0);
        return Stream.of(
                        ends.oddId()
                                .map(id -> TextValues.quote(id) + " is an unlikely id")
                                .orElse(""),
                        when(
                                startsWithKeywords(),
                                TextValues.quote(top.field(0)) + " starts many rows, as a keyword would"),
                        when(
                                isPrintedSparseMatrix(),
                                "it looks like a printed sparse matrix (if so, save it as .npz, .mat or .mtx)"),
                        wordsAboveNumbers(),
                        when(givesIdsNames(), "it seems to give each id a name or a class"),
                        nodesAboveEdges(),
                        when(hasRaggedIds(), "its rows differ in length"),
                        unquotedName(),
                        when(isNearlySquare(), "it is about as wide as it is long"),
                        when(isWiderThanLong(), "it is wider than it is long"),
                        when(
                                hasFlagsForEnds(),
                                "its first two columns hold only " + TextValues.count(ends.ids(), "value")),
                        when(isGrid(), "it pairs each value with every other, as the points of a grid do"),
                        when(isScattered(), "its rows have next to no ids in common"))
                .filter(sign -> !sign.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String when(boolean shows, String sign) {
        return shows ? sign : "";
    }

    /** link 1 2 / link 2 3 / link 1 3 */
    private boolean startsWithKeywords() {
        int second = ends.targets().column();
        return ends.repeats() > 0
                && !ends.sharesIds()
                && ends.sources().all(TextValues::isWord)
                && ends.sources().distinct() <= KEYWORDS
                && ends.targets().isNumeric()
                && table.ends(second, second + 1).sharesIds();
    }

    /** (0, 1) 1.0 / (1, 2) 1.0 */
    private boolean isPrintedSparseMatrix() {
        return ends.sources().all(id -> id.matches("\\(\\d+, ?\\d+\\)"))
                && ends.targets().isNumeric();
    }

    /** left right 0.5 / 1 2 / 2 3, where the first row is a part of the graph on its own. */
    private String wordsAboveNumbers() {
        boolean shows = fallsApart()
                && Stream.of(ends.sources().column(), ends.targets().column())
                        .allMatch(end -> TextValues.isWord(edges.get(0).field(end))
                                && new ColumnValues(edges.subList(1, edges.size()), end).isNumeric());
        return when(
                shows,
                "line " + edges.get(0).line()
                        + " has words where the others have numbers (if it is no edge, put a # before it)");
    }

    /** 1 attic / 2 cellar / 3 attic */
    private boolean givesIdsNames() {
        return fallsApart()
                && ends.sources().isNumeric()
                && ends.sources().isUnique()
                && ends.targets().all(TextValues::isWord);
    }

    private boolean fallsApart() {
        return edges.size() >= 3 && ends.parts() != 1;
    }

    /** 1 20 30 / 2 25 70 / 3 90 10 / 1 2 / 2 3: each node once with its values, and then edges among those nodes. */
    private String nodesAboveEdges() {
        List<Row> data = table.data();
        Set<String> nodes = new HashSet<>();
        int split = 0;
        while (split < data.size() && nodes.add(data.get(split).field(0))) {
            split++;
        }
        List<Row> above = data.subList(0, split);
        List<Row> below = data.subList(split, data.size());
        if (split <= 2 || 2 * below.size() < split) {
            return "";
        }
        boolean valuesAbove =
                3 * above.stream().filter(row -> !nodes.contains(row.field(1))).count() > 2L * split;
        boolean edgesBelow =
                below.stream().allMatch(row -> nodes.contains(row.field(0)) && nodes.contains(row.field(1)));
        // In a shuffled list, the first rows may all lead to one sensor that sends nothing.
        boolean oneSink =
                new ColumnValues(above, 1).distinct() == 1 && table.ends(0, 1).isSound();
        boolean setApart = data.get(0).width() > 2
                || below.get(0).afterGap()
                || table.values(0).isNumeric() && TextValues.isWord(data.get(0).field(1));
        return when(
                valuesAbove && edgesBelow && !oneSink && setApart,
                "it seems to list nodes, and edges from line " + below.get(0).line() + " on (if so, delete the nodes)");
    }

    /** 1 2 3 4 / 2 1 / 3 1 4 */
    private boolean hasRaggedIds() {
        boolean someWide = edges.stream().anyMatch(row -> row.width() >= WIDE);
        return (widths() > 2 || widths() == 2 && someWide) && isAllWhole(edges);
    }

    /** Boston Albany / New York Boston */
    private String unquotedName() {
        boolean raggedWords = widths() > 1 && table.separator() == Separator.SPACE;
        return edges.stream()
                .filter(row -> raggedWords && row.width() > 2 && !row.field(1).contains("-"))
                .filter(row -> TextValues.isWord(row.field(0)) && TextValues.isWord(row.field(2)))
                .findFirst()
                .map(row -> "line " + row.line() + " has " + row.width()
                        + " words, unlike others (quote names that have spaces)")
                .orElse("");
    }

    /** 0 2 5 / 0 0 3 / 7 1 0: a matrix, whose first two columns make no clean graph. */
    private boolean isNearlySquare() {
        List<Row> data = table.data();
        boolean clean = ends.isSimple() || ends.sharesIds() && ends.ids() > 2 && !isAllWhole(data);
        boolean network = clean && (ends.parts() == 1 || !table.isWhole());
        return width() > 3 && Math.abs(width() - data.size()) <= 1 && !network && isMostlyNumbers(data)
                || width() == 3 && data.size() == 3 && !ends.isSimple() && isAllWhole(data);
    }

    /** 1 2 3 4 5 6 / 2 3 4 5 6 9, or one row of names. */
    private boolean isWiderThanLong() {
        List<Row> data = table.data();
        return width() >= WIDE && width() > data.size() && isAllWhole(data)
                || width() > 3 && data.size() == 1 && !data.get(0).hasNumbers();
    }

    /** 0 0 1 5 / 0 1 0 2 / 1 1 0 7 / 1 0 0 3 */
    private boolean hasFlagsForEnds() {
        return width() > 3 && table.data().size() > 3 && ends.ids() <= 2 && ends.loops() > 0;
    }

    /** 0 0 / 0 1 / 1 0 / 1 1 */
    private boolean isGrid() {
        int rows = table.data().size();
        return width() == 2
                && rows > 3
                && ends.loops() > 1
                && ends.repeats() == 0
                && ends.sources().distinct() * ends.targets().distinct() == rows;
    }

    /** 12 87 / 45 3 / 71 29 / 8 64: coordinates. A graph in many parts would have the smaller end first. */
    private boolean isScattered() {
        int rows = table.data().size();
        boolean unordered =
                ends.parts() > 3 && !ends.sources().isAtMost(ends.targets().column());
        return table.isWhole()
                && rows > 3
                && (unordered ? 6 : 2) * ends.parts() > rows
                && ends.sources().isSparse()
                && ends.targets().isSparse();
    }

    private int width() {
        return table.data().get(0).width();
    }

    private long widths() {
        return edges.stream().mapToInt(Row::width).distinct().count();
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
}
