package qmesh.cluster.transport;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * One end of a reliable, ordered channel for messages of any size, over a wire that may lose, repeat or reorder
 * packets (go-back-N). Artery loses what exceeds a frame, what overflows its queue, and what is under way when a
 * connection breaks. Not thread-safe.
 */
final class Channel {
    /** A packet carries at most so many bytes, which is half of the most that Artery sends at once. */
    static final int PIECE_BYTES = 128 * 1024;
    /** The most packets that are unacknowledged at a time, far below the length of Artery's queue. */
    static final int WINDOW = 64;

    private static final int FIRST_RESEND_TICKS = 10;
    private static final byte[] NOTHING = {};

    private final int self;
    private final Consumer<Packet> wire;
    private final Consumer<byte[]> receiver;

    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private final Deque<Packet> unacknowledged = new ArrayDeque<>();
    private int cut;
    private long sent;
    private int stalledTicks;

    private byte[] arriving = NOTHING;
    private int arrived;
    private long taken;
    private int owed;

    Channel(int self, Consumer<Packet> wire, Consumer<byte[]> receiver) {
        this.self = self;
        this.wire = wire;
        this.receiver = receiver;
    }

    void send(byte[] message) {
        waiting.add(message);
        fillWindow();
    }

    void receive(Packet packet) {
        while (!unacknowledged.isEmpty() && unacknowledged.getFirst().number() < packet.acknowledged()) {
            unacknowledged.removeFirst();
            stalledTicks = 0;
        }
        if (packet.number() != Packet.BARE) {
            // A repeated packet is acknowledged too, since it means that an acknowledgement was lost.
            owed++;
            if (packet.number() == taken) {
                take(packet);
            }
        }
        fillWindow();
        if (owed >= WINDOW / 4) {
            acknowledge();
        }
    }

    /**
     * Advances the timer for resending. It counts ticks and reads no clock, so a pause of this process causes no
     * time-out.
     */
    void tick() {
        if (!unacknowledged.isEmpty()) {
            stalledTicks++;
            // Packets are resent at doubling intervals, so that a receiver that is only slow is not flooded.
            if (stalledTicks % FIRST_RESEND_TICKS == 0 && Integer.bitCount(stalledTicks / FIRST_RESEND_TICKS) == 1) {
                unacknowledged.forEach(packet -> transmit(packet.number(), packet.length(), packet.piece()));
            }
        }
        if (owed > 0) {
            acknowledge();
        }
    }

    /** For how many ticks this end has waited in vain for an acknowledgement. */
    int stalledTicks() {
        return stalledTicks;
    }

    private void take(Packet packet) {
        taken++;
        if (packet.piece().length == packet.length()) {
            receiver.accept(packet.piece());
            return;
        }
        if (arrived == 0) {
            arriving = new byte[packet.length()];
        }
        System.arraycopy(packet.piece(), 0, arriving, arrived, packet.piece().length);
        arrived += packet.piece().length;
        if (arrived == arriving.length) {
            receiver.accept(arriving);
            arriving = NOTHING;
            arrived = 0;
        }
    }

    private void fillWindow() {
        while (!waiting.isEmpty() && unacknowledged.size() < WINDOW) {
            byte[] message = waiting.getFirst();
            int end = cut + Math.min(PIECE_BYTES, message.length - cut);
            byte[] piece = message.length <= PIECE_BYTES ? message : Arrays.copyOfRange(message, cut, end);
            cut = end;
            if (end == message.length) {
                waiting.removeFirst();
                cut = 0;
            }
            unacknowledged.add(transmit(sent++, message.length, piece));
        }
    }

    private void acknowledge() {
        transmit(Packet.BARE, 0, NOTHING);
    }

    private Packet transmit(long number, int length, byte[] piece) {
        var packet = new Packet(self, taken, number, length, piece);
        owed = 0;
        wire.accept(packet);
        return packet;
    }
}
