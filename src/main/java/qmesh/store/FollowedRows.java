package qmesh.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The table {@link RunFolder#FOLLOWED}, read into memory. Its writer keeps it small. A missing table has no rows. */
public record FollowedRows(List<String> columns, List<Row> rows) {
    /** Stands for the sensor in a row that holds the honest sensors' mean. In the file, that field is empty. */
    public static final int MEAN = -1;

    public record Row(int round, int sensor, double[] values) {}

    /** Reads the rows up to a round. A resumed run that was killed leaves rows from after its last result. */
    public static FollowedRows read(Path folder, long lastRound) {
        List<Row> rows = new ArrayList<>();
        try (CsvTable table = new CsvTable(folder.resolve(RunFolder.FOLLOWED))) {
            while (table.next() && table.number(Columns.ROUND) <= lastRound) {
                double[] values = new double[table.columns().size()];
                Arrays.setAll(values, table::number);

                int round = (int) values[table.indexOf(Columns.ROUND)];
                rows.add(new Row(round, sensorOf(table), values));
            }
            return new FollowedRows(table.columns(), rows);
        }
    }

    /** The sensor of a table's current row. */
    public static int sensorOf(CsvTable table) {
        double sensor = table.number(Columns.SENSOR);
        return Double.isNaN(sensor) ? MEAN : (int) sensor;
    }

    public List<Row> of(int sensor) {
        return rows.stream().filter(row -> row.sensor() == sensor).toList();
    }

    /** For each round, the row of the sensor with the largest error. */
    public List<Row> farthestOfEachRound() {
        Comparator<Row> byError = Comparator.comparingDouble(row -> value(row, Columns.ERROR));
        Map<Integer, Row> farthest = new LinkedHashMap<>();
        for (Row row : rows) {
            if (row.sensor() != MEAN) {
                farthest.merge(row.round(), row, (one, other) -> byError.compare(other, one) > 0 ? other : one);
            }
        }
        return List.copyOf(farthest.values());
    }

    /**
     * The sensor that the figures follow. It is the wanted one if the last round has a row for it, and else the one
     * with the largest error in that round. A table without rows gives {@link #MEAN}.
     */
    public int followed(int wanted) {
        List<Row> farthest = farthestOfEachRound();
        if (farthest.isEmpty()) {
            return MEAN;
        }
        Row last = farthest.get(farthest.size() - 1);
        return wanted != MEAN && of(wanted).stream().anyMatch(row -> row.round() == last.round())
                ? wanted
                : last.sensor();
    }

    /** The columns that hold entries of a matrix. */
    public List<Columns.Entry> entries(char matrix) {
        return Columns.Entry.among(columns, matrix);
    }

    /** A row's value in a column, or NaN if there is no such column. */
    public double value(Row row, String column) {
        int place = columns.indexOf(column);
        return place < 0 ? Double.NaN : row.values()[place];
    }
}
