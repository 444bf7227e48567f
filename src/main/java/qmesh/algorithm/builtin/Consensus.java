package qmesh.algorithm.builtin;

import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;

/**
 * The update of Zhang, Xu and Li, "Distributed Q-Learning for Stochastic LQ Control with Unknown Uncertainty" (arXiv
 * 2201.05342).
 *
 * <pre>G_i &lt;- G_i + beta sum_j w_ij (G_j - G_i) + alpha L_i Y_k(G_i)</pre>
 *
 * G_i is sensor i's estimate of the Q-factor, w_ij the weight of its neighbour j, and beta the consensus gain. Y_k is the
 * temporal difference under this round's noise, alpha the step size, and L_i the sensor's weight. The L_i sum to N I.
 */
public final class Consensus implements MatrixAlgorithm {
    @Override
    public void send(Agent sensor) {
        sensor.send(sensor.estimate());
    }

    @Override
    public void update(Agent sensor) {
        Matrix g = sensor.estimate();
        sensor.setEstimate(sensor.mix(g).plus(sensor.step(g)));
    }
}
