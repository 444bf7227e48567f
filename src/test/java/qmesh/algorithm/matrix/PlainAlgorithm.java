package qmesh.algorithm.matrix;

import static qmesh.algorithm.matrix.PlainMatrix.entries;
import static qmesh.algorithm.matrix.PlainMatrix.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import qmesh.algorithm.Agent;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Learner;
import qmesh.algorithm.Matrix;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Neighbour;
import qmesh.algorithm.Task;
import qmesh.fault.Settings;

/**
 * The reference: runs a {@link RandomAlgorithm} anew for each sensor and round, on plain matrices and a {@link Learner}.
 * The named states lie in a map, and a sensor's own state only tells whether it has been reset.
 */
public final class PlainAlgorithm implements Algorithm {
    private final MatrixAlgorithm algorithm;
    private final Map<String, Map<String, Matrix>> kept = new HashMap<>();
    private final Map<String, Matrix> parts = new LinkedHashMap<>();

    public PlainAlgorithm(Settings settings) {
        algorithm = new RandomAlgorithm(settings);
    }

    @Override
    public int messageSize(Task task) {
        return TracedAlgorithm.of(algorithm, task).messageSize(task);
    }

    @Override
    public double[] send(Learner learner) {
        if (learner.state(1)[0]++ == 0) {
            kept.put(learner.id(), new HashMap<>());
        }
        PlainAgent sensor = new PlainAgent(learner);
        algorithm.send(sensor);
        return sensor.silent
                ? null
                : parts.values().stream()
                        .flatMapToDouble(part -> Arrays.stream(entries(part)))
                        .toArray();
    }

    @Override
    public void update(Learner learner) {
        algorithm.update(new PlainAgent(learner));
    }

    private Matrix part(String name, double[] message) {
        int offset = parts.keySet().stream()
                .takeWhile(other -> !other.equals(name))
                .mapToInt(other -> entries(parts.get(other)).length)
                .sum();
        Matrix like = parts.get(name);
        return PlainMatrix.of(like.rows(), like.columns(), (i, j) -> message[offset + i * like.columns() + j]);
    }

    private final class PlainNeighbour implements Neighbour {
        private final PlainAgent sensor;
        private final int j;

        PlainNeighbour(PlainAgent sensor, int j) {
            this.sensor = sensor;
            this.j = j;
        }

        @Override
        public Matrix index() {
            return number(((TraceHost) sensor.learner).neighbourIndex(j));
        }

        @Override
        public Matrix weight() {
            return number(sensor.learner.mixingWeight(j));
        }

        @Override
        public Matrix heard() {
            return number(sensor.learner.heard(j) == null ? 0 : 1);
        }

        @Override
        public Matrix messageOr(String name, Matrix otherwise) {
            return sensor.learner.heard(j) == null
                    ? number(0).select(parts.get(name), otherwise)
                    : part(name, sensor.learner.heard(j));
        }

        @Override
        public Matrix state(String name, Matrix start) {
            return sensor.state(name + " of " + sensor.learner.neighbour(j), start);
        }

        @Override
        public void keep(String name, Matrix value) {
            sensor.keep(name + " of " + sensor.learner.neighbour(j), value);
        }
    }

    private final class PlainAgent implements Agent {
        private final Learner learner;
        private final int n;
        private final int d;
        private boolean silent;

        PlainAgent(Learner learner) {
            this.learner = learner;
            n = learner.task().states();
            d = learner.task().dimension();
        }

        private Matrix matrix(int rows, double[] values) {
            return new PlainMatrix(rows, values.length / rows, values.clone());
        }

        @Override
        public Matrix foldNeighbours(Matrix start, BiFunction<Matrix, Neighbour, Matrix> next) {
            Matrix result = start;
            for (int j = 0; j < learner.neighbours(); j++) {
                result = next.apply(result, new PlainNeighbour(this, j));
            }
            return result;
        }

        @Override
        public Task task() {
            return learner.task();
        }

