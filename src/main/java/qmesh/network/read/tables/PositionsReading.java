package qmesh.network.read.tables;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.input.Row;
import qmesh.input.TextValues;
import qmesh.network.Components;
import qmesh.network.EdgeList;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Role;
import qmesh.network.read.build.Sensors;
import qmesh.network.read.survey.Axes;
import qmesh.network.read.survey.ColumnRoles;
import qmesh.network.read.survey.ColumnValues;
import qmesh.network.read.survey.EndColumns;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.survey.Totals;

/** Each row is a sensor: id, x, y. Rows without ids are numbered from 0. */
public final class PositionsReading implements TableReading {
    private static final String XYZ = "network.columns = {x = 1, y = 2, z = 3}";

    @Override
    public Format format() {
        return Format.POSITIONS;
    }

    @Override
    public Evidence evidence(Survey table) {
        ColumnRoles columns = table.columns();
        if (columns.isGiven(Role.X, Role.LONGITUDE)) {
            return Evidence.NAMED;
        }
        if (columns.namesEnds() || table.data().isEmpty()) {
            return Evidence.NONE;
        }
        if (columns.namesPlace()) {
            return Evidence.PROVEN;
        }
        if (table.options().radius() != null) {
            return withRadius(table);
        }
        boolean pairs =
                table.values(0).all(TextValues::isNumber) && table.values(1).all(TextValues::isNumber);
        if (!pairs && !hasIdsAndPlaces(table)) {
            return Evidence.NONE;
        }
        boolean possible = hasIdsAndPlaces(table) && makesNoNetwork(table);
        boolean remote = hasIdsAndPlaces(table) || table.data().stream().allMatch(row -> row.width() <= 3);
        return possible || remote
                ? Evidence.of(possible ? Strength.POSSIBLE : Strength.REMOTE, "positions", "network.radius")
                : Evidence.NONE;
    }

    /** The radius says that the rows are places, but not whether the first of three numbers is an id or an x. */
    private static Evidence withRadius(Survey table) {
        ColumnValues first = table.values(0);
        Evidence positions = Evidence.of(Strength.LIKELY, "positions (id, x, y)", Format.POSITIONS);
        if (!isThreeNumbers(table)
                || !first.all(EndColumns::isId)
                || table.columns().has(Role.ID)) {
            return positions;
        }
        double reach = Math.max(
                table.values(1).range().getMax(), table.values(2).range().getMax());
        boolean likeCoordinates = first.any(field -> !Ids.plain(field).equals(field))
                || first.range().getMin() == 0
                || !first.grows() && first.range().getMax() < 2 * reach;
        if (first.isUnique() && !(first.isSparse() && likeCoordinates)) {
            return positions;
        }
        return first.isUnique()
                ? positions.after("for x, y, z set " + XYZ).doubted("the first column may hold ids or coordinates")
                : Evidence.of(Strength.REMOTE, "x, y, z", XYZ)
                        .after("if the rows are edges, leave out network.radius")
                        .doubted("an id in the first column would have a second position");
    }

    /** Whether each row has a new id and two numbers after it, and no header says that these are edges. */
    static boolean hasIdsAndPlaces(Survey table) {
        ColumnRoles columns = table.columns();
        return table.options().minDelivery() == null
                && table.header().firstColumn() == 0
                && !columns.hasEnds()
                && !columns.has(Role.DELIVERY)
                && !columns.has(Role.WEIGHT)
                && table.values(1).all(TextValues::isNumber)
                && table.values(2).all(TextValues::isNumber)
                && table.values(0).isUnique();
    }

    static boolean hasProbabilities(Survey table) {
        return table.values(2).all(field -> TextValues.number(field) > 0 && TextValues.number(field) <= 1);
    }

    /** Whole-numbered positions read as edges give self-loops or fall apart; a weighted ring or tree does neither. */
    private static boolean makesNoNetwork(Survey table) {
        if (!table.values(0).all(TextValues::isNumber)
                || table.ends(0, 1).loops() > 0
                || table.data().size() > 2
                        && table.values(0).isInSteps()
                        && !table.ends(0, 1).sharesIds()) {
            return true;
        }
        if (hasProbabilities(table)) {
            return false;
        }
        GraphBuilder trial = new GraphBuilder(table.file(), table.options());
        Sensors ids = trial.sensors();
        EdgeList edges = trial.edges().ends();
        return table.scan(table.header().firstRow(), row -> {
                    int source = ids.add(Ids.plain(row.field(0)));
                    edges.add(source, ids.add(Ids.plain(row.field(1))));
                    return ids.declare(source);
                })
                && Components.of(edges.toTopology(ids.ids())).count() > 1;
    }

