package qmesh.fault.models;

import qmesh.fault.rules.TimingModel;

/** Loses everything. A partition is an outage of the links between its groups. */
public final class Outage implements TimingModel {
    @Override
    public long effect(long draw) {
        return LOST;
    }

    @Override
    public void addEffects(long[] draws, long[] effects, int count) {
        for (int i = 0; i < count; i++) {
            effects[i] += LOST;
        }
    }

    @Override
    public int longestDelay() {
        return 0;
    }
}
