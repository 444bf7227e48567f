package lab;

import java.util.concurrent.atomic.AtomicInteger;
import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;

/** Drops the messages of odd rounds, and counts for the test. */
public final class EveryOther implements LinkModel {
    static final AtomicInteger SENT = new AtomicInteger();
    static final AtomicInteger DROPPED = new AtomicInteger();

    @Override
    public void transmit(Message message, Link link) {
        SENT.incrementAndGet();
        if (link.round() % 2 == 1) {
            DROPPED.incrementAndGet();
            message.drop();
        }
    }
}
