package qmesh.plant.riccati;

import java.util.Arrays;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Lapack;

/** The best response to a value matrix P: the minimum over u of [x; u]' G [x; u], with G = C + E[U' P U]. */
final class Greedy {
    private static final double CUTOFF = 1e-14;

    private final int states;
    private final DenseMatrix g;
    /** The eigenvectors of Guu with inputs in units of their own cost, by rising eigenvalue, a row each. */
    private final DenseMatrix directions;

    private final double[] curvatures;
    private final int nullity;

    Greedy(BalancedPlant problem, DenseMatrix p) {
        int n = problem.states();
        int m = problem.inputs();
        states = n;
        g = problem.qFactor(p);
        double[] unit = new double[m];
        double scale = Math.max(p.largest(), problem.stateCost().largest());
        Arrays.setAll(unit, j -> inputUnit(problem, p, scale, n + j));
        Lapack.Spectrum spectrum =
                Lapack.symmetricSpectrum(DenseMatrix.of(m, m, (i, j) -> g.at(n + i, n + j) * unit[i] * unit[j]));
        directions = DenseMatrix.of(m, m, (k, j) -> spectrum.vectors().at(k, j) * unit[j]);
        curvatures = spectrum.real();
        double cutoff = CUTOFF * Math.max(1, curvatures[m - 1]);
        int flat = 0;
        while (flat < m && curvatures[flat] <= cutoff) {
            flat++;
        }
        nullity = flat;
    }

    /** Measures an input by the terms that are summed in its entry of Guu, against which round-off is judged. */
    private static double inputUnit(BalancedPlant problem, DenseMatrix p, double scale, int input) {
        double price = problem.cost().at(input, input);
        // An input that has no price may act only where P is round-off, which its full scale then exposes.
        double floor = price > 0 ? 0 : scale;
        double sum = Math.abs(price);
        for (int i = 0; i < p.rows(); i++) {
            double effect = problem.dynamics().magnitude(i, input);
            sum += effect * effect * Math.max(floor, Math.abs(p.at(i, i)));
        }
        return sum > 0 ? Math.scalb(1.0, -Math.getExponent(sum) / 2) : 1;
    }

    DenseMatrix qFactor() {
        return g;
    }

    /**
     * The minimizing gain nearest to the given one. Keeping the part of the gain that G is indifferent to is what
     * keeps policy iteration stabilizing when Guu is singular.
     */
    DenseMatrix improve(DenseMatrix gain) {
        DenseMatrix slopes = directions.times(g.rowsFrom(states).times(DenseMatrix.feedback(gain)));
        DenseMatrix steps =
                DenseMatrix.of(gain.rows(), states, (k, j) -> k < nullity ? 0 : slopes.at(k, j) / curvatures[k]);
        return gain.minus(directions.transposeTimes(steps));
    }

    /** A basis of the null space of Guu, a vector in each row. */
    DenseMatrix freeInputs() {
        return DenseMatrix.of(nullity, directions.columns(), directions::at);
    }
}
