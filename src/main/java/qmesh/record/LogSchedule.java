package qmesh.record;

import qmesh.scenario.Scenario;

/**
 * The rounds after which a run is measured and logged. The automatic schedule has every round at first and then thins
 * tenfold for each tenfold in length. It ignores the planned length, so an extended run logs what a longer one would.
 *
 * @param every a fixed stride, or 0
 * @param dense the last round up to which the automatic schedule has every round
 */
public record LogSchedule(int every, int dense) {
    private static final long SMALL_RUN_ENTRIES = 2_500;
    private static final long MEDIUM_RUN_ENTRIES = 25_000;

    public static LogSchedule of(Scenario scenario) {
        long entries = (long) scenario.graph().topology().sensors()
                * scenario.learning().entries();
        int dense = entries <= SMALL_RUN_ENTRIES ? 2_000 : entries <= MEDIUM_RUN_ENTRIES ? 200 : 20;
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

    boolean contains(int round) {
        return round == 0 || next(round - 1) == round;
    }
}
