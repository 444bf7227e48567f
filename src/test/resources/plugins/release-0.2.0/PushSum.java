import java.util.Arrays;
import qmesh.algorithm.*;

public class PushSum implements Algorithm {
    @Override
    public int messageSize(Task task) {
        return task.dimension() * task.dimension() + 1;
    }

    @Override
    public double[] send(Learner sensor) {
        double[] g = sensor.estimate(), share = sensor.state(g.length + 1);
        if (share[g.length] == 0) share[g.length] = 1;
        share[g.length] /= sensor.outDegree() + 1;
        for (int e = 0; e < g.length; e++) share[e] = share[g.length] * g[e];
        return share;
    }

    @Override
    public void update(Learner sensor) {
        double[] g = sensor.estimate(), sum = sensor.state(g.length + 1), step = sensor.step(g);
        for (int j = 0; j < sensor.neighbours(); j++) {
            double[] share = sensor.heard(j);
            if (share != null) Arrays.setAll(sum, e -> sum[e] + share[e]);
        }
        for (int e = 0; e < g.length; e++) g[e] = (sum[e] + step[e]) / sum[g.length];
    }
}
