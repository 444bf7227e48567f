package qmesh.network.read.tables;

import java.util.List;
import qmesh.input.Characters;
import qmesh.input.InputException;
import qmesh.input.Row;
import qmesh.input.TextFile;
import qmesh.input.TextValues;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.survey.Evidence;
import qmesh.network.read.survey.Evidence.Strength;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.random.KeyedRandom;

/**
 * A METIS graph: {@code n m [fmt [ncon]]}, then a line for each vertex with its neighbours, numbered from 1. An empty
 * line is a vertex without any. The digits of fmt say whether sizes, vertex weights and edge weights are given.
 */
public final class MetisReading implements TableReading {
    @Override
    public Format format() {
        return Format.METIS;
    }

    @Override
    public Evidence evidence(Survey table) {
        if (format().isExtensionOf(table.file())) {
            return Evidence.NAMED;
        }
        Row first = table.rows().get(0);
        if (!isHeader(first)
                || TextValues.number(first.field(1)) == 0
                || table.rows().size() < 3) {
            return Evidence.NONE;
        }
        try {
            walk(table, (from, to, line) -> {});
            return Evidence.PROVEN;
        } catch (InputException fault) {
            // Naming the format shows the fault.
            boolean lineEach = table.rows().size() - 1 == TextValues.number(first.field(0))
                    && table.rows().stream()
                                    .skip(1)
                                    .mapToInt(Row::width)
                                    .distinct()
                                    .count()
                            > 1;
            return lineEach || table.file().extension().equals("graph")
                    ? Evidence.of(
                            lineEach ? Strength.POSSIBLE : Strength.REMOTE,
                            "a METIS graph, which would be faulty,",
                            format())
                    : Evidence.NONE;
        }
    }

    @Override
    public void read(Survey table, GraphBuilder graph) {
        Row first = table.rows().get(0);
        if (!isHeader(first)) {
            throw table.file().error(first.line(), "a METIS graph starts with its numbers of vertices and edges");
        }
        graph.sensors().addNumbered((long) TextValues.number(first.field(0)));
        walk(table, (from, to, line) -> {
            if (from < to) {
                graph.edges().add((int) from - 1, (int) to - 1, false, "", line);
            }
        });
    }

    private interface Neighbours {
        void accept(long from, long to, long line);
    }

    private static boolean isHeader(Row row) {
        return row.width() >= 2
                && row.width() <= 4
                && row.fields().stream().allMatch(field -> field.matches("\\d{1,15}"))
                && row.field(2).matches("[01]{0,3}");
    }

    /** Reads the file by lines and not by rows, since an empty line is a vertex too. */
    private static void walk(Survey table, Neighbours neighbours) {
        TextFile file = table.file();
        Row header = table.rows().get(0);
        long vertices = Long.parseLong(header.field(0));
        long edges = Long.parseLong(header.field(1));
        int flags = header.width() > 2 ? Integer.parseInt(header.field(2)) : 0;
        long leading =
                flags / 100 + flags / 10 % 10 * (header.width() > 3 ? Math.max(1, Long.parseLong(header.field(3))) : 1);
        int step = 1 + flags % 10;
        long vertex = 0;
        long entries = 0;
        // Each entry adds a hash of its edge, and the entry of the other end takes it away.
        long unmatched = 0;
        try (Characters text = new Characters(file)) {
            long number = text.line();
            for (String line = text.nextLine(); line != null; number = text.line(), line = text.nextLine()) {
                if (number <= header.line()
                        || line.strip().startsWith("%")
                        || line.strip().startsWith("#")) {
                    continue;
                }
                List<String> fields = table.separator().split(line);
                if (++vertex > vertices && !fields.isEmpty()) {
                    throw file.error(number, "there are more lines than the header's " + vertices + " vertices");
                }
                if (!fields.isEmpty() && (fields.size() < leading || (fields.size() - leading) % step != 0)) {
                    throw file.error(number, "a weight that the header promises is missing");
                }
                for (long at = leading; at < fields.size(); at += step, entries++) {
                    String field = fields.get((int) at);
                    long other = TextValues.isWhole(field) ? (long) TextValues.number(field) : 0;
                    if (other < 1 || other > vertices || other == vertex) {
                        throw file.error(
                                number, TextValues.quote(field) + " is not another vertex from 1 to " + vertices);
                    }
                    unmatched += Long.signum(other - vertex)
                            * KeyedRandom.child(KeyedRandom.child(0, Math.min(vertex, other)), Math.max(vertex, other));
                    neighbours.accept(vertex, other, number);
                }
            }
        }
        if (entries != 2 * edges) {
            throw file.error("the header gives " + TextValues.count(edges, "edge")
                    + ", each to be listed at both ends, but there are " + TextValues.count(entries, "neighbour"));
        }
        if (unmatched != 0) {
            throw file.error("an edge is listed at only one of its ends");
        }
    }
}
