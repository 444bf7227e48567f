package qmesh.scenario.read;

import static qmesh.input.TextValues.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.algorithm.transitions.Experiment;
import qmesh.linalg.DenseMatrix;
import qmesh.linalg.Entries;
import qmesh.plant.Excitation;
import qmesh.plant.Plant;
import qmesh.scenario.settings.Keys;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/** Reads how the sensors drive their copies of the plant: four keys of {@code data}, and {@code plant.disturbance}. */
final class ExperimentReader {
    /** A covariance may be off by this share of its variances, as it is when it was printed with a few digits. */
    private static final double ROUND_OFF = 1e-7;

    private ExperimentReader() {}

    static Experiment read(Setting root, Plant plant, ChosenAlgorithm algorithm) {
        Setting data = root.get("data");
        Experiment experiment = new Experiment(
                deviations(data.get("start"), plant.states(), "state"),
                deviations(data.get("exploration"), plant.inputs(), "input"),
                (int) Scalars.whole(data.get("rollout").orElse(10), 1, Integer.MAX_VALUE),
                gain(data.get("gain").orElse(0), plant),
                disturbance(root.get("plant").get("disturbance").orElse(0), plant));
        // A user's algorithm may do without a model, as one that only evaluates the gain in use does.
        if (algorithm.builtIn()) {
            requireExcitation(root, plant, experiment, algorithm.name());
        }
        return experiment;
    }

    private static void requireExcitation(Setting root, Plant plant, Experiment experiment, String algorithm) {
        Setting data = root.get("data");
        for (int input = 0; input < plant.inputs(); input++) {
            if (experiment.exploration()[input] == 0) {
                throw data.get("exploration")
                        .error("is 0 for input " + (input + 1) + ", which then never moves or is a function of the"
                                + " state, so " + algorithm
                                + " cannot learn what it does; give it a deviation above 0");
            }
        }
        // The sensors' own plants may reach a state that the common one does not. A worker that has only the sizes of a
        // recording does not know the plant.
        if (root.get("plant").get("spread").present()
                || root.get("noise").get("rms").present()) {
            return;
        }
        Excitation.firstIdleState(plant, experiment).ifPresent(state -> {
            throw data.get("start")
                    .error("leaves state " + (state + 1) + " at zero, or a function of the other states, all through a"
                            + " rollout of " + count(experiment.rollout(), "round") + ", so " + algorithm
                            + " cannot learn what it does; give every state a deviation above 0");
        });
    }

    /** With a delay, a matrix of the plant's own size leaves the waiting inputs undisturbed. */
    private static double[][] disturbance(Setting setting, Plant plant) {
        int n = plant.states();
        MatrixSetting given = MatrixSetting.read(setting);
        if (Scalars.isNumber(setting)) {
            double variance = Scalars.notNegative(setting);
            return squareRoot(DenseMatrix.of(n, n, (i, j) -> i == j ? variance : 0), setting);
        }
        int size = given.rows() == n ? n : plant.ownStates();
        given.requireShape(size, size, "the covariance of the disturbance; a number is a multiple of I");
        return squareRoot(DenseMatrix.of(n, n, (i, j) -> i < size && j < size ? given.at(i, j) : 0), setting);
    }

    /** Vectors whose outer products sum to a covariance that may be singular: Cholesky's method, with pivots. */
    private static double[][] squareRoot(DenseMatrix covariance, Setting setting) {
        int n = covariance.rows();
        double[][] rest = new double[n][];
        Arrays.setAll(rest, i -> Arrays.copyOfRange(covariance.data(), i * n, (i + 1) * n));
        IntToDoubleFunction shareLeft = i -> covariance.at(i, i) > 0 ? rest[i][i] / covariance.at(i, i) : 0;
        List<double[]> vectors = new ArrayList<>();
        while (true) {
            int pivot = IntStream.range(0, n)
                    .reduce(0, (best, i) -> shareLeft.applyAsDouble(i) > shareLeft.applyAsDouble(best) ? i : best);
            if (!(shareLeft.applyAsDouble(pivot) > ROUND_OFF)) {
                break;
            }
            double[] vector = Entries.times(1 / Math.sqrt(rest[pivot][pivot]), rest[pivot]);
            for (int i = 0; i < n; i++) {
                Entries.addTo(rest[i], -vector[i], vector);
            }
            vectors.add(vector);
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double scale = Math.sqrt(covariance.at(i, i)) * Math.sqrt(covariance.at(j, j));
                if (!(Math.abs(rest[i][j]) <= 2 * ROUND_OFF * scale)) {
                    throw setting.error("is a covariance, so it must be symmetric and positive semidefinite");
                }
            }
        }
        return vectors.toArray(double[][]::new);
    }

    private static double[] deviations(Setting setting, int count, String each) {
        double[] given = MatrixSetting.read(setting.orElse(1)).entries();
        if (given.length != 1 && given.length != count) {
            throw setting.error("must be one number, or one for each " + each + " (" + count + "), but has "
                    + given.length + " entries");
        }
        if (Arrays.stream(given).anyMatch(deviation -> deviation < 0)) {
            throw setting.error("is a standard deviation, so it cannot be negative");
        }
        double[] deviations = new double[count];
        Arrays.setAll(deviations, i -> given[i % given.length]);
        return deviations;
    }

    private static double @Nullable [] gain(Setting setting, Plant plant) {
        if (setting.value() instanceof Value.Scalar word && word.text().matches("[A-Za-z]+")) {
            if (!word.text().equals("learned")) {
                throw setting.error("must be a matrix or learned, not " + setting.shown()
                        + Keys.hint(word.text(), List.of("learned")));
            }
            return null;
        }
        if (Scalars.isNumber(setting) && Scalars.number(setting) == 0) {
            return new double[plant.inputs() * plant.states()];
        }
        return MatrixSetting.read(setting)
                .withRows(plant.inputs())
                .requireShape(plant.inputs(), plant.states(), "inputs by states")
                .entries();
    }
}
