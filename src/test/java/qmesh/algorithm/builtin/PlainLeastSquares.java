package qmesh.algorithm.builtin;

import java.util.Arrays;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.Observation;
import qmesh.algorithm.Task;
import qmesh.algorithm.Task.WeightForm;
import qmesh.input.Limits;
import qmesh.linalg.Entries;

/**
 * The sensors pool least-squares sums of their transitions y = [z; x+], and take a full step of value iteration on them.
 * {@code identify} fits the mean V = [A B] first, and then the second moments of what is left (Xing, Gravell, He,
 * Johansson and Summers). {@code lstd} has V = 0: least-squares temporal differences (Bradtke). With L_i = l I:
 *
 * <pre>
 * t = z / sigma    s = 1 / (1 + t't / d)    f = s [t_a t_b for a &lt;= b; 1]
 * m_i          = (c + l,  M + l s z y',  F + l f f',  T[p, a, b] + l f_p s y_a y_b)
 * (c, M, F, T) &lt;- mix_i
 * V            = (Mzz^-1 Mzx)'    E = [-V, I]    P = Pi(G_i), safeguarded
 * theta        = (F + lambda F[last, last] diag(1, ..., 1, 0))^-1 sum_ab T[., a, b] (E' P E)[a, b]
 * G_i          &lt;- C + V' P V + H,  where z' H z = sum theta_ab t_a t_b</pre>
 *
 * State and message are c, M, the upper triangle of F, and for each p the upper triangle of T[p].
 */
public final class PlainLeastSquares implements Algorithm {
    private static final double SMALLEST_PIVOT = 1e-9;
    private static final double LSTD_RIDGE = 1e-9;

    private final boolean fitsMean;

    private PlainLeastSquares(boolean fitsMean) {
        this.fitsMean = fitsMean;
    }

    public static PlainLeastSquares identify() {
        return new PlainLeastSquares(true);
    }

    public static PlainLeastSquares lstd() {
        return new PlainLeastSquares(false);
    }

    @Override
    public Observation learnsFrom() {
        return Observation.TRANSITIONS;
    }

    @Override
    public void check(Task task) {
        if (task.weights() != WeightForm.SCALAR) {
            throw new IllegalArgumentException("every L_i must be a multiple of I that is not negative, since it counts"
                    + " transitions: set learning.weights to identity, or to a number for each sensor");
        }
        if (numbers(task) > Limits.MESSAGE_NUMBERS) {
            throw new IllegalArgumentException("with " + task.states() + " states and " + task.inputs()
                    + " inputs the sums in a message would hold " + numbers(task) + " numbers, above the limit of "
                    + Limits.MESSAGE_NUMBERS + ": use a smaller plant");
        }
    }

    @Override
    public int messageSize(Task task) {
        return Math.toIntExact(numbers(task));
    }

    @Override
    public double[] send(Learner sensor) {
        double[] sums = sensor.state(messageSize(sensor.task()));
        double[] y = sensor.transition();
        if (y == null) {
            return sums;
        }
        int d = sensor.task().dimension();
        double l = sensor.learningWeight()[0];
        double[] t = sensor.scale();
        Arrays.setAll(t, a -> y[a] / t[a]);
        double s = 1 / (1 + Entries.dot(t, t) / d);
        double[] f = Arrays.copyOf(products(t, s), d * (d + 1) / 2 + 1);
        f[f.length - 1] = s;
        sums[0] += l;
        int at = 1;
        for (int a = 0; a < d; a++) {
            for (double entry : y) {
                sums[at++] += l * s * y[a] * entry;
            }
        }
        for (double product : products(f, l)) {
            sums[at++] += product;
        }
        double[] squares = products(y, l * s);
        for (double feature : f) {
            for (double square : squares) {
                sums[at++] += feature * square;
            }
        }
        return sums;
    }

