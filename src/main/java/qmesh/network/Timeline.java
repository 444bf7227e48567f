package qmesh.network;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How the links of a graph come and go, and how its sensors move. Both are a function of the round.
 *
 * @param withinTopology whether the links of every round are among those of the graph's own topology. Sensors that move
 *     can meet any other.
 * @param seeded whether the seed of the run has a say
 * @param trace null unless the changes come from a file
 */
public record Timeline(
        Supplier<Cursor> cursors,
        boolean withinTopology,
        boolean seeded,
        @Nullable TraceSpan trace) {
    /** A cursor serves one thread. Rounds may come in any order, but cost least in ascending order. */
    @FunctionalInterface
    public interface Cursor {
        /** A fixed graph with the links and positions of one round. */
        Graph at(int round);
    }

    /** A trace lasts so many {@code rounds}, and then starts over. */
    public record TraceSpan(double seconds, double secondsPerRound, int rounds) {}

    /**
     * This timeline with a change applied to each round's graph. {@code draws} says whether the change uses the seed.
     */
    public Timeline map(BiFunction<Graph, Integer, Graph> change, boolean draws) {
        return new Timeline(
                () -> {
                    Cursor cursor = cursors.get();
                    return round -> change.apply(cursor.at(round), round);
                },
                withinTopology,
                seeded || draws,
                trace);
    }
}
