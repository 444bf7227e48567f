package qmesh.engine;

import java.util.List;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.sensor.Rounds;
import qmesh.engine.sensor.SensorCore;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.engine.sensor.SensorState;
import qmesh.engine.sensor.Wiring;
import qmesh.engine.sensor.Workspace;
import qmesh.network.Graph;
import qmesh.network.LinkWatch;
import qmesh.network.Mixing;
import qmesh.network.generate.Generators;
import qmesh.plant.NoiseStream;
import qmesh.scenario.Scenario;

/**
 * A scenario's algorithm on one sensor with L = I and the run's steps, on the caller's thread. Of independent noise and of
 * transitions it gets the first sensor's, and its plant is the one without the spread.
 */
public final class CentralizedRun implements AutoCloseable {
    private static final double[][] NOBODY = {};

    private final Learning learning;
    private final SensorCore sensor;
    private final Workspace workspace;
    private final NoiseStream stream;
    private final Rounds.Noise noise;
    private final double[] shared;
    private final boolean independent;
    private int round;

    /** @throws qmesh.fault.rules.ModelFailure from here or from {@link #advance}, if a user's algorithm cannot do without neighbours */
    public CentralizedRun(Scenario scenario, double[] start) {
        learning = scenario.learning().centralized(start);
        long seed = scenario.run().seed();
        independent = scenario.independentNoise();
        Graph alone = Generators.generate("complete:1", seed);
        var environment = new SensorEnvironment(
                new Wiring(alone, Mixing.of(alone, "unit")),
                learning,
                List.of(),
                List.of(),
                seed,
                Rounds.NEVER,
                false,
                LinkWatch.NONE,
                !independent,
                scenario.transitions(),
                Double.MAX_VALUE,
                scenario.userCode());
        sensor = new SensorCore(environment, 0, SensorState.of(environment, 0, null));
        workspace = new Workspace(environment);
        shared = new double[learning.states() * learning.dimension()];
        noise = independent ? PlantNoise.independent(scenario, null) : (who, when, scratch) -> shared;
        stream = scenario.plant().dynamics().open(seed, 0);
    }

    /** Does one more round. */
    public void advance() {
        if (!independent) {
            stream.next(shared);
        }
        double[] alpha = {learning.alpha(round)};
        double[] beta = {learning.beta(round)};
        Rounds rounds = new Rounds(round, round + 1, alpha, beta, noise, new int[0]);
        sensor.send(round, rounds, workspace);
        sensor.update(round++, rounds, NOBODY, workspace);
    }

    /** It changes in place with the next round. */
    public double[] estimate() {
        return sensor.estimate();
    }

    @Override
    public void close() {
        stream.close();
    }
}
