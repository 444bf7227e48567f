package qmesh.fault.models;

import java.util.random.RandomGenerator;
import qmesh.fault.Sensor;
import qmesh.fault.SensorModel;
import qmesh.fault.Settings;

/** Sends false values, the same to all neighbours. */
public final class Byzantine implements SensorModel {
    private final String attack;
    private final double scale;

    public Byzantine(Settings settings) {
        attack = settings.choice("attack", "constant", "random", "sign-flip");
        scale = settings.number("scale", 1);
    }

    @Override
    public void act(Sensor sensor) {
        double[] outgoing = sensor.outgoing();
        switch (attack) {
            case "constant" -> sendMultiple(scale, sensor.cost(), outgoing);
            case "sign-flip" -> sendMultiple(-scale, outgoing, outgoing);
            default -> sendNoise(sensor.random(), outgoing);
        }
    }

    @Override
    public boolean honest() {
        return false;
    }

    private static void sendMultiple(double factor, double[] matrix, double[] outgoing) {
        for (int i = 0; i < outgoing.length; i++) {
            outgoing[i] = factor * matrix[i];
        }
    }

    private void sendNoise(RandomGenerator random, double[] outgoing) {
        for (int i = 0; i < outgoing.length; i++) {
            outgoing[i] = scale * random.nextGaussian();
        }
    }
}
