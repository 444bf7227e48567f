package qmesh.engine.sensor;

/**
 * Something that a fault rule did.
 *
 * @param sensor the sensor, or the receiver of the message
 * @param sender the sender of the message; the sensor itself for DOWN and UP
 * @param sent the round in which the message was sent
 * @param delay the rounds that the rule added, for DELAYED
 * @param rule the rule's key, such as {@code links.0}
 */
public record FaultEvent(
        Outcome outcome, int round, int sensor, int sender, int sent, int delay, String rule, String type) {

    public enum Outcome {
        DROPPED,
        DELAYED,
        DUPLICATED,
        DOWN,
        UP
    }
}
