package qmesh.scenario.read;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.transitions.Experiment;
import qmesh.plant.Plant;
import qmesh.scenario.settings.MatrixSetting;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;

/** Reads how the sensors drive their copies of the plant: four keys of {@code data}, and {@code plant.disturbance}. */
final class ExperimentReader {
    private ExperimentReader() {}

    static Experiment read(Setting root, Plant plant) {
        Setting data = root.get("data");
        return new Experiment(
                deviations(data.get("start"), plant.states(), "state"),
                deviations(data.get("exploration"), plant.inputs(), "input"),
                (int) Scalars.whole(data.get("rollout").orElse(10), 1, Integer.MAX_VALUE),
                gain(data.get("gain").orElse(0), plant),
                new double[0][]);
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
        if (!setting.isList() && setting.text("a matrix, or learned").equals("learned")) {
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
