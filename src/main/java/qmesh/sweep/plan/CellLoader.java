package qmesh.sweep.plan;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import qmesh.fault.rules.ModelFailure;
import qmesh.input.InputException;
import qmesh.network.Topology;
import qmesh.network.generate.Generators;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.HeapReserve;
import qmesh.plugin.watch.Supervisor;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;

/**
 * Loads a cell's scenario from the user's own files.
 *
 * @param sources one, or one for each value of the grid's first key
 */
public record CellLoader(List<Request> sources, Grid grid) {
    /** The sensors and links that may be generated in search of a seed under which one cell is valid. */
    private static final int SEARCH_BUDGET = 2_000_000;

    /** What loading the smallest scenario costs, in the same unit. */
    private static final int LEAST_COST = 5000;

    /** @param scenario empty if the cell is invalid */
    public record Loaded(Plan.Cell cell, Optional<Scenario> scenario) {}

    public int sourceOf(int cell) {
        return cell / (grid.cells() / sources.size());
    }

    public Loaded load(int cell) {
        return Supervisor.ofThisThread()
                .rewording(warning -> grid.about(cell, warning))
                .over(() -> attempt(cell));
    }

    private Loaded attempt(int cell) {
        long seed = 0;
        try {
            List<String> varied = grid.overrides(cell);
            Request request =
                    with(sources.get(sourceOf(cell)), varied.subList(sources.size() > 1 ? 1 : 0, varied.size()));
            seed = Scenarios.seed(request);
            if (Scenarios.given(request, "run.engine").isEmpty()) {
                request = with(request, List.of("run.engine=packed"));
            }
            return new Loaded(new Plan.Cell(seed, ""), Optional.of(loadForSomeTrial(request, seed)));
        } catch (InputException e) {
            return new Loaded(new Plan.Cell(seed, Objects.requireNonNull(e.getMessage())), Optional.empty());
        } catch (ModelFailure | AbandonedWork e) {
            boolean heapStaysFull = HeapReserve.rescue(e) && !HeapReserve.hasRoomAgain();
            String cause = Objects.requireNonNull(e.getMessage());
            if (grid.cells() == 1 || heapStaysFull || Supervisor.ofThisThread().wantsStop()) {
                throw new AbandonedWork(grid.about(cell, cause));
            }
            return new Loaded(new Plan.Cell(seed, cause), Optional.empty());
        }
    }

    /** A random graph may be disconnected, or lack a link that a rule names, under some seeds only. */
    private Scenario loadForSomeTrial(Request request, long seed) {
        try {
            return Scenarios.load(request);
        } catch (InputException refusal) {
            if (Scenarios.given(request, "network.topology")
                    .filter(Generators::isGenerator)
                    .isEmpty()) {
                throw refusal;
            }
            Topology graph = Scenarios.loadGraph(request).topology();
            int tries = Math.min(grid.trials(), SEARCH_BUDGET / (LEAST_COST + graph.sensors() + graph.links()));
            for (int trial = 1; trial < tries; trial++) {
                try {
                    return Scenarios.load(with(request, List.of("run.seed=" + (seed + trial))));
                } catch (InputException again) {
                    refusal.addSuppressed(again);
                }
            }
            throw refusal;
        }
    }

    private static Request with(Request request, List<String> overrides) {
        List<String> all =
                Stream.concat(request.overrides().stream(), overrides.stream()).toList();
        return new Request(request.file(), all, request.plugins());
    }
}
