package qmesh.plant.fit;

import java.util.Optional;
import java.util.stream.IntStream;
import qmesh.input.logs.TransitionLog;
import qmesh.linalg.DenseMatrix;
import qmesh.plant.Plant;

/**
 * A log, with the model that all of its transitions give.
 *
 * @param scale sigma
 * @param fit by state, the share of the variance of x+ - x that the fitted A and B explain
 */
public record FittedLog(TransitionLog log, double[] scale, FittedDynamics dynamics, double[] fit) {
    /** Empty if the transitions do not tell all states and inputs apart. */
    public static Optional<FittedLog> of(TransitionLog log, double[] scale) {
        PooledSums sums = new PooledSums(log.states(), scale);
        log.forEach(sums::add);
        return sums.fit().map(dynamics -> new FittedLog(log, scale, dynamics, explained(log, scale, dynamics)));
    }

    public DenseMatrix a() {
        return block(0, log.states());
    }

    public DenseMatrix b() {
        return block(log.states(), log.inputs());
    }

    /** Whether gains on this plant are judged by the fitted model, for lack of a known one. */
    public boolean standsFor(Plant plant) {
        return plant.dynamics() instanceof FittedDynamics;
    }

    /** The fitted dynamics with another plant's cost. */
    public Plant withCostOf(Plant plant) {
        return new Plant(plant.states(), plant.inputs(), plant.cost(), dynamics, plant.delay());
    }

    private DenseMatrix block(int firstColumn, int columns) {
        return DenseMatrix.of(log.states(), columns, (i, j) -> dynamics.mean()[i * scale.length + firstColumn + j]);
    }

    private static double[] explained(TransitionLog log, double[] scale, FittedDynamics dynamics) {
        int n = log.states();
        // The first n entries are the increments, and the others the errors of the prediction.
        double[] means = new double[2 * n];
        double[] squares = new double[2 * n];
        long[] count = {0};
        log.forEach(y -> {
            count[0]++;
            for (int entry = 0; entry < 2 * n; entry++) {
                int i = entry % n;
                double value = (y[scale.length + i] - (entry < n ? y[i] : dynamics.predict(y, i))) / scale[i];
                double deviation = value - means[entry];
                means[entry] += deviation / count[0];
                squares[entry] += deviation * (value - means[entry]);
            }
        });
        return IntStream.range(0, n)
                .mapToDouble(i -> 1 - squares[n + i] / squares[i])
                .toArray();
    }
}
