package qmesh.fault.models;

import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.fault.Settings;

/** Sometimes adds a second copy of a message. */
public final class Duplicate implements LinkModel {
    private final double probability;

    public Duplicate(Settings settings) {
        probability = settings.probability("probability");
    }

    @Override
    public void transmit(Message message, Link link) {
        if (link.random().nextDouble() < probability) {
            message.duplicate();
        }
    }
}
