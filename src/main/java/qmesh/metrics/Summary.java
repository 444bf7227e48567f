package qmesh.metrics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Snapshot;
import qmesh.engine.sensor.SensorState;
import qmesh.linalg.Entries;
import qmesh.network.Topology;
import qmesh.plant.riccati.Assessment;
import qmesh.plant.riccati.Reference;
import qmesh.scenario.Scenario;

/**
 * The end of a run, measured.
 *
 * @param rounds the number of rounds done
 * @param estimates all G_i one after another
 * @param waiting the honest sensors that learn from transitions and whose estimate still is their start
 * @param estimate of the honest sensors' mean
 * @param averaged of the mean of their running means; null if averaging had not begun
 * @param averagedError NaN if averaging had not begun or there is no reference
 */
public record Summary(
        Status status,
        int rounds,
        @Nullable Reference reference,
        double[] estimates,
        int waiting,
        Score score,
        OwnGains ownGains,
        Assessment estimate,
        @Nullable Assessment averaged,
        double averagedError,
        Messages messages) {

    /** The share by which the running mean of a constant may differ from it. */
    private static final double ROUND_OFF = 1e-6;

    public static Summary of(Scenario scenario, @Nullable Reference reference, Status status, Snapshot end) {
        return of(scenario, reference, status, end, true);
    }

    /** Measures a trial of a sweep. It leaves out {@link #averaged}, which no table of a sweep has. */
    public static Summary ofTrial(Scenario scenario, @Nullable Reference reference, Status status, Snapshot end) {
        return of(scenario, reference, status, end, false);
    }

    private static Summary of(
            Scenario scenario, @Nullable Reference reference, Status status, Snapshot end, boolean whole) {
        Topology topology = scenario.graph().topology();
        int entries = scenario.learning().entries();
        int averagedRounds = end.round() - scenario.run().averageAfter();
        double[] estimates = new double[topology.sensors() * entries];
        double[] means = new double[estimates.length];
        Messages messages = Messages.NONE;
        for (int sensor = 0; sensor < topology.sensors(); sensor++) {
            SensorState state = end.state(sensor);
            for (int entry = 0; entry < entries; entry++) {
                estimates[sensor * entries + entry] = state.estimate()[entry];
                means[sensor * entries + entry] = state.sum()[entry] / averagedRounds;
            }
            messages = messages.plus(Messages.into(
                    state,
                    topology.degree(sensor),
                    end.round(),
                    scenario.learning().algorithm().messageSize()));
        }
        Scorer scorer = new Scorer(scenario, reference);
        Score last = scorer.score(estimates);
        Score average = averagedRounds > 0 ? scorer.score(means) : null;
        return new Summary(
                status,
                end.round(),
                reference,
                estimates,
                waiting(scenario, scorer, estimates, averagedRounds > 0 ? means : estimates),
                last,
                OwnGains.of(scorer, estimates),
                Assessment.of(scenario.plant(), last.mean(), reference),
                average == null || !whole ? null : Assessment.of(scenario.plant(), average.mean(), reference),
                average == null ? Double.NaN : average.error(),
                messages);
    }

    /** Whether no sensor has had enough transitions to begin, so that no gain of this run was learned. */
    public boolean neverStarted() {
        return rounds > 0 && waiting == ownGains.honest();
    }

    /** A sensor that has just been reset, or has started over, is at its start too, but its running mean is not. */
    private static int waiting(Scenario scenario, Scorer scorer, double[] estimates, double[] means) {
        if (scenario.transitions() == null) {
            return 0;
        }
        return (int) Arrays.stream(scorer.honestSensors())
                .filter(sensor -> {
                    double[] start = scenario.learning().starts().apply(sensor);
                    double[] drift = scorer.estimate(means, sensor);
                    Entries.addTo(drift, -1, start);
                    return Arrays.equals(scorer.estimate(estimates, sensor), start)
                            && Entries.largest(drift) <= ROUND_OFF * Entries.largest(start);
                })
                .count();
    }
}
