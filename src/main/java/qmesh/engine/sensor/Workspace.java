package qmesh.engine.sensor;

import qmesh.learning.Update;

/** The scratch space for running sensors, one after another, on one thread. */
public final class Workspace {
    final Update update;
    final double[] noise;
    final Reception reception;
    final SensorRules sensorRules;

    public Workspace(SensorKit kit) {
        update = new Update(kit.learning());
        noise = new double[kit.learning().states() * kit.learning().dimension()];
        reception = new Reception(kit);
        sensorRules = new SensorRules(kit);
    }
}
