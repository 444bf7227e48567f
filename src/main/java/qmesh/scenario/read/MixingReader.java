package qmesh.scenario.read;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.input.TextValues;
import qmesh.network.EdgeList;
import qmesh.network.Graph;
import qmesh.network.Mixing;
import qmesh.network.NumberedIds;
import qmesh.network.Topology;
import qmesh.scenario.files.MixingLabels;
import qmesh.scenario.settings.Keys;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/** Reads {@code network.mixing}: a name, a number, or a matrix whose row i holds the weights that sensor i gives. */
final class MixingReader {
    private static final String FORMS = "one of " + String.join(", ", Mixing.NAMES) + ", a number or a matrix";

    /** Weights that were typed as 0.33 still sum to 1 this closely. */
    private static final double ROUNDING = 0.021;

    private final Setting setting;
    private final @Nullable MatrixSetting matrix;
    private final @Nullable MixingLabels labels;
    private boolean hasTopology = true;

    MixingReader(Setting setting, List<String> warnings) {
        this.setting = setting.orElse("metropolis");
        String text = setting.isList() ? "[]" : setting.text(FORMS);
        boolean word = text.matches("[\\w-]*");
        if (Scalars.isNumber(text) || text.matches("\\d+,\\d+")) {
            Scalars.notNegative(setting);
        } else if (word && !Mixing.NAMES.contains(text)) {
            throw setting.error("must be " + FORMS + ", not " + setting.shown() + Keys.hint(text, Mixing.NAMES));
        }
        MatrixSetting written = word || Scalars.isNumber(text)
                ? null
                : MatrixSetting.read(setting).requireSquare();
        labels = written == null || setting.readsAsRelease02() ? null : new MixingLabels(written, warnings);
        matrix = labels == null ? written : labels.aligned();
        if (matrix != null) {
            checkSums(matrix, warnings);
        }
    }

    /** A sensor keeps for itself what its row leaves of 1, so a diagonal that says otherwise is not what runs. */
    private void checkSums(MatrixSetting weights, List<String> warnings) {
        int size = weights.rows();
        IntPredicate rowIsOff = i -> isOffOne(
                IntStream.range(0, size).mapToDouble(j -> weights.at(i, j)).sum());
        IntPredicate columnIsOff = j -> isOffOne(
                IntStream.range(0, size).mapToDouble(i -> weights.at(i, j)).sum());
        boolean byColumns = IntStream.range(0, size).noneMatch(columnIsOff);
        boolean hasDiagonal = IntStream.range(0, size).anyMatch(i -> weights.at(i, i) != 0);
        IntStream.range(0, size)
                .filter(row -> rowIsOff.test(row) && (byColumns || hasDiagonal))
                .findFirst()
                .ifPresent(row -> warnings.add("network.mixing: "
                        + (byColumns
                                ? "the columns sum to 1 and the rows do not"
                                : "row " + (row + 1) + " does not sum to 1")
                        + ". Row i holds the weights that sensor i gives, and the diagonal is replaced by what makes each"
                        + " row sum to 1" + (byColumns ? "; if column i holds them, transpose the matrix" : "")));
    }

    private static boolean isOffOne(double sum) {
        return Math.abs(sum - 1) > ROUNDING;
    }

    boolean isMatrix() {
        return matrix != null;
    }

    /** The graph of the matrix's entries. It is directed if asked, or if some entry has no partner across the diagonal. */
    Graph graph(boolean directed) {
        hasTopology = false;
        MatrixSetting weights = Objects.requireNonNull(matrix);
        EdgeList edges = new EdgeList(setting.key());
        boolean oneWay = directed;
        for (int receiver = 0; receiver < weights.rows(); receiver++) {
            for (int sender = 0; sender < weights.rows(); sender++) {
                if (weights.at(receiver, sender) != 0) {
                    edges.add(sender, receiver);
                    oneWay |= weights.at(sender, receiver) == 0;
                }
            }
        }
        return Graph.of(edges.toTopology(new NumberedIds(weights.rows()), oneWay), null);
    }

    /** The weights of a graph, which may be the largest part of the {@code whole}. A matrix may be for either. */
    Mixing on(Graph graph, Graph whole) {
        MatrixSetting weights = matrix;
        if (weights == null) {
            if (setting.text().equals("best-constant") && graph.topology().isDirected()) {
                throw setting.error(
                        "best-constant is defined for undirected graphs only; give metropolis, a number or a matrix");
            }
            return Mixing.of(graph, setting.text());
        }
        int sensors = graph.topology().sensors();
        if (labels != null) {
            weights = labels.inSensorOrder(weights.rows() == whole.topology().sensors() ? whole : graph, hasTopology);
        }
        return on(graph, whole, weights, sensors);
    }

    private Mixing on(Graph graph, Graph whole, MatrixSetting weights, int sensors) {
        if (sensors < weights.rows() && weights.rows() == whole.topology().sensors()) {
            requireLinks(weights, whole);
            int[] rows = whole.largestComponentSensors();
            return Mixing.of(graph, (sender, receiver) -> weights.at(rows[receiver], rows[sender]));
        }
        requireLinks(weights.requireShape(sensors, sensors, "a row and a column for each sensor"), graph);
        return Mixing.of(graph, (sender, receiver) -> weights.at(receiver, sender));
    }

    private void requireLinks(MatrixSetting weights, Graph graph) {
        Topology topology = graph.topology();
        for (int row = 0; row < weights.rows() && !graph.isOpenEnded(); row++) {
            for (int column = 0; column < weights.rows(); column++) {
                if (row != column && weights.at(row, column) != 0 && topology.arc(column, row) < 0) {
                    throw setting.error("entry (" + (row + 1) + ", " + (column + 1) + ") is "
                            + Scalars.brief(weights.at(row, column), 6)
                            + ", but there is no link from " + TextValues.quote(topology.id(column)) + " to "
                            + TextValues.quote(topology.id(row))
                            + ". Row i holds the weights that sensor i gives, with the sensors in the order "
                            + firstIds(topology));
                }
            }
        }
    }

    private static String firstIds(Topology topology) {
        List<String> first = topology.ids().subList(0, Math.min(8, topology.sensors()));
        return first.stream().map(TextValues::quote).collect(Collectors.joining(", "))
                + (first.size() < topology.sensors() ? ", ..." : "");
    }
}
