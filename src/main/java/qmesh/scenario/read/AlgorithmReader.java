package qmesh.scenario.read;

import java.util.List;
import java.util.Map;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.Task;
import qmesh.algorithm.builtin.Consensus;
import qmesh.algorithm.builtin.Diffusion;
import qmesh.algorithm.builtin.LeastSquares;
import qmesh.algorithm.builtin.Moments;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.fault.rules.ModelFailure;
import qmesh.input.Limits;
import qmesh.scenario.settings.Setting;

/** Reads {@code learning.algorithm}: a name, or an object with the name as its {@code type}. */
final class AlgorithmReader {
    private static final Map<String, Algorithm> BUILT_IN = Map.of(
            "consensus",
            new Consensus(),
            "diffusion",
            new Diffusion(),
            "moments",
            new Moments(),
            "identify",
            LeastSquares.identify(),
            "lstd",
            LeastSquares.lstd());

    private AlgorithmReader() {}

    static ChosenAlgorithm read(Setting setting, Task task, UserModels userModels) {
        setting.orElse("consensus").expandName();
        ModelSettings settings = new ModelSettings(setting, List.of("type"));
        Setting type = settings.required("type");
        String name = type.text("the name of an algorithm");
        setting.label(name);
        Algorithm builtIn = BUILT_IN.get(name);
        Algorithm algorithm =
                builtIn != null ? builtIn : userModels.create(Algorithm.class, setting, settings, BUILT_IN.keySet());
        settings.close();
        if (setting.given().size() == 1) {
            setting.set(type.value(), type.origin());
        }
        boolean ours = BUILT_IN.values().stream().anyMatch(each -> each.getClass() == algorithm.getClass());
        return new ChosenAlgorithm(name, algorithm, ours, task, messageSize(algorithm, task, setting));
    }

    private static int messageSize(Algorithm algorithm, Task task, Setting setting) {
        int size;
        try {
            algorithm.check(task);
            size = algorithm.messageSize(task);
        } catch (IllegalArgumentException refusal) {
            throw setting.error("cannot run this scenario: " + refusal.getMessage());
        } catch (RuntimeException | Error e) {
            throw new ModelFailure("the algorithm " + algorithm.getClass().getName() + ", before the run,", e);
        }
        if (size < 1 || size > Limits.MESSAGE_NUMBERS) {
            throw setting.error("a message must hold from 1 to " + Limits.MESSAGE_NUMBERS + " numbers, not " + size);
        }
        return size;
    }
}
