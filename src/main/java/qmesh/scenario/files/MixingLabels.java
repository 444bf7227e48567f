package qmesh.scenario.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import qmesh.input.Rows;
import qmesh.input.TextValues;
import qmesh.input.arrays.ArrayLocation;
import qmesh.input.arrays.NumberFiles;
import qmesh.network.Graph;
import qmesh.network.Topology;
import qmesh.network.read.build.Ids;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Value;

/** The labels of a matrix of weights in a file, which say whose each row and column is. */
public final class MixingLabels {
    private final MatrixSetting matrix;
    private final List<String> warnings;

    /** The label of each row of {@link #matrix}, and so of each column; empty if the file has none. */
    private final List<String> labels;

    public MixingLabels(MatrixSetting written, List<String> warnings) {
        this.warnings = warnings;
        List<String> left = new ArrayList<>();
        List<String> above = new ArrayList<>();
        if (written.setting().value() instanceof Value.InputFile file
                && file.suffix().isEmpty()) {
            try (Rows rows = NumberFiles.open(new ArrayLocation(file.path(), ""), written.columns())) {
                rows.names().forEach(name -> above.add(Ids.plain(name)));
                for (double[] row = new double[rows.width()];
                        rows.next(row) && !rows.label().isEmpty(); ) {
                    left.add(Ids.plain(rows.label()));
                }
            }
        }
        boolean bothSides = new HashSet<>(left).size() == written.rows() && above.containsAll(left);
        matrix = bothSides
                ? picked(
                        written,
                        IntStream.range(0, left.size()).toArray(),
                        left.stream().mapToInt(above::indexOf).toArray())
                : written;
        boolean leftSaysMore = left.size() == written.rows() && (above.isEmpty() || !isCounting(left));
        labels = bothSides || leftSaysMore ? left : above;
    }

    /** The matrix with its columns in the order of its rows. */
    public MatrixSetting aligned() {
        return matrix;
    }

    /** The matrix with its rows and columns in the order of a graph's sensors, as far as the labels tell it. */
    public MatrixSetting inSensorOrder(Graph graph, boolean hasTopology) {
        Topology topology = graph.topology();
        if (labels.size() != topology.sensors() || labels.equals(topology.ids())) {
            return matrix;
        }
        int[] byId = rowsOf(topology.ids());
        int[] rows = isComplete(byId) || graph.labels() == null ? byId : rowsOf(graph.labels());
        if (hasTopology && isComplete(rows)) {
            MatrixSetting byLabel = picked(matrix, rows, rows);
            if (isCounting(labels) && !fits(byLabel, topology) && fits(matrix, topology)) {
                return inFileOrder("only number the rows, since by them some weights would have no link");
            }
            if (isCounting(labels) && !Arrays.equals(byLabel.entries(), matrix.entries())) {
                warnings.add(
                        "network.mixing: the weights go by the labels 0, 1, 2 or 1, 2, 3, which the sensors have in"
                                + " another order; if the labels only number the rows, delete them");
            }
            matrix.setting().readAs("read as weights that go by their labels");
            return byLabel;
        }
        if (isCounting(labels)) {
            return matrix;
        }
        if (hasTopology && 2 * Arrays.stream(byId).filter(row -> row >= 0).count() >= byId.length) {
            int sensor = IntStream.range(0, byId.length)
                    .filter(i -> byId[i] < 0)
                    .findFirst()
                    .orElseThrow();
            throw matrix.setting()
                    .error("its labels name some sensors, but not " + TextValues.quote(topology.id(sensor))
                            + "; mend the labels, or delete them to give the weights in sensor order");
        }
        return inFileOrder(
                hasTopology ? "are not the sensors' ids" : "do not name the sensors, which are numbered from 0");
    }

    private MatrixSetting inFileOrder(String reason) {
        warnings.add("network.mixing: the labels, such as " + TextValues.quote(labels.get(0)) + ", " + reason
                + ", so the rows are taken in sensor order");
        return matrix;
    }

    /** For each name its row, or -1. */
    private int[] rowsOf(List<String> names) {
        List<String> normal = labels.stream().map(Topology::normalize).toList();
        return names.stream().mapToInt(normal::indexOf).toArray();
    }

    private static boolean isComplete(int[] rows) {
        return Arrays.stream(rows).filter(row -> row >= 0).distinct().count() == rows.length;
    }

    /** Whether the labels are those that a program gives unasked: "0, 1, 2", "V1, V2, V3", "[1,], [2,], [3,]". */
    private static boolean isCounting(List<String> labels) {
        return IntStream.of(0, 1)
                .anyMatch(start -> IntStream.range(0, labels.size())
                        .allMatch(i -> TextValues.key(labels.get(i)).matches("(v|x|var)?" + (start + i))));
    }

    private static boolean fits(MatrixSetting weights, Topology topology) {
        return IntStream.range(0, weights.rows())
                .allMatch(row -> IntStream.range(0, weights.rows())
                        .allMatch(column ->
                                row == column || weights.at(row, column) == 0 || topology.arc(column, row) >= 0));
    }

    private static MatrixSetting picked(MatrixSetting matrix, int[] rows, int[] columns) {
        double[] entries = new double[matrix.entries().length];
        Arrays.setAll(entries, i -> matrix.at(rows[i / rows.length], columns[i % rows.length]));
        return new MatrixSetting(matrix.setting(), rows.length, rows.length, entries);
    }
}
