package qmesh.fault.models;

import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.fault.Settings;

/** Delays each message by a geometric number of rounds, from 0. */
final class GeometricDelay implements LinkModel {
    private final double rate;

    GeometricDelay(Settings settings) {
        double mean = settings.number("mean");
        if (mean < 0) {
            throw settings.refuse("mean", "must be zero or more, not " + mean);
        }
        rate = StrictMath.log1p(1 / mean);
    }

    @Override
    public void transmit(Message message, Link link) {
        // The whole part of an exponential variable is geometric.
        message.delay((int) (link.random().nextExponential() / rate));
    }
}
