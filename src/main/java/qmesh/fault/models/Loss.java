package qmesh.fault.models;

import qmesh.fault.Settings;
import qmesh.fault.rules.TimingModel;

/** Loses each message independently. */
public final class Loss implements TimingModel {
    private final long threshold;

    public Loss(Settings settings) {
        threshold = (long) Math.ceil(settings.probability("probability") * 0x1p53);
    }

    @Override
    public long effect(long draw) {
        // The sign bit of a difference stands in for a comparison, which the JIT would not vectorize.
        return (((draw >>> 11) - threshold) >>> 63) * LOST;
    }

    @Override
    public void addEffects(long[] draws, long[] effects, int count) {
        for (int i = 0; i < count; i++) {
            effects[i] += effect(draws[i]);
        }
    }

    @Override
    public int longestDelay() {
        return 0;
    }
}
