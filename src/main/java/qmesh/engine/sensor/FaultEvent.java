package qmesh.engine.sensor;

import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;
import qmesh.fault.rules.SensorRule;

/**
 * Something that a fault rule did.
 *
 * @param sensor the sensor, or the receiver of the message
 * @param sender the sender of the message; the sensor itself if the event is about no message
 * @param sent the round in which the message was sent
 * @param delay the rounds that the rule added, for DELAYED
 * @param rule the rule's key, such as {@code links.0}
 * @param values the message for TAPPED, and the counts for COUNTED. Unlike an array, a buffer is equal to one with the
 *     same numbers
 */
public record FaultEvent(
        Outcome outcome,
        int round,
        int sensor,
        int sender,
        int sent,
        int delay,
        String rule,
        String type,
        @Nullable DoubleBuffer values) {

    public FaultEvent(
            Outcome outcome, int round, int sensor, int sender, int sent, int delay, String rule, String type) {
        this(outcome, round, sensor, sender, sent, delay, rule, type, null);
    }

    public static FaultEvent foundDown(int round, int sensor, SensorRule cause) {
        return new FaultEvent(Outcome.FOUND_DOWN, round, sensor, sensor, round, 0, cause.name(), cause.type());
    }

    /** @param counts as {@link FaultState#counts} gives them, at the end of the round */
    public static FaultEvent counted(int round, int receiver, double[] counts) {
        return new FaultEvent(Outcome.COUNTED, round, receiver, receiver, round, 0, "", "", DoubleBuffer.wrap(counts));
    }

    public enum Outcome {
        DROPPED,
        DELAYED,
        DUPLICATED,
        DOWN,
        UP,
        /** The sensor was down in the round before an observed estimate. It is reported even if no fault is logged. */
        FOUND_DOWN,
        /** A message passed a tap. This too is reported even if no fault is logged. */
        TAPPED,
        /** A receiver reports what its links have carried, as a {@link qmesh.network.LinkWatch} asks. */
        COUNTED
    }
}
