package qmesh.store.write;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.metrics.Scorer;
import qmesh.scenario.Scenario;
import qmesh.store.Columns;
import qmesh.store.CsvLine;

/**
 * The sensors and the entries of G that are logged for the report, few enough to plot.
 *
 * @param entries row-major indices
 */
record Traced(int[] sensors, int[] entries, int dimension) {
    private static final int MOST_SENSORS = 64;
    private static final int MOST_ENTRIES = 16;

    public static Traced of(Scenario scenario) {
        int d = scenario.learning().dimension();
        // A large G is represented by its diagonal.
        int[] entries = d * d <= MOST_ENTRIES
                ? spread(d * d, MOST_ENTRIES)
                : Arrays.stream(spread(d, MOST_ENTRIES)).map(i -> i * (d + 1)).toArray();
        return new Traced(spread(scenario.graph().topology().sensors(), MOST_SENSORS), entries, d);
    }

    static int[] spread(int count, int most) {
        int taken = Math.min(count, most);
        return IntStream.range(0, taken)
                .map(i -> (int) (i * (count - 1L) / Math.max(1, taken - 1)))
                .toArray();
    }

    /** The round, and each traced sensor by its number. */
    List<String> sensorColumns() {
        return Stream.concat(Stream.of(Columns.ROUND), Arrays.stream(sensors).mapToObj(Integer::toString))
                .toList();
    }

    List<String> entryColumns() {
        Stream<String> names = Arrays.stream(entries)
                .mapToObj(entry -> Columns.Entry.at('G', entry, dimension).name());
        return Stream.concat(Stream.of(Columns.ROUND, Columns.SENSOR), names).toList();
    }

    public CsvLine norms(int round, double[] frame, Scorer scorer) {
        CsvLine line = new CsvLine(round);
        for (int sensor : sensors) {
            line.add(scorer.norm1(frame, sensor));
        }
        return line;
    }

    CsvLine entries(int round, double[] frame, int sensor) {
        CsvLine line = new CsvLine(round).add(sensor);
        for (int entry : entries) {
            line.add(frame[sensor * dimension * dimension + entry]);
        }
        return line;
    }
}
