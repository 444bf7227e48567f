package qmesh.plant;

import java.util.ArrayList;
import java.util.Arrays;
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
public final class RecordedDynamics implements Dynamics {
    private record Summary(SecondMoments moments, int length, double[] means, double[] variances) {}

    private final int states;
    private final int inputs;
    private final double[] nominal;
    /** Null where a row is U(k) itself. */
    private final @Nullable List<double[]> terms;

    private final Supplier<Rows> recording;
    private @Nullable Summary summary;

    private RecordedDynamics(int n, int m, double[] nominal, @Nullable List<double[]> terms, Supplier<Rows> recording) {
        this.states = n;
        this.inputs = m;
        this.nominal = nominal;
        this.terms = terms;
        this.recording = recording;
    }

    /** Row k holds w_t(k), a column a term. */
    public static RecordedDynamics ofSamples(
            int n, int m, double[] nominal, List<double[]> terms, Supplier<Rows> recording) {
        return new RecordedDynamics(n, m, nominal.clone(), List.copyOf(terms), recording);
    }

    /** Row k holds U(k), row-major. */
    public static RecordedDynamics ofMatrices(int n, int m, Supplier<Rows> recording) {
        return new RecordedDynamics(n, m, new double[n * (n + m)], null, recording);
    }

    @Override
    public SecondMoments moments() {
        return summary().moments();
    }

    @Override
    public OptionalInt length() {
        return OptionalInt.of(summary().length());
    }

    /** For each column of the recording, a law with its mean and its variance. */
    public List<NoiseLaw> columnLaws() {
        Summary columns = summary();
        return IntStream.range(0, columns.means().length)
                .<NoiseLaw>mapToObj(t ->
                        new NoiseLaw.Gaussian(columns.means()[t], Math.min(columns.variances()[t], Double.MAX_VALUE)))
                .toList();
    }

    @Override
    public NoiseStream open(long seed, int firstRound) {
        Rows rows = openRows();
        double[] row = new double[rows.width()];
        return new NoiseStream() {
            private int read;

            @Override
            public void next(double[] u) {
                do {
                    if (!rows.next(row)) {
                        throw new InputException("the recording ends after " + read + " rounds");
                    }
                } while (read++ < firstRound);
                System.arraycopy(nominal, 0, u, 0, nominal.length);
                addRow(u, row);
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
            double[] mean = nominal.clone();
            addRow(mean, covariance.mean());
            List<double[]> deviations = new ArrayList<>();
            double[] variances = new double[row.length];
            for (double[] factor : covariance.factors()) {
                Arrays.setAll(variances, t -> variances[t] + factor[t] * factor[t]);
                double[] deviation = new double[nominal.length];
                addRow(deviation, factor);
                deviations.add(deviation);
            }
            return new Summary(
                    new SecondMoments(states, inputs, mean, deviations),
                    covariance.count(),
                    covariance.mean(),
                    variances);
        }
    }

    private void addRow(double[] u, double[] row) {
        if (terms == null) {
            Entries.addTo(u, 1, row);
        } else {
            Entries.addTo(u, row, terms);
        }
    }

    private Rows openRows() {
        Rows rows = recording.get();
        int found = rows.width();
        int needed = terms == null ? nominal.length : terms.size();
        if (found != needed) {
            rows.close();
            String meaning = terms == null
                    ? "the " + states + " x " + (states + inputs) + " matrix [A B], row by row"
                    : "one for each term of plant.noise";
            throw new InputException(
                    found == 0
                            ? "the recording has no rows"
                            : "the recording's rows have width " + found + " but need " + needed + ": " + meaning);
        }
        return rows;
    }
}
