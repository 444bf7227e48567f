package qmesh.network.read;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qmesh.input.Limits;
import qmesh.input.Table;
import qmesh.input.TextFile;
import qmesh.input.TextFiles;
import qmesh.input.arrays.ArrayFiles;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.NumberFiles;
import qmesh.network.Graph;
import qmesh.network.read.build.Format;
import qmesh.network.read.build.GraphBuilder;
import qmesh.network.read.build.ReadOptions;
import qmesh.network.read.markup.DotReader;
import qmesh.network.read.markup.GexfReader;
import qmesh.network.read.markup.GmlReader;
import qmesh.network.read.markup.GraphMlReader;
import qmesh.network.read.markup.NodeLinkReader;
import qmesh.network.read.markup.PajekReader;
import qmesh.network.read.survey.ReadingCheck;
import qmesh.network.read.survey.Survey;
import qmesh.network.read.survey.TableReading;
import qmesh.network.read.tables.MatrixMarketReader;
import qmesh.network.read.traces.Ns2Reader;

/** Reads a topology file of any format. */
public final class GraphFiles {

    private GraphFiles() {}

    public static Graph read(Path path, ReadOptions options) {
        return read(new ArrayLocation(path, ""), options);
    }

    public static Graph read(ArrayLocation location, ReadOptions options) {
        return read(location, options, reading -> {});
    }

    /** {@code told} hears how the file was read: "read as an edge list, with source in column 1, ...". */
    public static Graph read(ArrayLocation location, ReadOptions options, Consumer<String> told) {
        Path path = location.path();
        try {
            boolean array = ArrayFiles.isArray(location);
            TextFile file = array ? new TextFile(path, StandardCharsets.ISO_8859_1, null) : TextFiles.inspect(path);
            GraphBuilder graph = new GraphBuilder(file, options);
            told.accept("read as " + (array ? readArray(location, file, graph) : readText(file, graph)));
            return graph.build();
        } catch (OutOfMemoryError e) {
            // The limits cannot foresee every file on a small heap. All that was read is garbage by now.
            throw Limits.outOfMemory(path.toString());
        }
    }

    /** Fills the graph, and returns what the file was read as. */
    private static String readText(TextFile file, GraphBuilder graph) {
        ReadOptions options = graph.options();
        Format format = options.isAuto() ? FormatDetector.detect(file) : Format.named(options.format());
        if (format != null && !format.hasColumns() && !options.columns().isEmpty()) {
            throw file.error(
                    "network.columns is set, but the format " + format.key() + " has no columns to choose from");
        }
        if ((format == null || format == Format.MOVEMENT) && FormatDetector.isNs2(file)) {
            Ns2Reader.read(file, graph);
            if (!options.columns().isEmpty()) {
                graph.note("network.columns is ignored: the commands of ns-2 have no columns");
            }
            return "movement, in the commands of ns-2";
        }
        if (format == null || TableReadings.reads(format)) {
            return readTable(new Survey(file, () -> Table.open(file), options), format, graph);
        }
        readMarkup(file, format, graph);
        return format.meaning();
    }

    private static String readArray(ArrayLocation location, TextFile file, GraphBuilder graph) {
        ReadOptions options = graph.options();
        Format format = options.isAuto() ? null : Format.named(options.format());
        if (format != null && !TableReadings.reads(format)) {
            throw file.error("the file holds an array of numbers, which cannot be read as " + format.key());
        }
        double[][] numbers = NumberFiles.matrix(location);
        return readTable(new Survey(file, () -> Table.of(file, numbers), options), format, graph);
    }

    private static String readTable(Survey table, @Nullable Format format, GraphBuilder graph) {
        TableReading reading = format == null ? TableReadings.choose(table) : TableReadings.named(format, table);
        reading.read(table, graph);
        new ReadingCheck(table, reading.format(), graph).run();
        return reading.format().meaning() + (table.describeUse().isEmpty() ? "" : ", with " + table.describeUse());
    }

    private static void readMarkup(TextFile file, Format format, GraphBuilder graph) {
        switch (format) {
            case GRAPHML -> GraphMlReader.read(file, graph);
            case GEXF -> GexfReader.read(file, graph);
            case GML -> GmlReader.read(file, graph);
            case DOT -> DotReader.read(file, graph);
            case PAJEK -> PajekReader.read(file, graph);
            case MATRIX_MARKET -> MatrixMarketReader.read(file, graph);
            case NODE_LINK -> NodeLinkReader.read(file, graph);
            default -> throw new IllegalStateException(format + " has no reader");
        }
    }
}
