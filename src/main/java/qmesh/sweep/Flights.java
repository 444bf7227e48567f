package qmesh.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import qmesh.plugin.watch.Supervisor;
import qmesh.plugin.watch.Supervisor.LongCall;
import qmesh.sweep.plan.Grid;

/**
 * The batches that are under way. One that is stuck in a plugin makes room for another, and a cell with several such waits,
 * so that the other cells get done.
 */
final class Flights {
    private static final double STUCK_SECONDS = 2;

    /** One stuck batch may be down to its seed. */
    private static final int STUCK_TO_WAIT = 2;

    private static final int ABANDONED_TO_SKIP = 4;

    private final Grid grid;
    private final BatchQueue queue;
    private final Consumer<String> onWarning;
    private final List<Flight> flights = new ArrayList<>();
    private final Map<Integer, Deque<BatchQueue.Cut>> waiting = new TreeMap<>();
    private final Map<Integer, Integer> abandoned = new HashMap<>();
    private final BitSet warned = new BitSet();

    /** A batch that has been handed out. */
    static final class Flight {
        final BatchQueue.Cut cut;
        final Supervisor supervisor = new Supervisor(warning -> {}, () -> false);

        /** Whether its cell has hung so often that it is not to be run. */
        final boolean skipped;

        private Flight(BatchQueue.Cut cut, boolean skipped) {
            this.cut = cut;
            this.skipped = skipped;
        }

        private boolean isStuck() {
            return supervisor
                    .longCall()
                    .filter(call -> call.seconds() >= STUCK_SECONDS)
                    .isPresent();
        }
    }

    Flights(Grid grid, BatchQueue queue, Consumer<String> onWarning) {
        this.grid = grid;
        this.queue = queue;
        this.onWarning = onWarning;
    }

    int count() {
        return flights.size();
    }

    int stuck() {
        return (int) flights.stream().filter(Flight::isStuck).count();
    }

    boolean allEnded() {
        return flights.isEmpty() && waiting.isEmpty() && !queue.hasNext();
    }

    /** The next batch of a cell that need not wait. */
    Optional<Flight> start() {
        Optional<Integer> released =
                waiting.keySet().stream().filter(cell -> !mustWait(cell)).findFirst();
        if (released.isPresent()) {
            Deque<BatchQueue.Cut> cuts = waiting.getOrDefault(released.get(), new ArrayDeque<>());
            if (cuts.size() == 1) {
                waiting.remove(released.get());
            }
            return Optional.of(add(cuts.remove()));
        }
        while (queue.hasNext()) {
            BatchQueue.Cut cut = queue.next();
            if (!mustWait(cut.cell())) {
                return Optional.of(add(cut));
            }
            waiting.computeIfAbsent(cut.cell(), cell -> new ArrayDeque<>()).add(cut);
        }
        return Optional.empty();
    }

    private Flight add(BatchQueue.Cut cut) {
        Flight flight = new Flight(cut, abandoned.getOrDefault(cut.cell(), 0) >= ABANDONED_TO_SKIP);
        flights.add(flight);
        return flight;
    }

    private boolean mustWait(int cell) {
        return flights.stream()
                        .filter(flight -> flight.cut.cell() == cell && flight.isStuck())
                        .count()
                >= STUCK_TO_WAIT;
    }

    void end(Flight flight) {
        flights.remove(flight);
        if (flight.supervisor.hasGivenUp()) {
            abandoned.merge(flight.cut.cell(), 1, Integer::sum);
        }
    }

    /** The cells of the batches that have not ended, each with the user's classes that it was seen to run. */
    Map<Integer, String> cells() {
        Map<Integer, String> cells = new TreeMap<>();
        flights.forEach(flight -> cells.merge(
                flight.cut.cell(), flight.supervisor.classes(), (one, other) -> one.isEmpty() ? other : one));
        return cells;
    }

    /** Names each cell once whose plugin has been in one call for long, or at all if the sweep is stopping. */
    void warnOfLongCalls(boolean stopping) {
        for (Flight flight : flights) {
            int cell = flight.cut.cell();
            LongCall call = flight.supervisor.longCall().orElse(null);
            if (call != null && !warned.get(cell) && (stopping ? call.spansSeveralLooks() : call.isWorthAWarning())) {
                warned.set(cell);
                String next = stopping ? "" : "; the other cells go on, and Ctrl-C keeps the trials that have ended";
                onWarning.accept(grid.about(cell, call.describe() + next));
            }
        }
    }
}
