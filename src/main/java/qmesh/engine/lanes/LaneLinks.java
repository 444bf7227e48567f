package qmesh.engine.lanes;

import static qmesh.fault.rules.BulkModel.LOST;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.engine.sensor.FaultState;
import qmesh.engine.sensor.FaultState.Tally;
import qmesh.engine.sensor.InFlight;
import qmesh.random.KeyedStreams;

/**
 * The links of one {@link Slot}, on which messages are lost and delayed. Both are random, so no branch on them could be
 * predicted, and the loops have none. They compare by the sign of a difference instead: {@code x >>> 63} is 1 where x is
 * negative and else 0, and {@code x >> 63} is a mask of all ones there, which {@code &} uses to keep a value or zero it.
 */
final class LaneLinks implements LaneRules.Outcome {
    private final LaneRules rules;
    private final History history;
    private final int lanes;
    private final int firstOwnAddress;
    private final int[] senders;
    private final double[] mixing;

    /** By the history's row, then lane: the delay of that round's message, or at least LOST. */
    private final long[][] fates;

    /** By row: the bits that are set in some of its delays, and in all. They rule out most ages at once. */
    private final long[] bitsInSome;

    private final long[] bitsInAll;

    /** The rounds in which the sender was down or silent; null if no sender can be. */
    private final long @Nullable [] silences;

    private final long[] delivered;

    /** One more than the round in which the newest message that has arrived was sent. */
    private final long[] usedUntil;

    // A message that is missing gets no weight. With delays, its lane hears its own message instead.
    private final double[] weights;
    private final int[] heard;

    /** The fates of the round in hand. */
    private long[] latest;

    /** The senders' addresses and the mixing weights include the padding, which lies past {@code lanes}. */
    LaneLinks(
            LaneRules rules,
            History history,
            int lanes,
            int firstOwnAddress,
            int[] senders,
            double[] mixing,
            boolean sendersPause) {
        this.rules = rules;
        this.history = history;
        this.lanes = lanes;
        this.firstOwnAddress = firstOwnAddress;
        this.senders = senders;
        this.mixing = mixing;
        fates = new long[history.longestDelay + 1][lanes];
        for (long[] row : fates) {
            Arrays.fill(row, LOST);
        }
        latest = fates[0];
        bitsInSome = new long[fates.length];
        bitsInAll = new long[fates.length];
        silences = sendersPause ? new long[lanes] : null;
        delivered = new long[lanes];
        usedUntil = new long[lanes];
        weights = mixing.clone();
        heard = new int[history.longestDelay == 0 ? 0 : senders.length];
    }

    /** The mixing weights of the round, in an array that stays the same. */
    double[] weights() {
        return weights;
    }

    /** With delays: by lane, the index in the history of the message to use. */
    int[] heard() {
        return heard;
    }

    /**
     * Sends this round's messages, and settles the {@link #weights} and what is {@link #heard}.
     *
     * @param down by lane, LOST if the receiver is down, else 0
     */
    void receive(int round, long[] down, long[] scratch) {
        int row = history.row(round);
        latest = fates[row];
        if (silences == null) {
            Arrays.fill(latest, 0);
        } else {
            silence(silences, latest, history.silent);
        }
        rules.decide(round, this);
        if (history.longestDelay == 0) {
            arrive(latest, down, 0, round + 1L);
            weigh(round);
            return;
        }
        noteBits(row);
        System.arraycopy(usedUntil, 0, scratch, 0, lanes);
        for (int age = 0; age < fates.length; age++, row = row == 0 ? fates.length - 1 : row - 1) {
            // No message has this delay if it has a bit that none of them has, or lacks one that they all have.
            if ((age & ~bitsInSome[row]) == 0 && (~age & bitsInAll[row]) == 0) {
                arrive(fates[row], down, age, round + 1L - age);
            }
        }
        locate(round, scratch, history.bases);
    }

    /** Writes 1 for each lane that has a message in this round, and 0 for the others. */
    void noteHeard(int round, double[] conditions) {
        int firstOwn = history.bases[0] + firstOwnAddress;
        for (int i = 0; i < lanes; i++) {
            boolean fresh = history.longestDelay == 0 ? usedUntil[i] > round : heard[i] != firstOwn + i;
            conditions[i] = fresh ? 1 : 0;
        }
    }

    @Override
    public void take(int rule, long[] effects, int @Nullable [] covered, int from, int to) {
        if (covered == null) {
            KeyedStreams.add(latest, effects, to);
        } else {
            for (int i = from; i < to; i++) {
                latest[covered[i]] += effects[i];
            }
        }
    }

    private void silence(long[] counts, long[] row, long[] silentByAddress) {
        for (int i = 0; i < row.length; i++) {
            long silent = silentByAddress[senders[i]];
            row[i] = silent;
            // The negative of LOST has its sign set, so this adds 1 for a silent sender.
            counts[i] += -silent >>> 63;
        }
    }

