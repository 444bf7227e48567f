package qmesh.network.read.tables;

import java.util.function.Consumer;
import qmesh.input.LinkEntries;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.TextValues;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.survey.Totals;

/**
 * A square table whose row is the sender and whose column the receiver. Without labels, sensors are numbered from 0.
 */
public final class AdjacencyReading implements TableReading {
    @Override
    public Format format() {
        return Format.ADJACENCY;
    }

    @Override
    public Evidence evidence(Survey table) {
        if (table.columns().namesEnds()) {
            return Evidence.NONE;
        }
        MatrixLayout layout = MatrixLayout.of(new MatrixMargins(table).rows(), table);
        if (layout.labelsMatch()) {
            // To pandas, three edges with their weights are a square with the labels 0, 1 and 2 too.
            boolean edges = layout.size() <= 3
                    && table.values(0).countsRows()
                    && table.header().firstColumn() == 1
                    && !layout.hasEmptyDiagonal()
                    && !layout.isSymmetric()
                    && table.ends(1, 2).isSound();
            return edges ? Evidence.of(Strength.POSSIBLE, "an adjacency matrix", format()) : Evidence.PROVEN;
        }
        if (table.options().radius() != null || table.columns().namesPlace()) {
            // The rows of a matrix of distances are no coordinates.
            boolean distances =
                    layout.size() > 3 && layout.isSquare() && layout.hasEmptyDiagonal() && layout.isSymmetric();
            return distances && table.data().size() > 3 ? Evidence.PROVEN : Evidence.NONE;
        }
        Strength strength = Strength.REMOTE;
        if (layout.looksLikeMatrix()) {
            // With a 1 on the diagonal, it may be a ring's incidence matrix.
            boolean plain =
                    layout.isSquare() && (layout.hasEmptyDiagonal() || layout.isSymmetric() || !layout.isBinary());
            // Beside R's row numbers, the first column of a matrix passes for the targets of edges.
            boolean edges = layout.looksLikeEdges()
                    && (table.header().firstColumn() == 0
                            || table.ends(1, 2).isSimple()
                            || table.options().asRelease02());
            strength = edges ? Strength.POSSIBLE : plain ? Strength.PROVEN : Strength.LIKELY;
        } else if (!layout.isSquare()) {
            return Evidence.NONE;
        }
        return Evidence.of(strength, "an adjacency matrix", format());
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        MatrixMargins margins = new MatrixMargins(table);
        MatrixLayout layout = MatrixLayout.of(margins.rows(), table);
        String standIn = table.options().isAuto() ? layout.standInForNoEdge() : null;
        if (standIn != null) {
            throw table.ask(
                    "the entry " + TextValues.quote(standIn) + " may stand for no link",
                    "if it does, write 0 or inf in its place; if those pairs are linked, set network.format = adjacency");
        }
        margins.note(graph);
        new Entries(table, margins, layout, graph).read();
    }

    /** The rows of one matrix, as they are read. */
    private static final class Entries {
        private final Survey table;
        private final MatrixMargins margins;
        private final MatrixLayout layout;
        private final GraphBuilder graph;
        private final int size;
        private final boolean byName;
        private final boolean laplacian;
        private final boolean blanksPossible;
        private int rows;

        Entries(Survey table, MatrixMargins margins, MatrixLayout layout, GraphBuilder graph) {
            this.table = table;
            this.margins = margins;
            this.layout = layout;
            this.graph = graph;
            size = layout.size();
            byName = layout.labelsMatch();
            laplacian = layout.isLaplacian();
            blanksPossible = table.separator() != Separator.SPACE && layout.allowsBlanks();
        }

        void read() {
            graph.edges().orient(Orientation.MATRIX);
            if (laplacian) {
                graph.note("read as a Laplacian: a negative entry in row i and column j means that i hears j");
            } else if (layout.isStochastic()) {
                graph.note("the rows sum to 1, as mixing weights do, but only the links were taken;"
                        + " to use the weights, give the file as network.mixing");
            }
            if (layout.numbersRowsOtherwise()) {
                graph.note("the labels of the rows and of the columns count in different orders, but row i was taken"
                        + " with column i; give both the same labels to match them by those");
            }
            nameSensors();
            forEachRow(this::readRow);
            if (rows < size) {
                throw table.file()
                        .error("an adjacency matrix is square, but this one has " + TextValues.count(rows, "row")
                                + " and " + TextValues.count(size, "column"));
            }
        }

        private void forEachRow(Consumer<Row> action) {
            table.forEachFrom(margins.indexOf(layout.firstRow()), row -> {
                if (margins.isTotals(row)) {
                    graph.note(Totals.note(row));
                } else {
                    action.accept(margins.trim(row));
                }
            });
        }

        private void nameSensors() {
            if (layout.labels().isEmpty() && layout.firstColumn() == 1) {
                // Only the rows have labels, and the first row already needs the last of them.
                forEachRow(row -> {
                    if (graph.sensors().count() < size) {
                        name(row.field(0), row.line());
                    }
                });
                return;
            }
            long line = layout.rows().get(Math.max(0, layout.firstRow() - 1)).line();
            for (int column = 0; column < size; column++) {
                name(
                        layout.labels().isEmpty()
                                ? Integer.toString(column)
                                : layout.labels().get(column),
                        line);
            }
        }

        private void name(String label, long line) {
            if (label.isEmpty() || graph.sensors().find(label) >= 0) {
                throw table.file().error(line, "the label " + TextValues.quote(label) + " is empty or repeated");
            }
            graph.sensors().add(label);
        }

        private void readRow(Row row) {
            if (rows == size) {
                throw table.file()
                        .error(
                                row.line(),
                                "an adjacency matrix is square, but this one has more rows than its "
                                        + TextValues.count(size, "column"));
            }
            int sensor = byName ? graph.sensors().find(row.field(0)) : rows;
            rows++;
            if (sensor < 0 || !graph.sensors().declare(sensor)) {
                throw table.file()
                        .error(row.line(), "the row " + TextValues.quote(row.field(0)) + " has no column of its own");
            }
            int entries = row.width() - layout.firstColumn();

            if (entries > size || entries < size && !blanksPossible) {
                throw table.file()
                        .error(
                                row.line(),
                                "the row has " + TextValues.count(entries, "value") + ", but the matrix has "
                                        + TextValues.count(size, "column"));
            }
            for (int other = 0; other < entries; other++) {
                String field = row.field(layout.firstColumn() + other);
                double value = LinkEntries.value(field);
                if (Double.isNaN(value)) {
                    throw table.file().error(row.line(), "the entry " + TextValues.quote(field) + " is not a number");
                }
                if (value != 0 && !laplacian) {
                    graph.edges().add(sensor, other, true, TextValues.isNumber(field) ? field : "1", row.line());
                } else if (value != 0 && other != sensor) {
                    graph.edges().add(other, sensor, true, "", row.line());
                }
            }
        }
    }
}
