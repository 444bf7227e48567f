import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;

/** Drops every seventh message. */
public final class Tired implements LinkModel {
    @Override
    public void transmit(Message message, Link link) {
        if (++link.state(1)[0] % 7 == 0) {
            message.drop();
        }
    }
}
