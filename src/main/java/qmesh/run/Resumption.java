package qmesh.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Snapshot;
import qmesh.input.InputException;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;
import qmesh.store.RunFolder;
import qmesh.store.ScenarioDigest;
import qmesh.store.StoredScenario;
import qmesh.store.checkpoint.Checkpoint;
import qmesh.store.checkpoint.Checkpoints;

/**
 * A stored run, ready to go on.
 *
 * @param checkpoint null if it has to start over
 */
record Resumption(Scenario scenario, @Nullable Checkpoint checkpoint, List<String> warnings) {
    static void requireRun(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + ": no such folder");
        }
        if (!Files.isRegularFile(folder.resolve(RunFolder.SCENARIO))) {
            throw new InputException(folder + " holds no run to resume: it has no " + RunFolder.SCENARIO
                    + ". A run that was cut short while it copied its inputs must start again, in another folder");
        }
    }

    /** Loads the stored scenario and its last checkpoint. It changes nothing in the folder unless all checks pass. */
    static Resumption prepare(Path folder, OptionalInt rounds, List<String> overrides, int processes) {
        Path file = folder.resolve(RunFolder.SCENARIO);
        boolean recorded = ScenarioDigest.isRecorded(folder);
        if (recorded) {
            ScenarioDigest.requireSameInputs(folder);
        }
        Plugins plugins = Plugins.inFolder(folder);
        Map<String, Object> changes = new TreeMap<>();
        rounds.ifPresent(total -> changes.put("run.rounds", total));
        Supplier<Scenario> load = () -> {
            List<String> all = new ArrayList<>(overrides);
            changes.forEach((key, value) -> all.add(key + "=" + value));
            return Scenarios.load(new Request(file, all, plugins, processes));
        };
        Scenario scenario = load.get();

        List<String> warnings = new ArrayList<>();
        Checkpoint checkpoint = new Checkpoints(folder).latest(warnings::add).orElse(null);
        if (checkpoint != null || recorded) {
            ScenarioDigest.requireSettings(
                    folder, checkpoint != null ? checkpoint.settings() : ScenarioDigest.settings(folder));
        }
        if (checkpoint != null) {
            requireMatch(folder, scenario, checkpoint);
            // The first rounds are not repeated under plugins, which need not be deterministic, or for a run on
            // workers, whose sensors may not fit this process.
            boolean repeatable = plugins.paths().isEmpty() && processes == 1;
            if (repeatable && !FirstRounds.stillHold(folder, scenario, checkpoint)) {
                throw otherInputs(folder, "no longer gives the first rounds that it has logged");
            }
            int after = scenario.run().averageAfter();
            if (after != checkpoint.averageAfter()
                    && after < checkpoint.snapshot().round()) {
                // The running sums cannot be split afterwards, so average-from is set to the share at which they began.
                changes.put("learning.average-from", shareBefore(checkpoint, scenario));
                scenario = load.get();
            }
        }
        if (!changes.isEmpty()) {
            StoredScenario.amend(folder, changes);
        }
        return new Resumption(scenario, checkpoint, warnings);
    }

    private static double shareBefore(Checkpoint checkpoint, Scenario scenario) {
        return (checkpoint.averageAfter() + 0.5) / scenario.run().rounds();
    }

    private static void requireMatch(Path folder, Scenario scenario, Checkpoint checkpoint) {
        Snapshot snapshot = checkpoint.snapshot();

        if (snapshot.states().length != scenario.graph().topology().sensors()) {
            throw otherInputs(folder, "has another number of sensors than its last checkpoint");
        }
        if (scenario.run().rounds() < snapshot.round()) {
            throw new InputException(folder + " has already done " + snapshot.round() + " rounds, so it cannot end at "
                    + scenario.run().rounds() + ": --rounds is the new total");
        }
    }

    private static InputException otherInputs(Path folder, String sign) {
        return new InputException(folder + " " + sign + ": a file in " + RunFolder.INPUTS + "/ has changed, or an"
                + " earlier release misread it. Put the file back as it was, or start again in another folder");
    }
}