    private void noteBits(int row) {
        long some = 0;
        long all = LOST - 1;
        for (long fate : fates[row]) {
            some |= fate;
            all &= fate;
        }
        bitsInSome[row] = some;
        bitsInAll[row] = all;
    }

    /** Delivers the messages of one round that have this age, and keeps the newest of all that have come. */
    private void arrive(long[] row, long[] down, long age, long until) {
        long[] counts = delivered;
        long[] newest = usedUntil;
        for (int i = 0; i < row.length; i++) {
            // The exclusive or is zero only if the delay is this age and the receiver is up. Only zero minus 1 is
            // negative.
            long arrives = (((row[i] | down[i]) ^ age) - 1) >>> 63;
            counts[i] += arrives;
            // These two lines raise newest to until, if the message arrives and its lead is not negative.
            long lead = until - newest[i];
            newest[i] += lead & -(arrives & ~lead >>> 63);
        }
    }

    /** Keeps the weight where this round's message has arrived, which is where usedUntil is past the round. */
    private void weigh(long round) {
        for (int i = 0; i < lanes; i++) {
            weights[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(mixing[i]) & (round - usedUntil[i]) >> 63);
        }
    }

    /** Finds each lane's newest message in the history. Where none has come in this round, it finds the lane's own. */
    private void locate(int round, long[] usedBefore, int[] bases) {
        int firstOwn = bases[0] + firstOwnAddress;
        for (int i = 0; i < lanes; i++) {
            // This mask is all ones if usedUntil has risen in this round, and else zero.
            int fresh = (int) (usedBefore[i] - usedUntil[i] >> 63);
            int age = (round + 1 - (int) usedUntil[i]) & fresh;
            heard[i] = bases[age] + ((senders[i] & fresh) | (firstOwnAddress + i & ~fresh));
            weights[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(mixing[i]) & fresh);
        }
        for (int i = lanes; i < heard.length; i++) {
            heard[i] = firstOwn + i;
        }
    }

    /** Adds what each link has carried before a round to its lane's count. */
    void countSent(int round, long[] counts) {
        for (int lane = 0; lane < lanes; lane++) {
            counts[lane] += sent(lane, round);
        }
    }

    private long sent(int lane, int round) {
        return silences == null ? round : round - silences[lane];
    }

    /** The messages that one lane's link has delivered, and those that it has dropped, before a round. */
    double[] counts(int lane, int round) {
        long inFlight = 0;
        for (int sent = Math.max(0, round - history.longestDelay); sent < round; sent++) {
            inFlight += isInFlight(fates[history.row(sent)][lane], sent, round) ? 1 : 0;
        }
        return new double[] {delivered[lane], sent(lane, round) - delivered[lane] - inFlight};
    }

    private static boolean isInFlight(long fate, int sent, int round) {
        return fate < LOST && sent + fate >= round;
    }

    /** Adds the links to their receivers' states, before a round. */
    void save(int slot, int round, FaultState[] states) {
        for (int lane = 0; lane < lanes; lane++) {
            FaultState state = states[lane];
            state.add(slot, Tally.SENT, sent(lane, round));
            state.add(slot, Tally.DELIVERED, delivered[lane]);
            state.add(slot, Tally.DROPPED, sent(lane, round) - delivered[lane]);
            state.add(slot, Tally.USED_UNTIL, usedUntil[lane]);
        }
        for (int sent = Math.max(0, round - history.longestDelay); sent < round; sent++) {
            long[] row = fates[history.row(sent)];
            for (int lane = 0; lane < lanes; lane++) {
                if (isInFlight(row[lane], sent, round)) {
                    double[] message = Planes.read(history.messages, history.index(sent, senders[lane]));
                    states[lane].inFlight().add(new InFlight(sent + row[lane], slot, sent, 0, message));
                    states[lane].add(slot, Tally.DROPPED, -1);
                }
            }
        }
        rules.copyStates(round, (lane, rule) -> states[lane].linkModel(rule, slot, 1), true);
    }

    void restore(int slot, int round, FaultState[] states) {
        for (int lane = 0; lane < lanes; lane++) {
            if (silences != null) {
                silences[lane] = round - states[lane].get(slot, Tally.SENT);
            }
            delivered[lane] = states[lane].get(slot, Tally.DELIVERED);
            usedUntil[lane] = states[lane].get(slot, Tally.USED_UNTIL);
        }
        rules.copyStates(round, (lane, rule) -> states[lane].linkModel(rule, slot, 1), false);
    }

    void restore(int lane, InFlight message) {
        int row = history.row(message.sent());
        fates[row][lane] = message.arrival() - message.sent();
        bitsInSome[row] |= fates[row][lane];
        Planes.write(history.messages, history.index(message.sent(), senders[lane]), message.values());
    }
}
