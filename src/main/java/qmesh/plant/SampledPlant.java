package qmesh.plant;

import java.util.List;
import java.util.stream.IntStream;
import qmesh.linalg.Entries;

/**
 * A continuous-time plant with noise, after the {@link ZeroOrderHold} Z: U(k) = nominal + sum_t w_t(k) terms_t. All
 * matrices are n x d.
 */
public record SampledPlant(double[] nominal, List<double[]> terms) {
    /** Expands Z to first order about w = 0. That is exact if no term has an A. */
    public static SampledPlant toFirstOrder(int n, double[] given, List<double[]> terms, double sampleTime) {
        ZeroOrderHold hold = new ZeroOrderHold(n, given, sampleTime);
        return new SampledPlant(
                hold.sampled(), terms.stream().map(hold::derivative).toList());
    }

    /**
     * Expands Z about the mean plant, so that the first two moments of U(k) are right to first order in the variances:
     *
     * <pre>U(k) = Z + sum_t variance_t Z_t'' / 2 + sum_t (w_t(k) - mean_t) Z_t'</pre>
     *
     * @param laws those of the terms, of which only the means and variances count
     */
    public static SampledPlant toSecondOrder(
            int n, double[] given, List<double[]> terms, List<NoiseLaw> laws, double sampleTime) {
        double[] meanPlant = given.clone();
        Entries.addTo(meanPlant, laws.stream().mapToDouble(NoiseLaw::mean).toArray(), terms);
        ZeroOrderHold hold = new ZeroOrderHold(n, meanPlant, sampleTime);
        double[] nominal = hold.sampled();
        List<double[]> derivatives = terms.stream().map(hold::derivative).toList();
        for (int t = 0; t < terms.size(); t++) {
            if (hasA(n, terms.get(t))) {
                Entries.addTo(nominal, laws.get(t).variance(), hold.curvature(terms.get(t)));
            }
            Entries.addTo(nominal, -laws.get(t).mean(), derivatives.get(t));
        }
        return new SampledPlant(nominal, derivatives);
    }

    /**
     * The sum over the terms of v h^2 A^2, in a form that no choice of units changes. The expansion holds while it is
     * well below 1: for one state, the mean-square spectral radius is then too small by about 7/4 of its square.
     */
    public static double noiseStrength(int n, List<double[]> terms, List<NoiseLaw> laws, double sampleTime) {
        double[] byState = new double[n];
        for (int t = 0; t < terms.size(); t++) {
            double[] term = terms.get(t);
            int d = term.length / n;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    byState[i] += laws.get(t).variance() * Math.abs(term[i * d + j] * term[j * d + i]);
                }
            }
        }
        return sampleTime * sampleTime * Entries.largest(byState);
    }

    /** Z is linear in B, so only a term with an A bends it. */
    public static boolean hasA(int n, double[] term) {
        int d = term.length / n;
        return IntStream.range(0, term.length).anyMatch(entry -> entry % d < n && term[entry] != 0);
    }

    public boolean finite() {
        return Entries.finite(nominal) && terms.stream().allMatch(Entries::finite);
    }
}
