package qmesh.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qmesh.plugin.Plugins;
import qmesh.plugin.watch.CallWatch;
import qmesh.plugin.watch.HeapReserve;
import qmesh.run.TrialResult;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.read.Scenarios;
import qmesh.store.RunFolder;
import qmesh.store.SweepFolder;
import qmesh.sweep.plan.Plan;

/**
 * Runs the trials that a sweep's journal lacks. When users' code fills the heap, any trial may be the one that fails. So
 * the cells that were running go on one at a time, and one that fills the heap by itself is given up.
 */
record MissingTrials(Path folder, Plan plan, TrialJournal journal, List<String> overrides, Watcher watcher) {

    void run(Sweep.Runners runners) throws IOException, InterruptedException {
        Deque<BitSet> turns = new ArrayDeque<>(List.of(between(0, plan.grid().cells())));
        boolean heapWasFull = false;
        while (!turns.isEmpty() && !watcher.wantsStop()) {
            BitSet cells = turns.removeFirst();
            Map<Integer, String> suspects;
            try {
                suspects = dispatch(runners, cells);
            } catch (Error e) {
                // A library that was loading while the heap was full stays broken. The ended trials are still written.
                if (!HeapReserve.rescue(e) && !heapWasFull) {
                    throw e;
                }
                watcher.warning("the heap was full, and this process cannot go on: " + e);
                return;
            }
            if (suspects.isEmpty()) {
                continue;
            }
            heapWasFull = true;
            if (!awaitRoom()) {
                suspects.forEach(this::warnOfMemory);
                return;
            }
            if (cells.cardinality() == 1) {
                int cell = cells.nextSetBit(0);
                giveUp(cell, warnOfMemory(cell, suspects.getOrDefault(cell, "")));
            } else {
                watcher.warning("the heap filled up, so these cells now run one at a time: "
                        + suspects.keySet().stream().map(plan.grid()::where).collect(Collectors.joining("; ")));
                suspects.keySet().forEach(cells::clear);
                turns.addFirst(cells);
                suspects.keySet().forEach(cell -> turns.addLast(between(cell, cell + 1)));
            }
        }
    }

    /** The plugins are loaded anew each time, so that whatever their static fields held before is let go. */
    private Map<Integer, String> dispatch(Sweep.Runners runners, BitSet cells)
            throws IOException, InterruptedException {
        if (cells.stream().noneMatch(this::lacksTrials)) {
            return Map.of();
        }
        int[] valid = plan.validCells();
        Request request = request(IntStream.of(valid)
                .filter(cell -> cells.get(cell) && lacksTrials(cell))
                .findFirst()
                .orElse(valid[0]));
        try (TrialRunner runner = runners.open(Scenarios.load(request))) {
            Map<Integer, String> suspects =
                    new Dispatch(folder, plan, journal, overrides, request.plugins()).run(runner, cells, watcher);
            if (!suspects.isEmpty()) {
                request.plugins().emptyChangedFields();
            }
            return suspects;
        }
    }

    /** The actors of abandoned trials take a moment to stop, and hold on to the plugins until then. */
    private static boolean awaitRoom() throws InterruptedException {
        int tries = 10;
        while (!HeapReserve.hasRoomAgain() && --tries > 0) {
            Thread.sleep(CallWatch.LOOK_MILLIS);
        }
        return tries > 0;
    }

    private void giveUp(int cell, String cause) throws IOException {
        for (int trial = 0; trial < plan.grid().trials(); trial++) {
            if (journal.result(cell, trial).isEmpty()) {
                journal.add(new TrialJournal.Entry(cell, trial, TrialResult.failed(cause)));
            }
        }
    }

    private String warnOfMemory(int cell, String classes) {
        String cause = HeapReserve.outOfMemory(classes);
        watcher.warning(plan.grid().about(cell, cause));
        return cause;
    }

    private boolean lacksTrials(int cell) {
        return journal.results(cell).size() < plan.grid().trials();
    }

    private Request request(int cell) {
        Path copy = SweepFolder.cell(folder, cell);
        return new Request(copy.resolve(RunFolder.SCENARIO), overrides, Plugins.inFolder(copy));
    }

    private static BitSet between(int from, int until) {
        BitSet cells = new BitSet();
        cells.set(from, until);
        return cells;
    }
}