        @Override
        public Matrix estimate() {
            return matrix(d, learner.estimate());
        }

        @Override
        public void setEstimate(Matrix g) {
            System.arraycopy(entries(g), 0, learner.estimate(), 0, d * d);
        }

        @Override
        public Matrix state(String name, Matrix start) {
            return kept.get(learner.id()).computeIfAbsent(name, absent -> start);
        }

        @Override
        public void keep(String name, Matrix value) {
            kept.get(learner.id()).put(name, value);
        }

        @Override
        public Matrix state(String name) {
            return kept.get(learner.id()).get(name);
        }

        @Override
        public void send(String part, Matrix value) {
            parts.put(part, value);
        }

        @Override
        public void sendOnlyIf(Matrix condition) {
            silent |= entries(condition)[0] == 0;
        }

        @Override
        public void declareBytes(long bytes) {
            // The reference is not asked for bytes.
        }

        @Override
        public Matrix mix(String part, Matrix own) {
            return own.plus(addNeighbours(
                            own.times(0), j -> j.messageOr(part, own).minus(own).times(j.weight()))
                    .times(beta()));
        }

        @Override
        public void record(String name, Matrix value) {
            learner.record(name, entries(value)[0]);
        }

        @Override
        public Matrix sample() {
            return matrix(n, learner.sample());
        }

        @Override
        public Matrix y(Matrix g) {
            return cost().plus(sample().transposed().times(value(g)).times(sample()))
                    .minus(g);
        }

        @Override
        public Matrix step(Matrix g) {
            return learningWeight().times(y(g)).times(alpha());
        }

        @Override
        public Matrix value(Matrix g) {
            return matrix(n, learner.value(entries(g)));
        }

        @Override
        public Matrix safeguardedValue(Matrix g) {
            return matrix(n, learner.safeguardedValue(entries(g)));
        }

        @Override
        public Matrix gain(Matrix g) {
            return g.block(n, n, d - n, d - n).solve(g.block(n, 0, d - n, n)).negated();
        }

        @Override
        public Matrix transition() {
            return matrix(d + n, learner.transition());
        }

        @Override
        public Matrix hasTransition() {
            return number(learner.transition() == null ? 0 : 1);
        }

        @Override
        public Matrix scale() {
            return matrix(d, learner.scale());
        }

        @Override
        public Matrix cost() {
            return matrix(d, learner.cost());
        }

        @Override
        public Matrix learningWeight() {
            return matrix(d, learner.learningWeight());
        }

        @Override
        public Matrix start() {
            return matrix(d, learner.start());
        }

        @Override
        public Matrix restartedIfUnbounded(Matrix g) {
            return g.abs().above(matrix(d, learner.ceilings())).sum().select(start(), g);
        }

        @Override
        public Matrix alpha() {
            return number(learner.alpha());
        }

        @Override
        public Matrix beta() {
            return number(learner.beta());
        }

        @Override
        public Matrix round() {
            return number(learner.round());
        }

        @Override
        public Matrix index() {
            return number(((TraceHost) learner).index());
        }

        @Override
        public Matrix inDegree() {
            return number(learner.neighbours());
        }

        @Override
        public Matrix outDegree() {
            return number(learner.outDegree());
        }

        @Override
        public Matrix gaussian(int rows, int columns) {
            return PlainMatrix.of(rows, columns, (i, j) -> learner.random().nextGaussian());
        }

        @Override
        public Matrix uniform(int rows, int columns) {
            return PlainMatrix.of(rows, columns, (i, j) -> learner.random().nextDouble());
        }

        @Override
        public Matrix zeros(int rows, int columns) {
            return PlainMatrix.of(rows, columns, (i, j) -> 0);
        }

        @Override
        public Matrix identity(int size) {
            return PlainMatrix.of(size, size, (i, j) -> i == j ? 1 : 0);
        }

        @Override
        public Matrix constant(double[][] rows) {
            return PlainMatrix.of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
        }
    }
}
