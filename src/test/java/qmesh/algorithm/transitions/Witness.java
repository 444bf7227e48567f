package qmesh.algorithm.transitions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import qmesh.Runs;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.Observation;
import qmesh.run.Finished;

/** Keeps the transitions that sensors are given. In round k it sets G_i so that the next gain is -0.01 (k + 1) on x_1. */
public final class Witness implements Algorithm {
    private final Map<List<Integer>, double[]> seen = new ConcurrentHashMap<>();
    private volatile double[] scale;

    static Finished run(String... settings) {
        List<String> all = new ArrayList<>(List.of("learning.algorithm=" + Witness.class.getName()));
        all.addAll(List.of(settings));
        return Runs.simulate(all.toArray(String[]::new));
    }

    static Witness of(String... settings) {
        return of(run(settings));
    }

    static Witness of(Finished run) {
        return (Witness) run.scenario().learning().algorithm().instance();
    }

    /** Null if the sensor was down. */
    double[] at(int sensor, int round) {
        return seen.get(List.of(sensor, round));
    }

    Stream<double[]> all() {
        return seen.values().stream();
    }

    double[] scale() {
        return scale;
    }

    @Override
    public Observation learnsFrom() {
        return Observation.TRANSITIONS;
    }

    @Override
    public double[] send(Learner sensor) {
        seen.put(
                List.of(Integer.parseInt(sensor.id()), sensor.round()),
                sensor.transition().clone());
        scale = sensor.scale().clone();
        return sensor.estimate();
    }

    @Override
    public void update(Learner sensor) {
        int d = sensor.task().dimension();
        double[] g = sensor.estimate();
        g[d * d - 1] = 2;
        g[(d - 1) * d] = 0.02 * (sensor.round() + 1);
    }
}
