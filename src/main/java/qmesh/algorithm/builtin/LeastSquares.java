package qmesh.algorithm.builtin;

import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Observation;
import qmesh.algorithm.Task;
import qmesh.algorithm.Task.WeightForm;
import qmesh.input.Limits;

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
 * z = [x; u] has the scale sigma, and the weight s tames its heavy tails. f are the features, and c counts transitions.
 * E y is what the mean plant leaves unexplained, and H is the cost of that. lambda is 1 / (N c) for {@code identify}: one
 * sample's worth of belief that there is no multiplicative noise.
 *
 * <p>State and message are c, the upper triangle of Mzz, Mzx, the upper triangle of F, and that of each T[p].
 */
public final class LeastSquares implements MatrixAlgorithm {
    /** G_i waits while Mzz is closer to singular than this. */
    private static final double SMALLEST_PIVOT = 1e-9;

    private static final double LSTD_LAMBDA = 1e-9;

    private final boolean fitsMean;

    private LeastSquares(boolean fitsMean) {
        this.fitsMean = fitsMean;
    }

    public static LeastSquares identify() {
        return new LeastSquares(true);
    }

    public static LeastSquares lstd() {
        return new LeastSquares(false);
    }

    /** The square of a binary input is constant, so without a fitted B nothing tells Guu. */
    public boolean takesBinaryInputs() {
        return fitsMean;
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
        long d = task.dimension();
        long features = pairs(d) + 1;
        long numbers = features + d * task.states() + pairs(features) + features * pairs(d + task.states());
        if (numbers > Limits.MESSAGE_NUMBERS) {
            throw new IllegalArgumentException("with " + task.states() + " states and " + task.inputs()
                    + " inputs the sums in a message would hold " + numbers + " numbers, above the limit of "
                    + Limits.MESSAGE_NUMBERS + ": use a smaller plant");
        }
    }

    @Override
    public void send(Agent sensor) {
        int d = sensor.task().dimension();
        IndexPairs ofZ = IndexPairs.upper(d);
        Matrix y = sensor.transition();
        Matrix z = y.block(0, 0, d, 1);
        Matrix t = z.dividedBy(sensor.scale());
        Matrix s =
                sensor.constant(1).dividedBy(t.timesEach(t).sum().dividedBy(d).plus(1));
        Matrix f = ofZ.products(t).times(s).stackedOn(s);
        Matrix l = sensor.learningWeight().block(0, 0, 1, 1).times(sensor.hasTransition());
        Matrix squares = y.times(l.times(s)).times(y.transposed());
        SharedSums.add(
                sensor,
                l,
                ofZ.packed(squares.block(0, 0, d, d)),
                squares.block(0, d, d, y.rows() - d),
                IndexPairs.upper(f.rows()).packed(f.times(l).times(f.transposed())),
                f.times(IndexPairs.upper(y.rows()).packed(squares).transposed()));
    }

    @Override
    public void update(Agent sensor) {
        int n = sensor.task().states();
        int d = sensor.task().dimension();
        IndexPairs ofZ = IndexPairs.upper(d);
        IndexPairs ofY = IndexPairs.upper(d + n);
        IndexPairs ofF = IndexPairs.upper(ofZ.count() + 1);
        SharedSums mixed = SharedSums.mix(sensor);
        Matrix c = mixed.next(1, 1);
        Matrix mzz = ofZ.unpacked(mixed.next(ofZ.count(), 1));
        Matrix mzx = mixed.next(d, n);
        Matrix f = ofF.unpacked(mixed.next(ofF.count(), 1));
        Matrix t = mixed.next(ofF.size(), ofY.count());

        Matrix g = sensor.estimate();
        Matrix p = sensor.safeguardedValue(g);
        Matrix v = fitsMean ? mzz.solvePositiveDefinite(mzx).transposed() : sensor.zeros(n, d);
        Matrix pv = p.times(v);
        Matrix vpv = v.transposed().times(pv);
        Matrix epe =
                vpv.beside(pv.transposed().negated()).stackedOn(pv.negated().beside(p));
        Matrix lambda =
                fitsMean ? sensor.constant(1.0 / sensor.task().sensors()).dividedBy(c) : c.constant(LSTD_LAMBDA);
        Matrix theta = withRidge(sensor, f, lambda)
                .solvePositiveDefinite(t.times(ofY.packed(epe).timesEach(ofY.factors(sensor, 1, 2))));
        Matrix h = theta.block(0, 0, ofZ.count(), 1)
                .timesEach(ofZ.factors(sensor, 1, 0.5).dividedBy(ofZ.products(sensor.scale())));
        Matrix next = sensor.cost().plus(ofZ.unpacked(ofZ.packed(vpv).plus(h)));
        sensor.setEstimate(mzz.definiteness().above(SMALLEST_PIVOT).select(sensor.restartedIfUnbounded(next), g));
    }

    /** F + lambda F[last, last] diag(1, ..., 1, 0). */
    private static Matrix withRidge(Agent sensor, Matrix f, Matrix lambda) {
        int last = f.rows() - 1;
        double[][] diagonal = new double[f.rows()][f.rows()];
        for (int i = 0; i < last; i++) {
            diagonal[i][i] = 1;
        }
        return sensor.constant(diagonal).select(f.plus(lambda.times(f.block(last, last, 1, 1))), f);
    }

    private static long pairs(long size) {
        return size * (size + 1) / 2;
    }
}
