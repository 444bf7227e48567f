package qmesh.network.read.tables;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.TextValues;
import qmesh.network.EdgeList;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.build.Role;
import qmesh.network.read.build.Sensors;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.Totals;

/** The rows of an edge list: two ids, then perhaps values, a Python dictionary or name=value pairs. */
final class EdgeRows {
    private static final Set<String> ARROWS = Set.of("-", "--", "->", "<->", "-->", "\u2192", "\u2013");
    private static final Pattern PAIR = Pattern.compile(
            "(?:^|[{,])\\s*+u?['\"]?([^'\",:={]++)['\"]?\\s*+[:=]\\s*+(?:np\\.\\w++\\()?['\"]?([^'\",)}]*+)");
    /** SNAP and KONECT state the direction with these words in a comment. */
    private static final Pattern DIRECTED = Pattern.compile("(?i)directed graph|asym ");

    private static final Pattern UNDIRECTED = Pattern.compile("(?i)undirected graph|sym |bip ");
    private static final List<Role> VALUES = List.of(Role.DELIVERY, Role.LOSS, Role.DELAY, Role.WEIGHT);

    private final Survey table;
    private final ColumnRoles columns;
    private final List<String> names;
    private final boolean arrows;
    private final int source;
    private final int target;
    private final boolean numbered;

    EdgeRows(Survey table) {
        this.table = table;
        columns = table.columns();
        names = table.header().names();
        arrows = !table.data().isEmpty() && table.values(1).all(ARROWS::contains);
        int first = table.header().firstColumn();
        boolean named = columns.hasEnds() || columns.isGiven(Role.SOURCE, Role.TARGET);
        source = named ? columns.of(Role.SOURCE, columns.firstFree(first)) : first;
        target = arrows && !columns.isGiven(Role.TARGET)
                ? source + 2
                : named ? columns.of(Role.TARGET, columns.firstFree(source + 1)) : source + 1;
        numbered = Stream.of(source, target)
                .noneMatch(end -> table.values(end).any(id -> TextValues.isNumber(id) && !TextValues.isWhole(id)));
    }

    int source() {
        return source;
    }

    int target() {
        return target;
    }

    EndColumns ends() {
        return table.ends(source, target);
    }

    CountsLine counts() {
        return new CountsLine(table);
    }

    boolean hasArrows() {
        return arrows;
    }

    /** Whether networkx's dictionaries, or a comment, mark the table as an edge list. */
    boolean isMarked() {
        return table.values(target + 1).all(field -> field.startsWith("{")) || says(DIRECTED) || says(UNDIRECTED);
    }

    /** Whether the header gives one of the two columns another meaning. */
    boolean takesValueForEnd() {
        return table.header().firstRow() > 0
                && (columns.of(Role.TIME, -1) == source
                        || VALUES.stream()
                                .anyMatch(value -> List.of(source, target).contains(columns.of(value, -1))));
    }

    void read(GraphBuilder graph) {
        table.noteSkippedRows(graph);
        table.use(Role.SOURCE, source);
        table.use(Role.TARGET, target);
        VALUES.stream().filter(columns::isGiven).forEach(value -> table.use(value, columns.of(value, -1)));
        Orientation orientation = says(UNDIRECTED) || arrows ? Orientation.MARKED : Orientation.UNSTATED;
        graph.edges().orient(says(DIRECTED) ? Orientation.DIRECTED : orientation);
        boolean counted = counts().holds();
        if (counted) {
            graph.note("line " + table.data().get(0).line() + " was taken for the numbers of nodes and edges");
        }
        table.forEachAfter(counted ? 1 : 0, row -> {
            if (isTotals(row, graph.sensors())) {
                graph.note(Totals.note(row));
            } else {
                readEdge(row, graph);
            }
        });
        noteGuesses(graph);
    }

    private boolean says(Pattern words) {
        return table.comments().stream()
                .anyMatch(comment -> words.matcher(comment).lookingAt());
    }

