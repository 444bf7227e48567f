package qmesh.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import qmesh.sweep.plan.Grid;

/**
 * Cuts a sweep's missing trials into batches. The cell that is furthest behind goes next, so a sweep that is stopped has
 * covered its grid evenly. No result depends on the cuts.
 */
final class BatchQueue {
    /** With so many batches for each thread, it hardly matters that some threads are idle at the end. */
    private static final int PLENTY = 4;

    private final Grid grid;
    private final TrialJournal journal;
    private final int batchesAtOnce;
    private final IntUnaryOperator bestSize;
    private final Queue<Rest> rests =
            new PriorityQueue<>(Comparator.comparingInt(Rest::trial).thenComparingInt(Rest::cell));

    /** Trials of one cell, ascending. */
    record Cut(int cell, List<Integer> trials) {}

    /**
     * The trials of a cell from one on.
     *
     * @param size of its batches; 0 before the first
     */
    private record Rest(int cell, int trial, int size) {}

    /** @param bestSize by cell; it is asked once at most */
    BatchQueue(Grid grid, TrialJournal journal, int batchesAtOnce, IntUnaryOperator bestSize, BitSet cells) {
        this.grid = grid;
        this.journal = journal;
        this.batchesAtOnce = batchesAtOnce;
        this.bestSize = bestSize;
        cells.stream().forEach(cell -> keep(cell, 0, 0));
    }

    boolean hasNext() {
        return !rests.isEmpty();
    }

    Cut next() {
        Rest rest = rests.remove();
        int size = rest.size() > 0 ? rest.size() : evenSize(rest.cell());
        List<Integer> trials = new ArrayList<>();
        int trial = rest.trial();
        for (; trial < grid.trials() && trials.size() < size; trial = firstMissing(rest.cell(), trial + 1)) {
            trials.add(trial);
        }
        keep(rest.cell(), trial, size);
        return new Cut(rest.cell(), trials);
    }

    /** Batches of about one size, which give all threads the same work. */
    private int evenSize(int cell) {
        int missing = grid.trials() - journal.results(cell).size();
        int batches = missing == 1 ? 1 : divideUp(missing, bestSize.applyAsInt(cell));
        if ((long) batches * grid.cells() < (long) PLENTY * batchesAtOnce) {
            int sharing = divideUp(batchesAtOnce, grid.cells());
            batches = divideUp(batches, sharing) * sharing;
        }
        return divideUp(missing, batches);
    }

    private void keep(int cell, int from, int size) {
        int trial = firstMissing(cell, from);
        if (trial < grid.trials()) {
            rests.add(new Rest(cell, trial, size));
        }
    }

    private int firstMissing(int cell, int from) {
        int trial = from;
        while (trial < grid.trials() && journal.result(cell, trial).isPresent()) {
            trial++;
        }
        return trial;
    }

    private static int divideUp(int dividend, int divisor) {
        return (dividend - 1) / divisor + 1;
    }
}