    @Override
    public void update(Learner sensor) {
        Task task = sensor.task();
        int n = task.states();
        int d = task.dimension();
        double[] sums = sensor.state(messageSize(task));
        System.arraycopy(sensor.mix(sums), 0, sums, 0, sums.length);
        double[][] normal = new double[d][];
        Arrays.setAll(normal, a -> Arrays.copyOfRange(sums, 1 + a * (d + n), 1 + (a + 1) * (d + n)));
        if (!(solve(normal) > SMALLEST_PIVOT)) {
            return;
        }
        double[][] errors = new double[n][d + n];
        for (int i = 0; i < n; i++) {
            for (int a = 0; a < d && fitsMean; a++) {
                errors[i][a] = -normal[a][d + i];
            }
            errors[i][d + i] = 1;
        }
        double[] g = sensor.estimate();
        double[][] weights = congruent(errors, sensor.safeguardedValue(g));
        double[] theta = regress(sums, weights, d, fitsMean ? 1 / (task.sensors() * sums[0]) : LSTD_RIDGE);
        double[] cost = sensor.cost();
        double[] sigma = sensor.scale();
        for (int a = 0, p = 0; a < d; a++) {
            for (int b = a; b < d; b++) {
                double h = theta[p++] / (sigma[a] * sigma[b]) / (a == b ? 1 : 2);
                g[a * d + b] = cost[a * d + b] + weights[a][b] + h;
                g[b * d + a] = g[a * d + b];
            }
        }
        if (Entries.anyAbove(g, sensor.ceilings())) {
            System.arraycopy(sensor.start(), 0, g, 0, g.length);
        }
    }

    /** theta, from the weights E' P E. */
    private static double[] regress(double[] sums, double[][] weights, int d, double lambda) {
        int features = d * (d + 1) / 2 + 1;
        double[][] system = new double[features][features + 1];
        int at = 1 + d * weights.length;
        for (int p = 0; p < features; p++) {
            for (int q = p; q < features; q++) {
                system[p][q] = sums[at];
                system[q][p] = sums[at++];
            }
        }
        for (int p = 0; p < features; p++) {
            system[p][p] += p < features - 1 ? lambda * system[features - 1][features - 1] : 0;
            for (int a = 0; a < weights.length; a++) {
                for (int b = a; b < weights.length; b++) {
                    system[p][features] += sums[at++] * weights[a][b] * (a == b ? 1 : 2);
                }
            }
        }
        solve(system);
        return Arrays.stream(system).mapToDouble(row -> row[features]).toArray();
    }

    /** Turns [A, B] into [I, A^-1 B] for a positive definite A. Returns the least pivot of A scaled to a unit diagonal. */
    private static double solve(double[][] rows) {
        double[] diagonal = new double[rows.length];
        Arrays.setAll(diagonal, i -> Math.abs(rows[i][i]));
        double least = 1;
        for (int i = 0; i < rows.length; i++) {
            least = Math.min(least, rows[i][i] / diagonal[i]);
            rows[i] = Entries.times(1 / rows[i][i], rows[i]);
            for (int other = 0; other < rows.length; other++) {
                if (other != i) {
                    Entries.addTo(rows[other], -rows[other][i], rows[i]);
                }
            }
        }
        return least;
    }

    /** E' P E. */
    private static double[][] congruent(double[][] e, double[] p) {
        int width = e[0].length;
        double[][] result = new double[width][width];
        for (int i = 0; i < e.length; i++) {
            double[] row = new double[width];
            for (int j = 0; j < e.length; j++) {
                Entries.addTo(row, p[i * e.length + j], e[j]);
            }
            for (int a = 0; a < width; a++) {
                Entries.addTo(result[a], e[i][a], row);
            }
        }
        return result;
    }

    /** factor v_a v_b for a <= b. */
    private static double[] products(double[] v, double factor) {
        double[] products = new double[v.length * (v.length + 1) / 2];
        for (int a = 0, at = 0; a < v.length; a++) {
            for (int b = a; b < v.length; b++) {
                products[at++] = factor * v[a] * v[b];
            }
        }
        return products;
    }

    private static long numbers(Task task) {
        long d = task.dimension();
        long width = d + task.states();
        long features = d * (d + 1) / 2 + 1;
        return 1 + d * width + features * (features + 1) / 2 + features * width * (width + 1) / 2;
    }
}
