package qmesh.network.read.markup;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import qmesh.input.Limits;
import qmesh.input.Row;
import qmesh.input.Separator;
import qmesh.input.Table;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.Attributes;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Ids;
import qmesh.network.read.build.Orientation;
import qmesh.network.read.build.Role;
import qmesh.network.read.build.Sensors;

/** A Pajek network (.net), or the first network of a project (.paj). Ids are the vertex numbers. */
public final class PajekReader {
    private final TextFile file;
    private final GraphBuilder graph;
    private final Sensors sensors;
    private final Map<String, Integer> byLabel = new HashMap<>();
    private String section = "network";
    private boolean hasVertices;
    private long promised;
    /** The size of the first mode of a two-mode network, else 0. */
    private long firstMode;

    /** The sensors by vertex number, which is not their order if the file lists only some, or out of turn. */
    private int[] byNumber = {};

    private long matrixEntries;
    private boolean onlyMatrices = true;
    private long sectionLine;

    private PajekReader(TextFile file, GraphBuilder graph) {
        this.file = file;
        this.graph = graph;
        sensors = graph.sensors();
    }

    public static void read(TextFile file, GraphBuilder graph) {
        try (Table table = Table.open(file, Separator.SPACE)) {
            PajekReader reader = new PajekReader(file, graph);
            reader.read(table);
            if (reader.onlyMatrices && reader.firstMode == 0) {
                graph.edges().orient(Orientation.MATRIX);
            }
        }
    }

    private void read(Table table) {
        for (Row row = table.next(); row != null; row = table.next()) {
            if (row.field(0).startsWith("*")) {
                endSection();
                if (!startSection(row)) {
                    graph.noteFurtherGraphs();
                    return;
                }
            } else if (!row.field(0).startsWith("/*")) {
                readRow(row);
            }
        }
        endSection();
        if (!hasVertices) {
            throw file.error("a Pajek file needs a *Vertices line");
        }
    }

    /** Returns false at the start of a second network. */
    private boolean startSection(Row row) {
        String name =
                row.field(0).toLowerCase(Locale.ROOT).replaceFirst(":.*", "").substring(1);
        // A partition or vector has a *Vertices line of its own.
        boolean aside = section.matches("partition|vector|permutation|cluster|hierarchy");
        if (aside && name.equals("vertices")) {
            return true;
        }
        if (hasVertices && name.matches("network|vertices")) {
            section = name;
            return false;
        }
        if (name.equals("vertices")) {
            hasVertices = true;
            promised = row.width() > 1 ? count(row, 1) : 0;
            firstMode = TextValues.isNumber(row.field(2)) ? count(row, 2) : 0;
        } else if (name.matches("(arcs|edges)(list)?|matrix")) {
            if (!hasVertices) {
                throw file.error(row.line(), TextValues.quote(row.field(0)) + " comes before *Vertices");
            }
        } else if (!name.matches("network|description|partition|vector|permutation|cluster|hierarchy")) {
            throw file.error(row.line(), TextValues.quote(row.field(0)) + " is not a section of a Pajek network");
        }
        if (name.equals("matrix") && byNumber.length == 0) {
            byNumber = IntStream.range(0, sensors.count())
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            sensor -> TextValues.number(sensors.ids().get(sensor))))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }
        section = name;
        sectionLine = row.line();
        matrixEntries = 0;
        return true;
    }

    private void endSection() {
        if (section.equals("vertices") && sensors.count() < promised) {
            sensors.addNumbered(promised);
            if (sensors.count() > promised) {
                throw file.error(sectionLine, "some vertex is not numbered from 1 to " + promised);
            }
        }
        if (section.equals("matrix") && matrixEntries != matrixRows() * matrixColumns()) {
            throw file.error(
                    sectionLine,
                    "the matrix should have " + matrixRows() + " x " + matrixColumns() + " entries, but has "
                            + matrixEntries);
        }
    }

    private void readRow(Row row) {
        boolean directed = section.startsWith("arcs");
        onlyMatrices &= !directed && !section.startsWith("edges");
        switch (section) {
            case "vertices" -> readVertex(row);
            case "arcs", "edges" -> {
                // Rows of a network with several relations may start with "2:".
                int at = row.field(0).matches("\\d+:") ? 1 : 0;
                String value = TextValues.isNumber(row.field(at + 2)) ? row.field(at + 2) : "";
                graph.edges().add(sensor(row, at), sensor(row, at + 1), directed, value, row.line());
            }
            case "arcslist", "edgeslist" -> {
                for (int column = 1; column < row.width(); column++) {
                    graph.edges().add(sensor(row, 0), sensor(row, column), directed, "", row.line());
                }
            }
            case "matrix" -> row.fields().forEach(field -> readEntry(field, row.line()));
            default -> {}
        }
    }

    private void readVertex(Row row) {
        int sensor = graph.node(number(row.field(0)), row.line());
        sensors.describe(
                sensor,
                new Attributes()
                        .put(Role.LABEL, row.field(1))
                        .put(Role.X, row.field(2))
                        .put(Role.Y, row.field(3)));
        byLabel.putIfAbsent(row.field(1), sensor);
    }

    private void readEntry(String field, long line) {
        if (!TextValues.isNumber(field)) {
            throw file.error(line, "the entry " + TextValues.quote(field) + " is not a number");
        }
        if (matrixEntries < matrixRows() * matrixColumns() && TextValues.number(field) != 0) {
            graph.edges()
                    .add(
                            byNumber[(int) (matrixEntries / matrixColumns())],
                            byNumber[(int) (firstMode + matrixEntries % matrixColumns())],
                            firstMode == 0,
                            field,
                            line);
        }
        matrixEntries++;
    }

    private long matrixRows() {
        return firstMode > 0 ? firstMode : sensors.count();
    }

    private long matrixColumns() {
        return sensors.count() - firstMode;
    }

    /**
     * The sensor that a field names by number or, as some programs write it, by label. In a list, a minus sign marks a
     * negative tie.
     */
    private int sensor(Row row, int column) {
        String field = row.field(column);
        if (field.isEmpty()) {
            throw file.error(row.line(), "an edge needs two vertices");
        }
        int sensor = sensors.find(number(section.endsWith("list") ? field.replaceFirst("^-", "") : field));
        sensor = sensor >= 0 ? sensor : byLabel.getOrDefault(field, -1);
        if (sensor < 0) {
            throw file.error(
                    row.line(), TextValues.quote(field) + " is not one of the " + sensors.count() + " vertices");
        }
        return sensor;
    }

    private static String number(String field) {
        return field.startsWith("0") && TextValues.isWhole(field)
                ? Long.toString((long) TextValues.number(field))
                : Ids.plain(field);
    }

    private long count(Row row, int column) {
        double count = TextValues.number(row.field(column));
        if (!(count >= 0 && count == Math.rint(count))) {
            throw file.error(row.line(), TextValues.quote(row.field(column)) + " is not a number of vertices");
        }
        Limits.checkSensors((long) count, file.place(row.line()));
        return (long) count;
    }
}
