import qmesh.algorithm.*;
import qmesh.fault.Settings;

public class Trigger implements Algorithm {
    private final double threshold;

    public Trigger(Settings settings) {
        threshold = settings.number("threshold", 0.02);
    }

    @Override
    public double[] send(Learner sensor) {
        double[] g = sensor.estimate(), told = sensor.state(g.length);
        double drift = 0, size = 0;
        for (int e = 0; e < g.length; e++) {
            drift += (g[e] - told[e]) * (g[e] - told[e]);
            size += g[e] * g[e];
        }
        if (drift < threshold * threshold * size) return null;
        System.arraycopy(g, 0, told, 0, g.length);
        return told;
    }

    @Override
    public void update(Learner sensor) {
        double[] g = sensor.estimate(), told = sensor.state(g.length);
        double[] mixed = sensor.mix(told), step = sensor.step(g);
        for (int e = 0; e < g.length; e++) g[e] += mixed[e] - told[e] + step[e];
    }
}
