package qmesh.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import qmesh.input.InputException;
import qmesh.metrics.Summary;
import qmesh.plugin.Plugins;
import qmesh.run.TrialResult;
import qmesh.run.Trials;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;
import qmesh.store.ScenarioDigest;
import qmesh.store.StoredScenario;
import qmesh.store.SweepFolder;
import qmesh.sweep.plan.CellLoader;
import qmesh.sweep.plan.Plan;

/** Sees to it that a resumed sweep goes on with the scenarios that it began with. */
record StoredCells(Path folder, Plan plan) {
    /** A stored scenario spells out every setting, and these stand at its end. */
    private static final List<String> ALWAYS_STORED = List.of("run.seed", "run.checkpoint-every");

    /** @throws InputException naming a file that is missing or has changed */
    void requireUnchanged(TrialJournal journal) {
        List<Integer> withoutDigests = new ArrayList<>();
        for (int cell : plan.validCells()) {
            if (ScenarioDigest.isRecorded(SweepFolder.cell(folder, cell))) {
                ScenarioDigest.requireUnchanged(SweepFolder.cell(folder, cell));
            } else if (journal.results(cell).size() < plan.grid().trials()) {
                withoutDigests.add(cell);
            }
        }
        if (!withoutDigests.isEmpty()) {
            try (Trials trials = new Trials(1)) {
                withoutDigests.forEach(cell -> requireSameResults(cell, journal, trials));
            }
        }
    }

    /** Format 1 has no digests. Its cell must still be whole, and repeat a trial that has completed. */
    private void requireSameResults(int cell, TrialJournal journal, Trials trials) {
        Path copy = SweepFolder.cell(folder, cell);
        Path file = copy.resolve(RunFolder.SCENARIO);
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is missing, and the sweep needs it: put it back");
        }
        Request request = new Request(file, List.of(), Plugins.inFolder(copy));
        if (ALWAYS_STORED.stream().anyMatch(key -> Scenarios.given(request, key).isEmpty())) {
            throw changed(file + " lacks settings that the sweep had stored in it");
        }
        Scenarios.load(request);
        for (int trial = 0; trial < plan.grid().trials(); trial++) {
            TrialResult stored = journal.result(cell, trial).orElse(null);
            if (stored != null && stored.status() == TrialResult.Status.COMPLETED) {
                List<String> settings = List.of("run.seed=" + plan.seed(cell, trial), "run.threads=1");
                Scenario scenario = Scenarios.load(new Request(file, settings, request.plugins()));
                Summary again = trials.run(scenario, Watcher.NOBODY).summary();
                if (!TrialResult.MEASURES.stream().allMatch(measure -> measure.agrees(stored.value(measure), again))) {
                    throw changed(file + ", with its inputs and plugins, no longer gives the result of trial " + trial);
                }
                return;
            }
        }
    }

    private static InputException changed(String sign) {
        return new InputException(
                sign + ", and the results would mix two scenarios: undo the change, or start again in another folder");
    }

    /**
     * The plan with those invalid cells that can now be loaded, as when a file that they lacked is back. They come from
     * the user's files, so a valid cell must come out of those just as it did at the start.
     */
    Plan withMended(Consumer<String> onWarning) {
        int[] valid = plan.validCells();
        if (valid.length == plan.cells().size() || plan.sources().isEmpty()) {
            return plan;
        }
        Plugins plugins = Plugins.inFolder(SweepFolder.cell(folder, valid[0]));
        CellLoader loader = new CellLoader(
                plan.sources().stream().map(source -> source.request(plugins)).toList(), plan.grid());
        List<Plan.Cell> cells = new ArrayList<>(plan.cells());
        List<String> warnings = new ArrayList<>(plan.warnings());
        Map<Integer, Boolean> trusted = new HashMap<>();
        for (int cell : IntStream.range(0, cells.size())
                .filter(i -> !cells.get(i).valid())
                .toArray()) {
            CellLoader.Loaded loaded = loader.load(cell);
            Scenario scenario = loaded.scenario().orElse(null);
            if (scenario != null
                    && trusted.computeIfAbsent(loader.sourceOf(cell), source -> loadsAsBefore(loader, source))) {
                StoredScenario.write(scenario.archive(), SweepFolder.cell(folder, cell));
                cells.set(cell, loaded.cell());
                scenario.warnings().stream()
                        .filter(text -> !warnings.contains(text))
                        .forEach(text -> warnings.add(plan.grid().where(cell) + ": " + text));
            } else if (scenario != null) {
                onWarning.accept("the cell " + plan.grid().where(cell) + " could run now, but stays failed: the files"
                        + " that the other cells came from have changed, or lie in another working folder");
            }
        }
        Plan mended = new Plan(plan.sources(), plan.grid(), plan.subjects(), cells, warnings);
        if (!mended.equals(plan)) {
            mended.writeTo(folder);
        }
        return mended;
    }

    private boolean loadsAsBefore(CellLoader loader, int source) {
        int[] valid = plan.validCells();
        int cell = IntStream.of(valid)
                .filter(other -> loader.sourceOf(other) == source)
                .findFirst()
                .orElse(valid[0]);
        Scenario scenario = loader.load(cell).scenario().orElse(null);
        Path stored = SweepFolder.cell(folder, cell);
        if (scenario == null || !ScenarioDigest.isRecorded(stored)) {
            return false;
        }
        try (ScratchFolder scratch = new ScratchFolder()) {
            StoredScenario.write(scenario.archive(), scratch.path());
            return Files.mismatch(scratch.path().resolve(RunFolder.DIGESTS), stored.resolve(RunFolder.DIGESTS)) < 0;
        } catch (IOException e) {
            throw OutputFiles.unreadable(stored, e);
        }
    }
}
