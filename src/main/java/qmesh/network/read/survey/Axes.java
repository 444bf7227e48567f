package qmesh.network.read.survey;

import qmesh.input.Row;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Role;

/** The columns of a place; {@code z} is -1 if there is none. */
public record Axes(int x, int y, int z) {
    /** The columns that are named as coordinates, or else column {@code unnamedX} and the next. */
    public static Axes of(ColumnRoles columns, int unnamedX, GraphBuilder graph) {
        boolean plain = columns.has(Role.X) || columns.has(Role.Y);
        if (columns.isGiven(Role.LONGITUDE) || !plain && (columns.has(Role.LONGITUDE) || columns.has(Role.LATITUDE))) {
            graph.note("longitude and latitude were taken as x and y, so network.radius is in degrees");
            return new Axes(columns.of(Role.LONGITUDE, -1), columns.of(Role.LATITUDE, -1), -1);
        }
        return new Axes(
                columns.of(Role.X, plain ? -1 : unnamedX),
                columns.of(Role.Y, plain ? -1 : unnamedX + 1),
                columns.of(Role.Z, -1));
    }

    /** Notes these columns as the ones that a table is read by. */
    public Axes usedIn(Survey table) {
        return new Axes(table.use(Role.X, x), table.use(Role.Y, y), table.use(Role.Z, z));
    }

    /** Refuses a row whose coordinates are not all numbers. */
    public void check(Survey table, Row row) {
        place(table, row);
    }

    /** A row's x, y and z. Without a column for it, z is 0. */
    public double[] place(Survey table, Row row) {
        return new double[] {
            table.number(row, x, "the position's x"),
            table.number(row, y, "the position's y"),
            z < 0 ? 0 : table.number(row, z, "the position's z")
        };
    }
}
