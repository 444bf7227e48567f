package qmesh.engine.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.FaultState;
import qmesh.fault.rules.BulkModel;
import qmesh.fault.rules.SensorRule;

/** Which sensors of a tile are down. They are computed with the others, and get their values back afterwards. */
final class Downtime implements LaneRules.Outcome {
    /** By lane: {@link BulkModel#LOST} if it is down, else 0. */
    final long[] down;

    private final RuleList list;
    private final LaneRules rules;
    private final SetAside values;
    private final int[] downBy;
    private final boolean[] resetPending;
    private final int[] roundsDown;
    private int[] downLanes;
    private int[] downBefore;
    private int count;

    /** @param planes all that the algorithm changes */
    Downtime(RuleList list, Members members, double[][] planes) {
        int lanes = members.size();
        this.list = list;
        rules = new LaneRules(list, members, members.sensors());
        values = new SetAside(planes);
        down = new long[lanes];
        downBy = new int[lanes];
        Arrays.fill(downBy, FaultState.UP);
        resetPending = new boolean[lanes];
        roundsDown = new int[lanes];
        downLanes = new int[lanes];
        downBefore = new int[lanes];
    }

    /** @param reset takes each lane that comes back with its start */
    void beginRound(int round, IntConsumer reset) {
        int[] before = downLanes;
        int countBefore = count;
        downLanes = downBefore;
        downBefore = before;
        count = 0;
        for (int i = 0; i < countBefore; i++) {
            down[before[i]] = 0;
            downBy[before[i]] = FaultState.UP;
        }
        rules.decide(round, this);
        for (int i = 0; i < countBefore; i++) {
            if (resetPending[before[i]] && down[before[i]] == 0) {
                resetPending[before[i]] = false;
                reset.accept(before[i]);
            }
        }
        values.take(downLanes, count);
    }

    /** Writes zeros where sensors are down. In a plane of their state, {@link #endRound} puts the values back. */
    void clear(double[] plane) {
        for (int i = 0; i < count; i++) {
            plane[downLanes[i]] = 0;
        }
    }

    void endRound() {
        values.putBack(downLanes, count);
    }

    @Override
    public void take(int rule, long[] effects, int @Nullable [] lanes, int from, int to) {
        boolean resets = list.models[rule].resets();
        for (int first = from; first < to; first += Long.SIZE) {
            for (long hits = hits(effects, first, Math.min(first + Long.SIZE, to)); hits != 0; hits &= hits - 1) {
                int hit = first + Long.numberOfTrailingZeros(hits);
                int lane = lanes == null ? hit : lanes[hit];
                resetPending[lane] |= resets;
                if (down[lane] == 0) {
                    takeDown(lane, rule);
                    roundsDown[lane]++;
                }
                downBy[lane] = Math.min(downBy[lane], rule);
            }
        }
    }

    /** A bit for each effect that is not zero. A branch on each could not be predicted. */
    private static long hits(long[] effects, int from, int to) {
        long hits = 0;
        for (int i = to - 1; i >= from; i--) {
            hits = hits << 1 | -effects[i] >>> 63;
        }
        return hits;
    }

    private void takeDown(int lane, int rule) {
        down[lane] = BulkModel.LOST;
        downBy[lane] = rule;
        downLanes[count++] = lane;
    }

    /** Adds an event for each sensor that is down in the round under way. */
    void report(int round, Members members, List<FaultEvent> events) {
        for (int i = 0; i < count; i++) {
            int lane = downLanes[i];
            SensorRule cause = members.environment(lane).sensorRules().get(downBy[lane]);
            events.add(FaultEvent.foundDown(round, members.sensors()[lane], cause));
        }
    }

    /** Whether a lane's algorithm has yet to run, before a round. */
    boolean neverUp(int lane, int round) {
        return roundsDown[lane] == round;
    }

    void save(int round, FaultState[] states) {
        for (int lane = 0; lane < states.length; lane++) {
            states[lane].setDown(downBy[lane], resetPending[lane]);
        }
        rules.copyStates(round, (lane, rule) -> states[lane].sensorModel(rule, 1), true);
    }

    void restore(int round, FaultState[] states) {
        for (int lane = 0; lane < states.length; lane++) {
            resetPending[lane] = states[lane].resetPending();
            if (states[lane].downBy() != FaultState.UP) {
                takeDown(lane, states[lane].downBy());
            }
        }
        rules.copyStates(round, (lane, rule) -> states[lane].sensorModel(rule, 1), false);
    }

    void restoreNeverUp(int lane, int round) {
        roundsDown[lane] = round;
    }
}
