package qmesh.fault.models;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import qmesh.fault.Receiver;
import qmesh.fault.Sensor;
import qmesh.fault.SensorModel;
import qmesh.fault.Settings;

/** Sends false values in place of the algorithm's message. */
public final class Byzantine implements SensorModel {
    private final String attack;
    private final double scale;

    public Byzantine(Settings settings) {
        attack = settings.choice("attack", "constant", "random", "sign-flip", "two-faced", "alie");
        scale = settings.number("scale", 1);
    }

    @Override
    public void act(Sensor sensor) {
        switch (attack) {
            case "constant" -> sendConstant(sensor.cost(), sensor.outgoing());
            case "sign-flip" -> sendMultiple(-scale, sensor.outgoing(), sensor.outgoing());
            case "random" -> sendNoise(sensor.random(), sensor.outgoing());
            default -> {}
        }
    }

    @Override
    public void tell(Receiver receiver) {
        if (attack.equals("two-faced")) {
            double factor = 1 + scale * receiver.lastingRandom().nextGaussian();
            sendMultiple(factor, receiver.outgoing(), receiver.outgoing());
        } else if (attack.equals("alie") && receiver.honestCount() > 0) {
            sendLittle(receiver.honestMean(), receiver.honestDeviation(), receiver.outgoing());
        }
    }

    @Override
    public boolean honest() {
        return false;
    }

    /** "A little is enough", after Baruch, Baruch and Goldberg: a lie among the honest values survives trimming. */
    private void sendLittle(double[] mean, double[] deviation, double[] outgoing) {
        Arrays.setAll(outgoing, i -> mean[i] + scale * deviation[i]);
    }

    private void sendConstant(double[] cost, double[] outgoing) {
        if (outgoing.length == cost.length) {
            sendMultiple(scale, cost, outgoing);
        } else {
            Arrays.fill(outgoing, scale);
        }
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
