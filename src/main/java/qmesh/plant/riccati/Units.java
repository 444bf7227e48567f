package qmesh.plant.riccati;

import java.util.Arrays;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Entries;

/**
 * Units for the states and inputs in which a plant is balanced, so that no tolerance depends on the units it was
 * written in. Each is a power of two, which makes the change exact.
 */
final class Units {
    private static final int SWEEPS = 40;

    private final int states;
    private final int[] exponents;

    /**
     * Osborne's balancing: each state is scaled until what flows into it, from states and inputs, equals what flows
     * out of it, to states and the cost. Each input has an effect of 1, and the cost of the states is near 1.
     */
    Units(Factors dynamics, DenseMatrix cost) {
        int n = dynamics.states();
        int d = cost.rows();
        DenseMatrix effect = DenseMatrix.of(n, d, (i, j) -> i == j ? 0 : dynamics.magnitude(i, j));
        double[] price = new double[d];
        Arrays.setAll(price, j -> Math.sqrt(Math.abs(cost.at(j, j))));
        double[] unit = new double[d];
        Arrays.fill(unit, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int j = n; j < d; j++) {
                rescale(unit, j, 1 / outflow(effect, unit, j));
            }
            double costUnit = Entries.dot(Arrays.copyOf(price, n), unit) / (d - n);
            for (int i = 0; i < n; i++) {
                double in = inflow(effect, unit, i);
                double out = outflow(effect, unit, i) + (price[i] == 0 ? 0 : price[i] * unit[i] / costUnit);
                rescale(unit, i, in == 0 ? 1 / out : out == 0 ? in : Math.sqrt(in) / Math.sqrt(out));
            }
        }
        double dearest = 0;
        for (int j = 0; j < d && (j < n || dearest == 0); j++) {
            dearest = Math.max(dearest, price[j] * unit[j]);
        }
        int shift = dearest == 0 ? 0 : Math.getExponent(dearest);
        states = n;
        exponents = new int[d];
        Arrays.setAll(exponents, j -> Math.getExponent(unit[j]) - shift);
    }

    /** A closed loop in units of its own, with the same eigenvalues. */
    static Factors balancedLoop(Factors loop) {
        return new Units(loop, DenseMatrix.zero(loop.states(), loop.states())).balanced(loop);
    }

    Factors balanced(Factors dynamics) {
        DenseMatrix stack = dynamics.stack();
        int count = dynamics.count();
        return dynamics.with(DenseMatrix.of(
                stack.rows(),
                stack.columns(),
                (row, j) -> Math.scalb(stack.at(row, j), exponents[j] - exponents[row / count])));
    }

    /** A quadratic form in x, or in [x; u], in balanced units. */
    DenseMatrix balancedForm(DenseMatrix form) {
        return form(form, 1);
    }

    DenseMatrix originalForm(DenseMatrix form) {
        return form(form, -1);
    }

    DenseMatrix balancedGain(DenseMatrix gain) {
        return gain(gain, 1);
    }

    DenseMatrix originalGain(DenseMatrix gain) {
        return gain(gain, -1);
    }

    /** Vectors of inputs, one in each row, in the plant's own units. */
    DenseMatrix originalInputs(DenseMatrix inputs) {
        return DenseMatrix.of(
                inputs.rows(), inputs.columns(), (i, j) -> Math.scalb(inputs.at(i, j), exponents[states + j]));
    }

    private DenseMatrix form(DenseMatrix form, int sign) {
        return DenseMatrix.of(
                form.rows(), form.rows(), (i, j) -> Math.scalb(form.at(i, j), sign * (exponents[i] + exponents[j])));
    }

    private DenseMatrix gain(DenseMatrix gain, int sign) {
        return DenseMatrix.of(
                gain.rows(),
                states,
                (i, j) -> Math.scalb(gain.at(i, j), sign * (exponents[j] - exponents[states + i])));
    }

    private static double inflow(DenseMatrix effect, double[] unit, int i) {
        double sum = 0;
        for (int j = 0; j < effect.columns(); j++) {
            sum += effect.at(i, j) * (unit[j] / unit[i]);
        }
        return sum;
    }

    private static double outflow(DenseMatrix effect, double[] unit, int j) {
        double sum = 0;
        for (int i = 0; i < effect.rows(); i++) {
            sum += effect.at(i, j) * (unit[j] / unit[i]);
        }
        return sum;
    }

    /** Leaves alone a state or input that is connected to nothing. */
    private static void rescale(double[] unit, int j, double factor) {
        double scaled = unit[j] * factor;
        if (scaled >= Double.MIN_NORMAL && Double.isFinite(scaled)) {
            unit[j] = scaled;
        }
    }
}
