package qmesh.engine.sensor;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import qmesh.network.LinkSlots;

/** What a sensor and the links into it remember under faults. Links are numbered by their {@link LinkSlots}. */
public final class FaultState {
    /** The numbers kept for each link. Their order is part of the checkpoint format. */
    public enum Tally {
        SENT,
        DUPLICATED,
        DELIVERED,
        DROPPED,
        /** One more than the sending round of the last message used, so that 0 means none. */
        USED_UNTIL
    }

    static final int TALLIES = Tally.values().length;
    public static final int UP = -1;
    private static final int SPARE_MARKS = 32;

    final long[] tallies;
    final PriorityQueue<InFlight> inFlight = new PriorityQueue<>();

    /** The last value used from each neighbour, under {@code on-missing = hold}. */
    final SparseArrays held = new SparseArrays();

    /** By rule times the number of slots, plus slot. */
    final SparseArrays linkModels = new SparseArrays();

    /** By rule. */
    final SparseArrays sensorModels = new SparseArrays();

    /** Null unless all links share one set of tallies. It then has USED_UNTIL for the slots where that may yet matter. */
    @Nullable
    SparseArrays marks;

    /** The sensor rule that has taken the sensor down, or UP. */
    int downBy = UP;

    boolean resetPending;

    /** What the sensor sent in this round, where there are sensor rules. No checkpoint falls within a round. */
    double @Nullable [] ownMessage;

    /** By how much the sizes that the algorithm stated for the messages sent here fall short of 8 bytes a number. */
    long bytesSaved;

    public FaultState(int slots) {
        tallies = new long[slots * TALLIES];
    }

    static FaultState of(LinkSlots slots, int sensor) {
        return slots.pooled() ? pooled() : new FaultState(slots.count(sensor));
    }

    static FaultState pooled() {
        FaultState state = new FaultState(1);
        state.marks = new SparseArrays();
        return state;
    }

    /** The size of all messages sent to a sensor. Without faults, each link carries one in each round. */
    public static long bytes(@Nullable FaultState state, int degree, int rounds, int messageSize) {
        long whole = (long) Double.BYTES * messageSize;
        return state == null ? whole * degree * rounds : whole * state.total(Tally.SENT) - state.bytesSaved;
    }

    /** For messages that all have one size. */
    public void setBytesSavedByEach(long bytes) {
        bytesSaved = bytes * total(Tally.SENT);
    }

    public long get(int slot, Tally tally) {
        return tallies[place(slot, tally)];
    }

    public void add(int slot, Tally tally, long amount) {
        tallies[place(slot, tally)] += amount;
    }

    /** For each slot in turn, the messages delivered and the messages dropped so far. */
    public double[] counts() {
        double[] counts = new double[2 * tallies.length / TALLIES];
        Arrays.setAll(counts, i -> get(i / 2, i % 2 == 0 ? Tally.DELIVERED : Tally.DROPPED));
        return counts;
    }

    /** Over all links into the sensor. */
    public long total(Tally tally) {
        long total = 0;
        for (int place = tally.ordinal(); place < tallies.length; place += TALLIES) {
            total += tallies[place];
        }
        return total;
    }

    /** Whether a message in flight is newer than all that were used from its link. */
    boolean isNewest(InFlight message) {
        if (marks == null) {
            return message.sent() >= get(message.slot(), Tally.USED_UNTIL);
        }
        double[] usedUntil = marks.get(message.slot());
        return usedUntil == null || message.sent() >= usedUntil[0];
    }

    void markUsed(int slot, int sent) {
        if (marks == null) {
            tallies[place(slot, Tally.USED_UNTIL)] = sent + 1L;
        } else if (!inFlight.isEmpty()) {
            marks.atLeast(slot, 1)[0] = sent + 1.0;
        }
    }

    /** Between rounds, a mark matters only to the messages in flight. The others are let go once they are the most. */
    void forgetIdleMarks(int linksPresent) {
        SparseArrays all = marks;
        if (all != null && all.size() > 2L * (inFlight.size() + linksPresent) + SPARE_MARKS) {
            SparseArrays kept = new SparseArrays();
            inFlight.forEach(message -> kept.put(message.slot(), all.atLeast(message.slot(), 1)));
            marks = kept;
        }
    }

    private int place(int slot, Tally tally) {
        return (marks == null ? slot * TALLIES : 0) + tally.ordinal();
    }

    public PriorityQueue<InFlight> inFlight() {
        return inFlight;
    }

    /** What a link rule keeps at a link of a graph that does not change. */
    public double[] linkModel(int rule, int slot, int size) {
        return linkModels.atLeast((long) rule * (tallies.length / TALLIES) + slot, size);
    }

    public double[] sensorModel(int rule, int size) {
        return sensorModels.atLeast(rule, size);
    }

    public int downBy() {
        return downBy;
    }

    public boolean resetPending() {
        return resetPending;
    }

    public void setDown(int rule, boolean reset) {
        downBy = rule;
        resetPending = reset;
    }
}
