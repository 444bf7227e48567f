package qmesh.metrics;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import qmesh.scenario.Scenario;

/**
 * The rounds after which a run is measured and logged. The automatic schedule has every round at first and then thins
 * tenfold for each tenfold in length. It ignores the planned length, so an extended run logs what a longer one would.
 *
 * @param every a fixed stride, or 0
 * @param dense the last round up to which the automatic schedule has every round
 */
public record LogSchedule(int every, int dense) {
    /** Maps the number of entries in all estimates to the last round up to which every round is logged. */
    private static final NavigableMap<Long, Integer> DENSE_ROUNDS =
            new TreeMap<>(Map.of(2_500L, 2_000, 25_000L, 200, 2_500_000L, 20, Long.MAX_VALUE, 5));

    public static LogSchedule of(Scenario scenario) {
        long entries = (long) scenario.graph().topology().sensors()
                * scenario.learning().entries();
        int dense = Objects.requireNonNull(DENSE_ROUNDS.ceilingEntry(entries)).getValue();
        return new LogSchedule(scenario.run().logEvery(), dense);
    }

    /** The first logged round after the given one. */
    public long next(int round) {
        long stride = every;
        if (stride == 0) {
            stride = 1;
            while (round >= dense * stride) {
                stride *= 10;
            }
        }
        return (round / stride + 1) * stride;
    }

    public boolean contains(int round) {
        return round == 0 || next(round - 1) == round;
    }
}