    private static boolean isThreeNumbers(Survey table) {
        return table.data().stream().allMatch(row -> row.width() == 3)
                && table.values(0).all(TextValues::isNumber);
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        if (graph.options().radius() == null) {
            throw table.file()
                    .error("the file holds positions; set network.radius to link the sensors within that distance");
        }
        table.noteSkippedRows(graph);
        ColumnRoles columns = table.columns();
        boolean named = Stream.of(Role.X, Role.Y, Role.LONGITUDE, Role.LATITUDE).anyMatch(columns::has);
        int first = table.header().firstColumn();
        boolean bare = table.data().stream().allMatch(row -> row.width() == 2 + first);
        // Ids are seldom fractions, and coordinates never words.
        boolean placeFirst = !named
                && !columns.has(Role.ID)
                && (bare
                        || table.values(first).isNumeric()
                                && (!table.values(first).all(EndColumns::isId)
                                        || table.values(first + 2).all(TextValues::isWord)));
        Axes axes = Axes.of(columns, placeFirst ? first : first + 1, graph);
        int id = columns.of(
                Role.ID,
                columns.of(Role.LABEL, Stream.of(axes.x(), axes.y(), axes.z()).anyMatch(axis -> axis == 0) ? -1 : 0));
        ColumnValues next = table.values(axes.y() + 1);
        if (placeFirst && !bare) {
            boolean heights =
                    next.all(TextValues::isNumber) && !(next.countsRows() && next.all(field -> field.matches("\\d+")));
            axes = new Axes(axes.x(), axes.y(), heights ? next.column() : -1);
            id = heights || !next.isUnique() ? id : next.column();
            graph.note("the columns were taken for x, y and " + (heights ? "z" : "a name")
                    + "; network.columns says otherwise");
        }
        table.use(Role.LABEL, columns.of(Role.LABEL, -1));
        readRows(table, axes.usedIn(table), table.use(Role.ID, id), graph);
    }

    private static void readRows(Survey table, Axes axes, int id, GraphBuilder graph) {
        Sensors sensors = graph.sensors();
        Row last = table.data().isEmpty()
                ? table.rows().get(0)
                : table.data().get(table.data().size() - 1);
        if (table.options().isAuto()
                && table.isWhole()
                && !Totals.isLabel(last.field(id))
                && endsWithSums(table.data(), axes, id)) {
            throw table.ask(
                    "line " + last.line() + " holds the sums of the rows above it",
                    "delete it; if it is a sensor, set network.format = positions");
        }
        table.forEach(row -> {
            if (Totals.isLabel(row.field(id))
                    || Totals.isLabel(row.field(0))
                    || id < 0 && Totals.isLabel(row.field(row.width() - 1))) {
                graph.note(Totals.note(row));
                return;
            }
            String name = id < 0 ? Integer.toString(sensors.count()) : Ids.plain(row.field(id));
            if (sensors.find(name) >= 0) {
                throw table.file()
                        .error(
                                row.line(),
                                "sensor " + TextValues.quote(name)
                                        + " has a second position; if it moves, give time, id, x"
                                        + " and y in network.columns, and if the rows are edges, leave out network.radius");
            }
            axes.check(table, row);
            int sensor = graph.node(name, row.line());
            sensors.describe(
                    sensor,
                    new Attributes()
                            .put(Role.X, row.field(axes.x()))
                            .put(Role.Y, row.field(axes.y()))
                            .put(Role.Z, row.field(axes.z()))
                            .put(Role.LABEL, table.columns().field(row, Role.LABEL)));
        });
    }

    /** The far corner of a small grid is the sum of the others too, so some column must add up three values. */
    private static boolean endsWithSums(List<Row> data, Axes axes, int id) {
        if (data.size() < 4 || id >= 0 && new ColumnValues(data, id).countsRows()) {
            return false;
        }
        List<Row> above = data.subList(0, data.size() - 1);
        Row last = data.get(data.size() - 1);
        return IntStream.of(axes.x(), axes.y())
                        .allMatch(axis -> Totals.isSum(
                                TextValues.number(last.field(axis)),
                                new ColumnValues(above, axis).range().getSum()))
                && IntStream.of(axes.x(), axes.y())
                        .anyMatch(axis -> above.stream()
                                        .filter(row -> TextValues.number(row.field(axis)) != 0)
                                        .count()
                                > 2);
    }
}