    private boolean isTotals(Row row, Sensors sensors) {
        return Totals.isLabel(row.field(0))
                && sensors.find(row.field(0)) < 0
                && (TextValues.isMissing(row.field(target))
                        || row.field(target).equals(row.field(0)) && target > 0
                        || row.width() < table.data().get(0).width() && TextValues.isNumber(row.field(target)));
    }

    private void readEdge(Row row, GraphBuilder graph) {
        if (row.width() == 1 && source == 0) {
            boolean lists = !table.values(1).all(String::isEmpty);
            throw table.file()
                    .error(
                            row.line(),
                            "an edge needs two ids, but there is only " + TextValues.quote(row.field(0))
                                    + (lists
                                            ? "; for a sensor's neighbours in each row set network.format = neighbours"
                                            : ""));
        }
        Attributes attributes = new Attributes();
        for (int column = 0; column < row.width(); column++) {
            if (column != source && column != target) {
                readValue(row, column, attributes);
            }
        }
        for (Role value : VALUES) {
            if (columns.isGiven(value)) {
                int column = columns.of(value, -1);
                attributes.put(value, column < names.size() ? names.get(column) : "", row.field(column));
            }
        }
        boolean directed = arrows && row.field(1).matches("-+>|\u2192");
        graph.edge(id(row, source), id(row, target), directed, attributes, row.line());
    }

    private void readValue(Row row, int column, Attributes attributes) {
        String field = row.field(column);
        boolean named = column < names.size() && !TextValues.isNumber(names.get(column));
        if (field.startsWith("{") || !named && field.contains("=")) {
            for (Matcher pair = PAIR.matcher(field); pair.find(); ) {
                attributes.put(pair.group(1), pair.group(2));
            }
            return;
        }
        if (columns.isGiven(Role.DELIVERY, Role.LOSS) && !(named && Role.of(names.get(column)) == Role.DELAY)) {
            return;
        }
        // A column of an unknown name holds deliveries only if network.min-delivery says that the file has some.
        if (column == Math.max(source, target) + 1
                && !columns.isTaken(column)
                && !columns.has(Role.WEIGHT)
                && (!named || table.options().minDelivery() != null)) {
            attributes.put(Role.WEIGHT, field);
        } else if (named) {
            attributes.put(names.get(column), field);
        }
    }

    private String id(Row row, int column) {
        return numbered ? Ids.plain(row.field(column)) : row.field(column);
    }

    /** Adds notes on the guesses that were made where no header explained the table. */
    private void noteGuesses(GraphBuilder graph) {
        List<Row> data = table.data();
        if (columns.has(Role.TIME)
                && ends().repeats() > 0
                && table.options().isAuto()
                && !columns.isGiven(Role.SOURCE)) {
            graph.note("the times were not used; for links that come and go, set network.format = contacts");
        }
        if (!names.isEmpty() || !table.options().columns().isEmpty()) {
            return;
        }
        if (table.options().isAuto()
                && !Format.EDGES.isExtensionOf(table.file())
                && PositionsReading.hasIdsAndPlaces(table)
                && !PositionsReading.hasProbabilities(table)) {
            graph.note("read as weighted edges; if the rows are positions (id, x, y), set network.radius");
        }
        // The first edge's ends are the sensors 0 and 1.
        EdgeList ends = graph.edges().ends();
        if (table.separator() == Separator.COMMA
                && data.get(0).fields().equals(List.of("0", "1"))
                && ends.size() >= graph.sensors().count()
                && IntStream.range(1, ends.size()).allMatch(edge -> ends.source(edge) > 0 && ends.target(edge) > 0)) {
            graph.note("line " + data.get(0).line()
                    + " was read as the only edge of sensor 0; if it is pandas' header, delete it");
        }
        if (data.size() > 2
                && TextValues.isWord(data.get(0).field(0))
                && IntStream.range(1, ends.size()).allMatch(edge -> ends.source(edge) > 1 && ends.target(edge) > 1)) {
            graph.note(
                    "line " + data.get(0).line()
                            + " was read as an edge, though no other row has its names; if it is a header, call the columns source and target");
        }
    }
}
