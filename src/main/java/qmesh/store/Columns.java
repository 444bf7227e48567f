package qmesh.store;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns of a run's tables, apart from the measures, which name their own. */
public final class Columns {
    public static final String ROUND = "round";
    public static final String SENSOR = "sensor";

    public static final String FROM = "from";
    public static final String TO = "to";
    public static final String SENT = "sent";
    public static final String DELIVERED = "delivered";
    public static final String DROPPED = "dropped";
    public static final List<String> OF_LINKS = List.of(FROM, TO, SENT, "duplicated", DELIVERED, DROPPED);

    public static final String ERROR = "error";
    public static final String NORM = "norm1";
    public static final List<String> OF_CENTRALIZED = List.of(ROUND, ERROR, NORM);

    public static final String STEP = "step";
    public static final String LEARNED = "learned";
    public static final String OPTIMAL = "optimal";
    public static final String UNCONTROLLED = "uncontrolled";
    public static final String OWN = "worst_sensor";
    public static final List<String> OF_RESPONSE = List.of(STEP, LEARNED, OPTIMAL, UNCONTROLLED, OWN);

    public static final String SPECTRAL_RADIUS = "spectral_radius";
    public static final String COST_GAP = "cost_gap";
    public static final List<String> OF_STABILITY = List.of(ROUND, SENSOR, SPECTRAL_RADIUS, COST_GAP);

    /** In a log's predictions: for how many steps the model has run without a measured state. */
    public static final String AHEAD = "ahead";

    /** The most rows of a log's predictions. */
    public static final int MOST_PREDICTIONS = 2000;

    public static final String DISTANCE = "distance";
    public static final String STABILIZING = "stabilizing";
    public static final List<String> OF_SPREAD = List.of(SENSOR, DISTANCE, ERROR, COST_GAP, STABILIZING);

    private Columns() {}

    /** @param state from 0 */
    public static String measuredState(int state) {
        return "measured_" + (state + 1);
    }

    public static String predictedState(int state) {
        return "predicted_" + (state + 1);
    }

    /** The column of a matrix's entry, such as G_1_2. Rows and columns count from 1. */
    public record Entry(char matrix, int row, int column) {
        private static final Pattern NAME = Pattern.compile("([A-Z])_(\\d{1,9})_(\\d{1,9})");

        /** @param index row-major, from 0 */
        public static Entry at(char matrix, int index, int columns) {
            return new Entry(matrix, index / columns + 1, index % columns + 1);
        }

        public static Optional<Entry> named(String name) {
            Matcher parts = NAME.matcher(name);
            return parts.matches()
                    ? Optional.of(new Entry(
                            name.charAt(0), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3))))
                    : Optional.empty();
        }

        /** Finds the columns that hold entries of this matrix. */
        public static List<Entry> among(Collection<String> columns, char matrix) {
            return columns.stream()
                    .flatMap(name -> named(name).stream())
                    .filter(entry -> entry.matrix == matrix)
                    .toList();
        }

        public String name() {
            return matrix + "_" + row + "_" + column;
        }
    }

    /** The first line of a table. */
    public static String header(List<String> columns) {
        return String.join(",", columns) + "\n";
    }
}
