package qmesh.algorithm.builtin;

import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;

/**
 * Adapt, then combine: the neighbours hear of a step in the round in which it is taken. This is the diffusion strategy of
 * Cattivelli and Sayed, applied to the update of {@link Consensus}, whose symbols it has. m_i is the message.
 *
 * <pre>
 * m_i  = G_i + alpha L_i Y_k(G_i)
 * G_i &lt;- m_i + beta sum_j w_ij (m_j - m_i)</pre>
 */
public final class Diffusion implements MatrixAlgorithm {
    @Override
    public void send(Agent sensor) {
        Matrix g = sensor.estimate();
        sensor.setEstimate(g.plus(sensor.step(g)));
        sensor.send(sensor.estimate());
    }

    @Override
    public void update(Agent sensor) {
        sensor.setEstimate(sensor.mix(sensor.estimate()));
    }
}
