package qmesh.network.read.markup;

import java.util.List;
import qmesh.input.LinkEntries;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.Orientation;

/**
 * A JSON file that is a square list of lists of numbers, or of true and false. Read as links, its first two columns
 * would make a graph too.
 */
final class JsonMatrix {
    private int rows;
    private int width;
    private boolean numeric = true;
    private boolean zeroDiagonal = true;
    private boolean fractions = true;

    private boolean logical = true;

    private JsonMatrix() {}

    /** Returns false, and has read nothing, if the file is a list of links. */
    static boolean read(TextFile file, GraphBuilder graph) {
        JsonMatrix signs = new JsonMatrix();
        JsonItems.scan(file, JsonItems.WHOLE_FILE, item -> signs.note(entries(item, graph), item.fields()));
        boolean likeAdjacency = signs.zeroDiagonal || signs.fractions;
        // Two pairs of numbers, or three triples, are links unless they clearly form a matrix.
        if (!signs.numeric
                || signs.rows != signs.width
                || signs.rows < (signs.logical ? 2 : 3)
                || signs.rows == 3 && !likeAdjacency) {
            return false;
        }
        if (!likeAdjacency) {
            if (!graph.options().isAuto()) {
                return false;
            }
            throw file.error("this square list could be a matrix or a list of links; save a matrix as a table, such as"
                    + " CSV, or set network.format to node-link for links");
        }
        for (int sensor = 0; sensor < signs.rows; sensor++) {
            graph.sensors().add(Integer.toString(sensor));
        }
        graph.note("the list of lists was read as an adjacency matrix");
        graph.edges().orient(Orientation.MATRIX);
        int[] row = {0};
        JsonItems.scan(file, JsonItems.WHOLE_FILE, item -> {
            List<String> entries = entries(item, graph);
            for (int column = 0; column < signs.width; column++) {
                String field = entries.get(column);
                if (TextValues.number(field) != 0) {
                    graph.edges().add(row[0], column, true, field, item.line());
                }
            }
            row[0]++;
        });
        return true;
    }

    /** A row with 1 for true, and 0 for false and for the other ways to write "no link". */
    private static List<String> entries(JsonItems.Item row, GraphBuilder graph) {
        return row.fields().stream()
                .map(field -> graph.options().asRelease02() || TextValues.isNumber(field) || LinkEntries.isSpoilt(field)
                        ? field
                        : LinkEntries.value(field) == 0 ? "0" : "1")
                .toList();
    }

    private void note(List<String> fields, List<String> written) {
        logical &= written.stream().allMatch(field -> field.matches("true|false"));
        width = rows == 0 ? fields.size() : width;
        numeric = numeric
                && rows < width
                && fields.size() == width
                && fields.stream().allMatch(TextValues::isNumber);
        if (numeric) {
            zeroDiagonal &= TextValues.number(fields.get(rows)) == 0;
            fractions &= fields.stream().mapToDouble(TextValues::number).allMatch(value -> value >= 0 && value <= 1);
        }
        rows++;
    }
}
