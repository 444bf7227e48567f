package qmesh.scenario.read;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import qmesh.algorithm.Algorithm;
import qmesh.algorithm.MatrixAlgorithm;
import qmesh.algorithm.Task;
import qmesh.algorithm.builtin.Consensus;
import qmesh.algorithm.builtin.Diffusion;
import qmesh.algorithm.builtin.LeastSquares;
import qmesh.algorithm.builtin.Moments;
import qmesh.algorithm.matrix.Trace;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.fault.rules.ModelFailure;
import qmesh.input.Limits;
import qmesh.network.Topology;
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
        // check() may still fill a field, but send() and update() may not, and in matrices they run before the run.
        if (!ours && written instanceof MatrixAlgorithm inMatrices) {
            beforeTheRun(setting, written, userModels, () -> {
                inMatrices.check(task);
                return written;
            });
            userModels.watched(written);
        }
        ChosenAlgorithm chosen =
                beforeTheRun(setting, written, userModels, () -> ChosenAlgorithm.of(name, written, ours, task));
        if (!ours && !(written instanceof MatrixAlgorithm)) {
            userModels.watched(written);
        }
        int size = chosen.messageSize();
        if (size < 1 || size > Limits.MESSAGE_NUMBERS) {
            throw setting.error("a message must hold from 1 to " + Limits.MESSAGE_NUMBERS + " numbers, not " + size);
        }
        return chosen;
    }

    /** Where all messages have one stated size, the count of bytes is known beforehand. */
    static void requireCountableBytes(Setting setting, ChosenAlgorithm algorithm, Topology topology, int rounds) {
        Trace trace = algorithm.trace();
        if (trace != null && (double) trace.bytes() * topology.arcs() * rounds > Limits.COUNTED_BYTES) {
            throw setting.error(
                    "with messages of " + trace.bytes() + " bytes, the run's count of bytes would overflow");
        }
    }

    private static <T> T beforeTheRun(Setting setting, Object written, UserModels userModels, Supplier<T> call) {
        return userModels.guarded(() -> {
            try {
                return call.get();
            } catch (IllegalArgumentException refusal) {
                throw setting.error(
                        "cannot run this scenario: " + refusal.getMessage() + userModels.aboutChangedFields());
            } catch (RuntimeException | Error e) {
                throw new ModelFailure("the algorithm " + written.getClass().getName() + ", before the run,", e);
            }
        });
    }
}
