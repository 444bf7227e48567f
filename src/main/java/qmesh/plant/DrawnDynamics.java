package qmesh.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import qmesh.linalg.Entries;
import qmesh.random.KeyedRandom;
import qmesh.random.Purpose;

/** U(k) = nominal + sum of w_t(k) term_t, with each w_t(k) drawn independently from its law. */
public final class DrawnDynamics implements AffineDynamics {
    static final int SHARED = -1;

    final double[] nominal;
    final double[][] terms;
    final NoiseLaw[] laws;
    private final int inputs;
    private final SecondMoments moments;

    /** The nominal matrix [A B] and the terms [A_t B_t] are n x d. */
    public DrawnDynamics(int n, int m, double[] nominal, List<double[]> terms, List<NoiseLaw> laws) {
        inputs = m;
        this.nominal = nominal.clone();
        this.terms = new double[terms.size()][];
        this.laws = laws.toArray(new NoiseLaw[0]);
        if (nominal.length != n * (n + m) || terms.size() != laws.size()) {
            throw new IllegalArgumentException("the nominal matrix must be n x d, and each term needs one law");
        }
        double[] mean = nominal.clone();
        List<double[]> deviations = new ArrayList<>();
        for (int t = 0; t < this.terms.length; t++) {
            double[] term = terms.get(t).clone();
            if (term.length != nominal.length) {
                throw new IllegalArgumentException("each term must be n x d");
            }
            this.terms[t] = term;
            Entries.addTo(mean, this.laws[t].mean(), term);
            deviations.add(Entries.times(Math.sqrt(this.laws[t].variance()), term));
        }
        moments = new SecondMoments(n, m, mean, deviations);
    }

    /**
     * Fills {@code u} with U(round), a function of the arguments alone.
     *
     * @param member the sensor whose own noise this is, or -1 for the shared noise
     */
    public void realize(long seed, int member, int round, double[] u) {
        KeyedRandom random = stream(seed, member, round);
        System.arraycopy(nominal, 0, u, 0, nominal.length);
        for (int t = 0; t < terms.length; t++) {
            Entries.addTo(u, laws[t].draw(random), terms[t]);
        }
    }

    private static KeyedRandom stream(long seed, int member, int round) {
        return new KeyedRandom().moveTo(KeyedRandom.child(Purpose.PLANT_NOISE.key(seed), round), member);
    }

    @Override
    public void realize(double[] w, double[] u) {
        System.arraycopy(nominal, 0, u, 0, nominal.length);
        for (int t = 0; t < terms.length; t++) {
            Entries.addTo(u, w[t], terms[t]);
        }
    }

    @Override
    public int width() {
        return terms.length;
    }

    @Override
    public DrawnDynamics about(int n, double[] otherNominal, List<double[]> otherTerms) {
        return new DrawnDynamics(n, inputs, otherNominal, otherTerms, List.of(laws));
    }

    @Override
    public SecondMoments moments() {
        return moments;
    }

    @Override
    public OptionalInt length() {
        return OptionalInt.empty();
    }

    @Override
    public NoiseStream openDraws(long seed, int firstRound) {
        return new NoiseStream() {
            private int round = firstRound;

            @Override
            public void next(double[] w) {
                KeyedRandom random = stream(seed, SHARED, round++);
                Arrays.setAll(w, t -> laws[t].draw(random));
            }

            @Override
            public void close() {}
        };
    }
}
