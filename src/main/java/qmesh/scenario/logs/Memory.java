package qmesh.scenario.logs;

import java.util.Arrays;
import java.util.stream.IntStream;
import qmesh.input.logs.LogFile;
import qmesh.linalg.Entries;
import qmesh.plant.fit.FittedLog;

/**
 * Measures how much a log remembers beyond its state. If the state is whole, the transition before tells nothing of
 * the fit's next error. The error is regressed on [1; z], and then on the z before it too.
 */
final class Memory {
    private static final int ROWS_PER_REGRESSOR = 10;

    /** This share of a sum of squares may be round-off. */
    private static final double ROUND_OFF = 1e-10;

    private Memory() {}

    /** By state, the share of the residuals that the transition before explains; 0 where the log cannot tell. */
    static double[] shares(FittedLog fitted) {
        int n = fitted.log().states();
        int d = fitted.scale().length;
        int regressors = 1 + 2 * d;
        double[][] sums = new double[regressors + n][regressors + n];
        long rows = 0;
        for (LogFile file : fitted.log().files()) {
            rows += addProducts(fitted, file, sums);
        }
        if (rows < (long) ROWS_PER_REGRESSOR * regressors) {
            return new double[n];
        }
        double[] whole = diagonal(sums);
        eliminate(sums, 0, 1 + d, whole);
        double[] before = diagonal(sums);
        eliminate(sums, 1 + d, regressors, whole);
        return IntStream.range(regressors, regressors + n)
                .mapToDouble(i -> before[i] > ROUND_OFF * whole[0] ? 1 - sums[i][i] / before[i] : 0)
                .toArray();
    }

    /** A row is [1; z; the z before; the residuals] over sigma. Large rows are weighed down, as in the fit. */
    private static int addProducts(FittedLog fitted, LogFile file, double[][] sums) {
        double[] scale = fitted.scale();
        int d = scale.length;
        double[] y = new double[d + file.states()];
        double[] row = new double[sums.length];
        row[0] = 1;
        int rows = 0;
        for (int transition = 0; transition < file.transitions(); transition++) {
            System.arraycopy(row, 1, row, 1 + d, d);
            for (int a = 0; a < y.length; a++) {
                y[a] = file.entry(transition, a);
            }
            double size = 0;
            for (int a = 0; a < d; a++) {
                row[1 + a] = y[a] / scale[a];
                size += row[1 + a] * row[1 + a] + row[1 + d + a] * row[1 + d + a];
            }
            if (file.continues(transition)) {
                for (int i = 0; i < file.states(); i++) {
                    row[1 + 2 * d + i] = (y[d + i] - fitted.dynamics().predict(y, i)) / scale[i];
                }
                for (int a = 0; a < row.length; a++) {
                    Entries.addTo(sums[a], row[a] / (1 + size / (2 * d)), row);
                }
                rows++;
            }
        }
        return rows;
    }

    /** Takes these regressors out of all later columns. One that the earlier ones determine is passed over. */
    private static void eliminate(double[][] sums, int from, int to, double[] whole) {
        for (int a = from; a < to; a++) {
            if (sums[a][a] > ROUND_OFF * whole[a]) {
                for (int b = a + 1; b < sums.length; b++) {
                    Entries.addTo(sums[b], -sums[b][a] / sums[a][a], sums[a]);
                }
            }
        }
    }

    private static double[] diagonal(double[][] sums) {
        double[] diagonal = new double[sums.length];
        Arrays.setAll(diagonal, a -> sums[a][a]);
        return diagonal;
    }
}
