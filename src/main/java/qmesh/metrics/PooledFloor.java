package qmesh.metrics;

import java.util.Optional;
import qmesh.algorithm.transitions.Experiment;
import qmesh.algorithm.transitions.PlantCopy;
import qmesh.engine.PlantNoise;
import qmesh.engine.sensor.Rounds;
import qmesh.input.Limits;
import qmesh.plant.NoiseStream;
import qmesh.plant.Plant;
import qmesh.plant.fit.PooledSums;
import qmesh.scenario.Scenario;

/** Draws a run's simulated transitions once more, and fits a plant to all of them in one place. */
final class PooledFloor {
    /** The limit on the number of transitions times the size of their sums, which keeps the time to some seconds. */
    private static final double MOST_WORK = 4e9;

    private static final double[] NO_ESTIMATE = {};

    private PooledFloor() {}

    /** Under a learned gain the transitions depend on the estimates, so they cannot be drawn without the run. */
    static boolean canRedraw(Experiment experiment, int sensors, int rounds) {
        long numbers = PooledSums.size(experiment.states(), experiment.inputs());
        return experiment.gain() != null
                && numbers <= 2L * Limits.MESSAGE_NUMBERS
                && (double) numbers * sensors * rounds <= MOST_WORK;
    }

    /**
     * Fits a plant to the transitions of the first so many sensors. The result is empty if they do not determine one.
     */
    static Optional<Plant> fit(Scenario scenario, Experiment experiment, int sensors, int rounds) {
        Plant plant = scenario.plant();
        long seed = scenario.run().seed();
        PooledSums sums = new PooledSums(plant.states(), experiment.scale());
        PlantCopy copy = new PlantCopy(experiment, seed);
        double[][] transitions = new double[sensors][plant.size() + plant.states()];
        double[] u = new double[plant.states() * plant.size()];
        Rounds.Noise noise = scenario.independentNoise() ? PlantNoise.independent(scenario) : (who, when, shared) -> u;
        try (NoiseStream stream = plant.dynamics().open(seed, 0)) {
            for (int round = 0; round < rounds; round++) {
                stream.next(u);
                for (int sensor = 0; sensor < sensors; sensor++) {
                    copy.advance(transitions[sensor], sensor, round, noise.at(sensor, round, u), NO_ESTIMATE);
                    sums.add(transitions[sensor]);
                }
            }
        }
        return sums.fit().map(fitted -> new Plant(plant.states(), plant.inputs(), plant.cost(), fitted, plant.delay()));
    }
}
