package qmesh.plant.riccati;

import java.util.Optional;
import qmesh.algorithm.qfactor.Magnitudes;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.algorithm.qfactor.ValueMatrix;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Equilibration;
import qmesh.plant.Plant;

/**
 * The fixed point of G = C + map(P), where P is Pi(G) without its negative eigenvalues. A fitted map can take a
 * positive P to an indefinite matrix. Newton's method then has no guarantee, and this slow iteration decides.
 */
final class ValueIteration {
    private static final int MOST_STEPS = 20_000;
    /** Bounds the multiplications, so that a large plant takes fewer steps. */
    private static final double WORK = 2e10;

    private static final double CONVERGED = 1e-13;
    private static final double SAME_POINT = 1e-9;
    private static final double UNBOUNDED = 1e100;

    private final Plant plant;
    private final Factors map;
    private final DenseMatrix cost;
    private final ValueMatrix value;
    private final double[] weights;

    ValueIteration(Plant plant) {
        this.plant = plant;
        map = Factors.of(plant);
        cost = new DenseMatrix(plant.size(), plant.size(), plant.cost());
        Magnitudes magnitudes = Magnitudes.of(plant.states(), plant.inputs(), plant.cost(), plant.rms())
                .withStatesAlike(plant.dynamics().statesAlike());
        value = new ValueMatrix(magnitudes, true);
        weights = magnitudes.weights();
    }

    boolean restsAt(Reference candidate) {
        DenseMatrix g = new DenseMatrix(plant.size(), plant.size(), candidate.g());
        return change(g, step(g)) <= SAME_POINT;
    }

    /** Empty if the iteration from C does not come to rest. */
    Optional<Reference> fixedPoint() {
        double steps = Math.min(MOST_STEPS, WORK / map.stack().data().length / plant.size());
        DenseMatrix g = cost;
        for (int step = 0; step < steps && g.largest() < UNBOUNDED * cost.largest(); step++) {
            DenseMatrix next = step(g);
            double change = change(g, next);
            g = next;
            if (change <= CONVERGED) {
                double[] k = QFactor.gamma(g.data(), plant.states(), plant.inputs());
                return Optional.of(new Reference(g.data(), value(g).data(), k, new GainCosts(plant).radius(k), change));
            }
        }
        return Optional.empty();
    }

    private DenseMatrix step(DenseMatrix g) {
        return cost.plus(map.apply(value(g))).symmetrized();
    }

    private DenseMatrix value(DenseMatrix g) {
        int n = plant.states();
        return new DenseMatrix(n, n, value.of(g.data()).clone());
    }

    private double change(DenseMatrix g, DenseMatrix next) {
        return norm(next.minus(g)) / norm(next);
    }

    private double norm(DenseMatrix g) {
        double[] equilibrated = g.data().clone();
        Equilibration.apply(equilibrated, weights);
        return new DenseMatrix(g.rows(), g.rows(), equilibrated).norm();
    }
}
