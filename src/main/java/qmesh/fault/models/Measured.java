package qmesh.fault.models;

import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.fault.Settings;
import qmesh.network.Measurements;

/** Loses and delays messages as the topology file's own link data says. */
public final class Measured implements LinkModel {
    private final Measurements measurements;
    private final double startSeconds;
    private final double secondsPerRound;
    private final double delayPerRound;

    /** Unless the settings say otherwise, a trace is spread over the run's {@code rounds}. */
    public Measured(Settings settings, Measurements measurements, int rounds) {
        this.measurements = measurements;
        double duration = measurements.durationSeconds();
        startSeconds = settings.number("start-seconds", 0);
        if (startSeconds < 0 || startSeconds > duration) {
            throw settings.refuse("start-seconds", "must lie within the trace, which lasts " + duration + " seconds");
        }
        secondsPerRound = settings.number("seconds-per-round", (duration - startSeconds) / Math.max(1, rounds));
        if (secondsPerRound < 0) {
            throw settings.refuse("seconds-per-round", "must be zero or more, not " + secondsPerRound);
        }
        delayPerRound = settings.number("delay-per-round", 1);
        if (delayPerRound <= 0) {
            throw settings.refuse("delay-per-round", "must be above zero, not " + delayPerRound);
        }
    }

    @Override
    public void transmit(Message message, Link link) {
        double seconds = startSeconds + link.round() * secondsPerRound;
        if (link.random().nextDouble() < measurements.delivery(link.index(), seconds)) {
            message.delay((int) Math.floor(measurements.delay(link.index()) / delayPerRound + 0.5));
        } else {
            message.drop();
        }
    }
}
