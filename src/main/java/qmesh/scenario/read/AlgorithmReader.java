package qmesh.scenario.read;

import java.util.List;
import java.util.Map;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.MatrixAlgorithm;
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
    private static final Map<String, MatrixAlgorithm> BUILT_IN = Map.of(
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
        MatrixAlgorithm builtIn = BUILT_IN.get(name);
        Object written = builtIn != null
                ? builtIn
                : userModels.create(
                        List.of(Algorithm.class, MatrixAlgorithm.class), setting, settings, BUILT_IN.keySet());
        settings.close();
        if (setting.given().size() == 1) {
            setting.set(type.value(), type.origin());
        }
        boolean ours = BUILT_IN.values().stream().anyMatch(each -> each.getClass() == written.getClass());
        ChosenAlgorithm chosen;
        try {
            chosen = ChosenAlgorithm.of(name, written, ours, task);
        } catch (IllegalArgumentException refusal) {
            throw setting.error("cannot run this scenario: " + refusal.getMessage());
        } catch (RuntimeException | Error e) {
            throw new ModelFailure("the algorithm " + written.getClass().getName() + ", before the run,", e);
        }
        int size = chosen.messageSize();
        if (size < 1 || size > Limits.MESSAGE_NUMBERS) {
            throw setting.error("a message must hold from 1 to " + Limits.MESSAGE_NUMBERS + " numbers, not " + size);
        }
        return chosen;
    }
}
