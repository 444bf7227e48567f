package qmesh.fault.models;

import qmesh.fault.Sensor;
import qmesh.fault.SensorModel;
import qmesh.fault.Settings;

/** Takes a sensor down in each round independently. */
public final class Sleep implements SensorModel {
    private final double probability;

    public Sleep(Settings settings) {
        probability = settings.probability("probability");
    }

    @Override
    public void act(Sensor sensor) {
        if (sensor.random().nextDouble() < probability) {
            sensor.takeDown();
        }
    }
}
