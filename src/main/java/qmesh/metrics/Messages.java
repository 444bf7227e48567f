package qmesh.metrics;

import qmesh.engine.sensor.FaultState;
import qmesh.engine.sensor.FaultState.Tally;
import qmesh.engine.sensor.SensorState;

/**
 * Copies of messages by their fate: sent + duplicated = delivered + dropped + inFlight.
 *
 * @param bytes the size of those that were sent
 */
public record Messages(long sent, long duplicated, long delivered, long dropped, long inFlight, long bytes) {
    static final Messages NONE = new Messages(0, 0, 0, 0, 0, 0);

    /**
     * The messages on one link into a sensor, with zero for those in flight and for the bytes. Without faults, every
     * round delivers one.
     */
    public static Messages onLink(SensorState receiver, int slot, int rounds) {
        FaultState faults = receiver.faults();
        if (faults == null) {
            return new Messages(rounds, 0, rounds, 0, 0, 0);
        }
        return new Messages(
                faults.get(slot, Tally.SENT),
                faults.get(slot, Tally.DUPLICATED),
                faults.get(slot, Tally.DELIVERED),
                faults.get(slot, Tally.DROPPED),
                0,
                0);
    }

    /** The messages on all links into one sensor. */
    public static Messages into(SensorState receiver, int degree, int rounds, int messageSize) {
        FaultState faults = receiver.faults();
        long bytes = FaultState.bytes(faults, degree, rounds, messageSize);
        if (faults == null) {
            return new Messages((long) degree * rounds, 0, (long) degree * rounds, 0, 0, bytes);
        }
        return new Messages(
                faults.total(Tally.SENT),
                faults.total(Tally.DUPLICATED),
                faults.total(Tally.DELIVERED),
                faults.total(Tally.DROPPED),
                faults.inFlight().size(),
                bytes);
    }

    Messages plus(Messages other) {
        return new Messages(
                sent + other.sent,
                duplicated + other.duplicated,
                delivered + other.delivered,
                dropped + other.dropped,
                inFlight + other.inFlight,
                bytes + other.bytes);
    }
}
