package qmesh.engine.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qmesh.engine.sensor.SensorEnvironment;

/**
 * The sensor that each lane holds, and the trial to which it belongs. A single run is one trial.
 *
 * @param environments by trial
 */
record Members(List<SensorEnvironment> environments, int[] trials, int[] sensors) {
    int size() {
        return sensors.length;
    }

    SensorEnvironment environment(int lane) {
        return environments.get(trials[lane]);
    }

    String id(int lane) {
        return environment(lane).topology().id(sensors[lane]);
    }

    int degree(int lane) {
        return environment(lane).topology().degree(sensors[lane]);
    }

    /** The seeds of the first lanes. */
    long[] seeds(int lanes) {
        long[] seeds = new long[lanes];
        Arrays.setAll(seeds, lane -> environment(lane).seed());
        return seeds;
    }

    double[] start(int lane) {
        return environment(lane).learning().starts().apply(sensors[lane]);
    }

    Members range(int from, int to) {
        return new Members(environments, Arrays.copyOfRange(trials, from, to), Arrays.copyOfRange(sensors, from, to));
    }

    /** Those of one degree keep their order. */
    Members byFallingDegree() {
        long[] order = IntStream.range(0, size())
                .mapToLong(lane -> (long) -degree(lane) << 32 | lane)
                .sorted()
                .toArray();
        Members sorted = new Members(environments, new int[size()], new int[size()]);
        for (int lane = 0; lane < order.length; lane++) {
            sorted.trials[lane] = trials[(int) order[lane]];
            sorted.sensors[lane] = sensors[(int) order[lane]];
        }
        return sorted;
    }
}
