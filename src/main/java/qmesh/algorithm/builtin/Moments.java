package qmesh.algorithm.builtin;

import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.Task;
import qmesh.algorithm.Task.WeightForm;
import qmesh.input.Limits;
import qmesh.linalg.Entries;

/**
 * The sensors pool what they have seen of U rather than their answers, and take a full step of value iteration on it.
 * For each row r of G, with l = L_i[r, r] and P = Pi(G_i) symmetrized:
 *
 * <pre>
 * m_i        = (S_i[r][c, a, b] + l U[a, r] U[b, c],  c_i[r] + l)
 * (S_i, c_i) &lt;- m_i + beta sum_j w_ij (m_j - m_i)
 * G_i[r, c]  &lt;- C[r, c] + sum_ab S_i[r][c, a, b] P[a, b] / c_i[r]</pre>
 *
 * Sums are mixed, not means: a delay or a reset then loses weight but adds no bias.
 *
 * <p>State and message are the d counts, then the sums by r, c, a and b. As P is symmetric, (a, b) and (b, a) share one
 * sum. Where every L_i is a multiple of I, so do (r, c) and (c, r).
 */
public final class Moments implements Algorithm {
    /** Starting on less lets G_i overshoot by 1e7. */
    public static final double SMALLEST_COUNT = 0.1;

    @Override
    public void check(Task task) {
        if (task.weights() == WeightForm.GENERAL) {
            throw new IllegalArgumentException("every L_i must be diagonal and not negative, since it counts samples:"
                    + " set learning.weights to identity or rows, or use consensus or diffusion");
        }
        if (numbers(task) > Limits.MESSAGE_NUMBERS) {
            throw new IllegalArgumentException("with " + task.states() + " states and " + task.inputs()
                    + " inputs a message would hold " + numbers(task) + " numbers, above the limit of "
                    + Limits.MESSAGE_NUMBERS + ": use consensus or diffusion");
        }
    }

    @Override
    public int messageSize(Task task) {
        return Math.toIntExact(numbers(task));
    }

    @Override
    public double[] send(Learner sensor) {
        Task task = sensor.task();
        int n = task.states();
        int d = task.dimension();
        double[] sums = sensor.state(messageSize(task));
        double[] u = sensor.sample();
        double[] weight = sensor.learningWeight();
        for (int r = 0, at = d; r < d; r++) {
            double l = weight[r * d + r];
            sums[r] += l;
            for (int c = mirrored(task) ? r : 0; c < d; c++) {
                for (int a = 0; a < n; a++) {
                    for (int b = 0; b < a; b++) {
                        sums[at++] += l * (u[a * d + r] * u[b * d + c] + u[b * d + r] * u[a * d + c]);
                    }
                    sums[at++] += l * (u[a * d + r] * u[a * d + c]);
                }
            }
        }
        return sums;
    }

    @Override
    public void update(Learner sensor) {
        double[] sums = sensor.state(messageSize(sensor.task()));
        System.arraycopy(sensor.mix(sums), 0, sums, 0, sums.length);
        for (int r = 0; r < sensor.task().dimension(); r++) {
            if (sums[r] <= SMALLEST_COUNT) {
                return;
            }
        }
        double[] g = sensor.estimate();
        iterate(sensor.task(), sensor.cost(), sums, sensor.value(g), g);
        if (Entries.anyAbove(g, sensor.ceilings())) {
            System.arraycopy(sensor.start(), 0, g, 0, g.length);
        }
    }

    private static void iterate(Task task, double[] cost, double[] sums, double[] p, double[] g) {
        int n = task.states();
        int d = task.dimension();
        for (int r = 0, at = d; r < d; r++) {
            for (int c = mirrored(task) ? r : 0; c < d; c++) {
                double total = 0;
                for (int a = 0; a < n; a++) {
                    for (int b = 0; b <= a; b++) {
                        total += sums[at++] * (0.5 * (p[a * n + b] + p[b * n + a]));
                    }
                }
                g[r * d + c] = cost[r * d + c] + total / sums[r];
                if (mirrored(task)) {
                    g[c * d + r] = g[r * d + c];
                }
            }
        }
    }

    /** Whether (r, c) and (c, r) share their sums. */
    public static boolean mirrored(Task task) {
        return task.weights() == WeightForm.SCALAR;
    }

    private static long numbers(Task task) {
        long n = task.states();
        long d = task.dimension();
        return d + (mirrored(task) ? d * (d + 1) / 2 : d * d) * (n * (n + 1) / 2);
    }
}
