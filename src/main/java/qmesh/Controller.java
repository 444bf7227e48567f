package qmesh;

import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.plant.Plant;
import qmesh.plant.riccati.Assessment;
import qmesh.plant.riccati.Reference;

/** A Q-factor and what follows from it. Each matrix is a new array of doubles. */
public final class Controller {
    private final Assessment assessment;
    private final int states;
    private final List<String> warnings;

    Controller(Assessment assessment, Plant plant) {
        this(assessment, plant, List.of());
    }

    private Controller(Assessment assessment, Plant plant, List<String> warnings) {
        this.warnings = List.copyOf(warnings);
        this.assessment = assessment;
        states = plant.states();
    }

    static Controller of(Reference optimum, Plant plant) {
        return of(optimum, plant, List.of());
    }

    static Controller of(Reference optimum, Plant plant, List<String> warnings) {
        return new Controller(
                new Assessment(
                        optimum.g(),
                        optimum.p(),
                        optimum.k(),
                        optimum.spectralRadius(),
                        optimum.spectralRadius() < 1,
                        0),
                plant,
                warnings);
    }

    /**
     * What {@link Simulation#solve} has to say about the plant, such as a variable of its file that was left out. A run
     * has these among its {@link Result#warnings}.
     */
    public List<String> warnings() {
        return warnings;
    }

    /** The Q-factor G, (n + m) x (n + m). */
    public INDArray g() {
        return Matrices.array(assessment.g(), states + assessment.k().length / states);
    }

    /** The value matrix P = Pi(G), n x n. */
    public INDArray p() {
        return Matrices.array(assessment.p(), states);
    }

    /** The gain K = Gamma(G) of the control u = K x, m x n. */
    public INDArray k() {
        return Matrices.array(assessment.k(), states);
    }

    /** The factor by which the closed loop's second moment grows in a step, in the long run. */
    public double spectralRadius() {
        return assessment.spectralRadius();
    }

    /** Whether the gain stabilizes the plant in the mean square. */
    public boolean stabilizing() {
        return assessment.stabilizing();
    }

    /** The gain's cost over the optimal cost, less 1. NaN if it does not stabilize or there is no optimum. */
    public double costGap() {
        return assessment.costGap();
    }
}
