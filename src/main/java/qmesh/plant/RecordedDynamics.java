package qmesh.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.Rows;
import qmesh.linalg.Entries;

/**
 * U(k) replayed from a recording, which is streamed and never held whole. Its moments are those of all its rows.
 *
 * <p>The first call of {@link #moments} or {@link #length} reads the recording once, and throws {@link InputException}
 * if it is empty or of the wrong width. Those messages do not name the file.
 */
public final class RecordedDynamics implements AffineDynamics {
    /** @param factors vectors whose outer products sum to the covariance of the rows */
    private record Summary(int length, double[] means, List<double[]> factors) {}

    private final int states;
    private final int inputs;
    private final double[] nominal;
    /** Null where a row is [A B] itself. */
    private final @Nullable List<double[]> terms;

    /** The n of the matrices in a recording. With a delay, they are the top left corner of U(k). */
    private final int recordedStates;

    private final Supplier<Rows> recording;
    private @Nullable Summary summary;
    private @Nullable SecondMoments moments;

    private RecordedDynamics(
            int n,
            int m,
            double[] nominal,
            @Nullable List<double[]> terms,
            int recordedStates,
            Supplier<Rows> recording) {
        this.states = n;
        this.inputs = m;
        this.nominal = nominal;
        this.terms = terms;
        this.recordedStates = recordedStates;
        this.recording = recording;
    }

    /** Row k holds w_t(k), a column a term. */
    public static RecordedDynamics ofSamples(
            int n, int m, double[] nominal, List<double[]> terms, Supplier<Rows> recording) {
        return new RecordedDynamics(n, m, nominal.clone(), List.copyOf(terms), n, recording);
    }

    /** Row k holds U(k), row-major. */
    public static RecordedDynamics ofMatrices(int n, int m, Supplier<Rows> recording) {
        return new RecordedDynamics(n, m, new double[n * (n + m)], null, n, recording);
    }

    /** A recording of matrices has no terms, and is added to the new nominal matrix. */
    @Override
    public RecordedDynamics about(int n, double[] otherNominal, List<double[]> otherTerms) {
        RecordedDynamics other = new RecordedDynamics(
                n, inputs, otherNominal, terms == null ? null : otherTerms, recordedStates, recording);
        other.summary = summary();
        return other;
    }

    @Override
    public synchronized SecondMoments moments() {
        if (moments == null) {
            double[] mean = new double[nominal.length];
            realize(summary().means(), mean);
            List<double[]> deviations = new ArrayList<>();
            for (double[] factor : summary().factors()) {
                double[] deviation = new double[nominal.length];
                addRow(deviation, factor);
                deviations.add(deviation);
            }
            moments = new SecondMoments(states, inputs, mean, deviations);
        }
        return moments;
    }

    @Override
    public OptionalInt length() {
        return OptionalInt.of(summary().length());
    }

    /** For each column of the recording, a law with its mean and its variance. */
    public List<NoiseLaw> columnLaws() {
        Summary columns = summary();
        return IntStream.range(0, width())
                .<NoiseLaw>mapToObj(t -> {
                    double variance = columns.factors().stream()
                            .mapToDouble(factor -> factor[t] * factor[t])
                            .reduce(0, Double::sum);
                    return new NoiseLaw.Gaussian(columns.means()[t], Math.min(variance, Double.MAX_VALUE));
                })
                .toList();
    }

    @Override
    public int width() {
        return terms == null ? recordedStates * (recordedStates + inputs) : terms.size();
    }

    @Override
    public void realize(double[] w, double[] u) {
        System.arraycopy(nominal, 0, u, 0, nominal.length);
        addRow(u, w);
    }

    @Override
    public NoiseStream openDraws(long seed, int firstRound) {
        Rows rows = openRows();
        return new NoiseStream() {
            private int read;

            @Override
            public void next(double[] row) {
                do {
                    if (!rows.next(row)) {
                        throw new InputException("the recording ends after " + read + " rounds");
                    }
                } while (read++ < firstRound);
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    private synchronized Summary summary() {
        if (summary == null) {
            summary = summarize();
        }
        return summary;
    }

    private Summary summarize() {
        try (Rows rows = openRows()) {
            double[] row = new double[rows.width()];
            Covariance covariance = new Covariance(row.length);
            while (rows.next(row)) {
                covariance.add(row);
            }
            if (covariance.count() == 0) {
                throw new InputException("the recording has no rows");
            }
            return new Summary(covariance.count(), covariance.mean(), covariance.factors());
        }
    }

    private void addRow(double[] u, double[] row) {
        if (terms != null) {
            Entries.addTo(u, row, terms);
            return;
        }
        int columns = recordedStates + inputs;
        for (int i = 0; i < recordedStates; i++) {
            for (int j = 0; j < columns; j++) {
                u[i * (states + inputs) + j] += row[i * columns + j];
            }
        }
    }

    private Rows openRows() {
        Rows rows = recording.get();
        int found = rows.width();
        if (found != width()) {
            rows.close();
            String meaning = terms == null
                    ? "the " + recordedStates + " x " + (recordedStates + inputs) + " matrix [A B], row by row"
                    : "one for each term of plant.noise";
            throw new InputException(
                    found == 0
                            ? "the recording has no rows"
                            : "the recording's rows have width " + found + " but need " + width() + ": " + meaning);
        }
        return rows;
    }
}
