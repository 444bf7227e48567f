package qmesh.algorithm.builtin;

import qmesh.algorithm.Agent;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Task;
import qmesh.algorithm.Task.WeightForm;
import qmesh.input.Limits;

/**
 * The sensors pool what they have seen of U rather than their answers, and take a full step of value iteration on it.
 * This algorithm is qmesh's own. For each row r of G, with l = L_i[r, r] and P = Pi(G_i) symmetrized:
 *
 * <pre>
 * m_i        = (S_i[r][c, a, b] + l U[a, r] U[b, c],  c_i[r] + l)
 * (S_i, c_i) &lt;- m_i + beta sum_j w_ij (m_j - m_i)
 * G_i[r, c]  &lt;- C[r, c] + sum_ab S_i[r][c, a, b] P[a, b] / c_i[r]</pre>
 *
 * S_i are the sums of the samples' products, c_i their counts, and C is the cost. The other symbols are those of {@link
 * Consensus}. Sums are mixed, not means: a delay or a reset then loses weight but adds no bias.
 *
 * <p>The sums have a row for each (r, c) and a column for each (a, b). As P is symmetric, (a, b) and (b, a) share one sum.
 * Where every L_i is a multiple of I, so do (r, c) and (c, r).
 */
public final class Moments implements MatrixAlgorithm {
    /** Starting on a smaller count lets G_i overshoot by 1e7. */
    private static final double SMALLEST_COUNT = 0.1;

    @Override
    public void check(Task task) {
        if (task.weights() == WeightForm.GENERAL) {
            throw new IllegalArgumentException("every L_i must be diagonal and not negative, since it counts samples:"
                    + " set learning.weights to identity or rows, or use consensus or diffusion");
        }
        long n = task.states();
        long d = task.dimension();
        long numbers = d + (task.weights() == WeightForm.SCALAR ? d * (d + 1) / 2 : d * d) * (n * (n + 1) / 2);
        if (numbers > Limits.MESSAGE_NUMBERS) {
            throw new IllegalArgumentException("with " + task.states() + " states and " + task.inputs()
                    + " inputs a message would hold " + numbers + " numbers, above the limit of "
                    + Limits.MESSAGE_NUMBERS + ": use consensus or diffusion");
        }
    }

    @Override
    public void send(Agent sensor) {
        IndexPairs rc = entriesOfG(sensor.task());
        IndexPairs ab = IndexPairs.lower(sensor.task().states());
        Matrix ur = sensor.sample().transposed().pickRows(rc.firsts());
        Matrix uc = sensor.sample().transposed().pickRows(rc.seconds());
        Matrix bothOrders = ur.pickColumns(ab.firsts())
                .timesEach(uc.pickColumns(ab.seconds()))
                .plus(ur.pickColumns(ab.seconds()).timesEach(uc.pickColumns(ab.firsts())));
        Matrix once =
                IndexPairs.repeated(ab.factors(sensor, 0.5, 1), rc.count()).transposed();
        Matrix l = sensor.learningWeight().diagonal();
        Matrix weights = IndexPairs.repeated(l.pickRows(rc.firsts()), ab.count());
        SharedSums.add(sensor, l, weights.timesEach(once.timesEach(bothOrders)));
    }

    @Override
    public void update(Agent sensor) {
        IndexPairs rc = entriesOfG(sensor.task());
        IndexPairs ab = IndexPairs.lower(sensor.task().states());
        SharedSums mixed = SharedSums.mix(sensor);
        Matrix counts = mixed.next(rc.size(), 1);
        Matrix sums = mixed.next(rc.count(), ab.count());
        Matrix g = sensor.estimate();
        Matrix pi = sensor.value(g);
        Matrix p = ab.packed(pi).plus(ab.packed(pi.transposed())).times(0.5);
        Matrix next = sensor.cost().plus(rc.unpacked(sums.times(p).dividedBy(counts.pickRows(rc.firsts()))));
        sensor.setEstimate(counts.smallest().above(SMALLEST_COUNT).select(sensor.restartedIfUnbounded(next), g));
    }

    private static IndexPairs entriesOfG(Task task) {
        return task.weights() == WeightForm.SCALAR
                ? IndexPairs.upper(task.dimension())
                : IndexPairs.all(task.dimension());
    }
}
