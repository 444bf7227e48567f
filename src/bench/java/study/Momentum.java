package study;

import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;

/**
 * The paper's update with a heavy ball, as a user would write it.
 *
 * <pre>
 * v   &lt;- v / 2 + alpha L_i Y_k(G_i) / 2
 * G_i &lt;- mix_i + v</pre>
 */
public final class Momentum implements MatrixAlgorithm {
    @Override
    public void send(Agent sensor) {
        sensor.send(sensor.estimate());
    }

    @Override
    public void update(Agent sensor) {
        Matrix g = sensor.estimate();
        Matrix velocity = sensor.state("velocity", sensor.zerosLike(g));
        velocity = velocity.times(0.5).plus(sensor.step(g).times(0.5));
        sensor.keep("velocity", velocity);
        sensor.setEstimate(sensor.mix(g).plus(velocity));
    }
}
