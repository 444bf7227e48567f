package qmesh.engine.sensor;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.transitions.Experiment;
import qmesh.algorithm.transitions.PlantCopy;
import qmesh.plugin.watch.Heartbeat;

/** The scratch space for running sensors, one after another, on one thread. */
public final class Workspace {
    final LearnerView learner;
    final IncomingLinks incoming;
    final SensorRules sensorRules;
    final Heartbeat heartbeat;
    private final @Nullable PlantCopy plantCopy;
    private final double[] drawn;

    public Workspace(SensorEnvironment environment) {
        heartbeat = environment.heartbeat();
        learner = new LearnerView(environment);
        sensorRules = new SensorRules(environment, learner);
        incoming = new IncomingLinks(environment);
        plantCopy = environment.transitions() instanceof Experiment experiment
                ? new PlantCopy(experiment, environment.seed())
                : null;
        drawn = new double
                [environment.learning().states() * environment.learning().dimension()];
    }

    /** Takes the sensor's own copy of the plant, if it has one, through a round. The copy runs on while the sensor is down. */
    void drivePlant(SensorCore sensor, int round, Rounds rounds) {
        if (plantCopy != null) {
            double[] dynamics = rounds.noise().at(sensor.index(), round, drawn);
            plantCopy.advance(sensor.transition, sensor.index(), round, dynamics, sensor.estimate());
        }
    }
}
