package qmesh.plant.riccati;

import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Natives;
import qmesh.plant.Plant;

/** The dynamics and the cost C of a plant, in balanced units. */
record BalancedPlant(Factors dynamics, DenseMatrix cost, Units units) {
    static BalancedPlant of(Plant plant) {
        Natives.load();
        Factors dynamics = Factors.of(plant);
        DenseMatrix cost = new DenseMatrix(plant.size(), plant.size(), plant.cost());
        Units units = new Units(dynamics, cost);
        return new BalancedPlant(
                units.balanced(dynamics), units.balancedForm(cost).symmetrized(), units);
    }

    int states() {
        return dynamics.states();
    }

    int inputs() {
        return cost.rows() - states();
    }

    /** The block Q of the cost. */
    DenseMatrix stateCost() {
        return DenseMatrix.of(states(), states(), cost::at);
    }

    BalancedPlant withCost(DenseMatrix other) {
        return new BalancedPlant(dynamics, other, units);
    }

    /** The problem in which the cost of round k counts {@code discount}^k. */
    BalancedPlant discounted(double discount) {
        return new BalancedPlant(dynamics.times(Math.sqrt(discount)), cost, units);
    }

    /** G = C + E[U' P U]. */
    DenseMatrix qFactor(DenseMatrix p) {
        return cost.plus(dynamics.apply(p)).symmetrized();
    }

    double radius(DenseMatrix gain) {
        return SpectralRadius.of(dynamics.closedBy(gain));
    }

    /** The cost matrix P_K of a stabilizing gain. */
    DenseMatrix value(DenseMatrix gain) {
        return Lyapunov.of(dynamics.closedBy(gain)).solve(cost.between(DenseMatrix.feedback(gain)));
    }
}
