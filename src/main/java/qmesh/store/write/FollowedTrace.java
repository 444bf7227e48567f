package qmesh.store.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Scorer;
import qmesh.plant.Plant;
import qmesh.scenario.Scenario;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.RunFolder;

/**
 * Keeps the gain of the sensors' mean, and of the sensors that the report may follow: all honest ones of a small
 * network, and in a large one the first that faults hit and those with the largest errors of the moment. A row depends
 * on its round's estimates alone, so a resume changes nothing.
 */
final class FollowedTrace {
    private static final int MOST_NUMBERS_A_ROUND = 1600;
    private static final int MOST_SENSORS = 64;
    private static final int FARTHEST_SENSORS = 8;
    static final int MOST_HIT_SENSORS = 3;
    private static final int MOST_ENTRIES = 16;
    private static final int LARGEST_WHOLE_GAIN = 256;

    private final Plant plant;
    private final Scorer scorer;
    private final LogSchedule schedule;
    private final int[] gainEntries;
    private final int[] entries;
    private final int sensors;
    private final int[] hit;
    private final int roundsAnOctave;
    private final Consumer<CsvLine> table;

    FollowedTrace(Logs logs, Scenario scenario, Scorer scorer) {
        plant = scenario.plant();
        this.scorer = scorer;
        schedule = LogSchedule.of(scenario);
        int n = plant.states();
        int d = plant.size();
        int gain = plant.inputs() * n;
        gainEntries = Traced.spread(gain, gain <= LARGEST_WHOLE_GAIN ? gain : MOST_ENTRIES);
        // K is made of the inputs' rows of G alone.
        int first = d * d <= MOST_ENTRIES ? 0 : n * d;
        entries = Arrays.stream(Traced.spread(d * d - first, MOST_ENTRIES))
                .map(entry -> first + entry)
                .toArray();
        List<String> columns = new ArrayList<>(List.of(Columns.ROUND, Columns.SENSOR, Columns.ERROR, Columns.NORM));
        Arrays.stream(gainEntries)
                .forEach(entry -> columns.add(Columns.Entry.at('K', entry, n).name()));
        Arrays.stream(entries)
                .forEach(entry -> columns.add(Columns.Entry.at('G', entry, d).name()));
        int all = scenario.graph().topology().sensors();
        sensors = all <= MOST_SENSORS && all * columns.size() <= MOST_NUMBERS_A_ROUND ? all : FARTHEST_SENSORS;
        hit = Arrays.stream(HitSensors.first(scenario, MOST_HIT_SENSORS))
                .filter(scorer::honest)
                .toArray();
        int numbers = (sensors + 1) * columns.size();
        roundsAnOctave = numbers <= 100 ? 128 : numbers <= 250 ? 64 : 16;
        table = logs.table(RunFolder.FOLLOWED, columns);
    }

    /**
     * Whether a round gets rows, whatever the run's length. Each doubling of the round keeps a fixed number of the
     * logged rounds.
     */
    boolean keeps(int round) {
        return schedule.contains(round) && (round == 0 || place(round) < place(schedule.next(round)));
    }

    private int place(long round) {
        return (int) (roundsAnOctave * StrictMath.log((double) round) / StrictMath.log(2));
    }

    void add(int round, double[] frame) {
        double[] mean = scorer.mean(frame);
        table.accept(row(new CsvLine(round).add(Double.NaN).add(scorer.error(mean)), mean));
        IntStream kept = IntStream.concat(Arrays.stream(scorer.farthestOff(frame, sensors)), Arrays.stream(hit));
        for (int sensor : kept.distinct().toArray()) {
            table.accept(row(
                    new CsvLine(round).add(sensor).add(scorer.error(frame, sensor)), scorer.estimate(frame, sensor)));
        }
    }

    private CsvLine row(CsvLine line, double[] g) {
        line.add(scorer.norm1(g, 0));
        double[] k = QFactor.gamma(g, plant.states(), plant.inputs());
        for (int entry : gainEntries) {
            line.add(k[entry]);
        }
        for (int entry : entries) {
            line.add(g[entry]);
        }
        return line;
    }
}
