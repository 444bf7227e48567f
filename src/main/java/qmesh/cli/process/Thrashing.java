package qmesh.cli.process;

/** Tells a heap that is too small from one that is only tight: it is nearly full, and collecting takes all the time. */
final class Thrashing {
    private static final double FULL_SHARE = 0.85;
    private static final double COLLECTING_SHARE = 0.9;
    private static final long PERIOD_MILLIS = 1500;
    /** One collection of a large heap fills a period by itself, and may come at a peak that passes. */
    private static final int PERIODS = 2;

    private long periodStart = -1;
    private long collectedAtStart;
    private int lostPeriods;

    /**
     * Takes a reading, and returns whether the work is hopeless.
     *
     * @param millis a clock, from zero or more
     * @param collectingMillis the time spent in collections so far
     * @param usedShare of the heap's limit; where collections follow each other, that is what outlived the last
     */
    boolean observe(long millis, long collectingMillis, double usedShare) {
        if (usedShare < FULL_SHARE) {
            reset();
        } else if (periodStart < 0 || millis - periodStart >= PERIOD_MILLIS) {
            boolean lost = periodStart >= 0
                    && collectingMillis - collectedAtStart >= COLLECTING_SHARE * (millis - periodStart);
            lostPeriods = lost ? lostPeriods + 1 : 0;
            periodStart = millis;
            collectedAtStart = collectingMillis;
        }
        return lostPeriods >= PERIODS;
    }

    void reset() {
        periodStart = -1;
        lostPeriods = 0;
    }
}
