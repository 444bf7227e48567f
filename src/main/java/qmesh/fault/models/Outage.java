package qmesh.fault.models;

import java.util.Arrays;
import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.fault.rules.BulkModel;

/** Loses everything. A partition is an outage of the links between its groups. */
public final class Outage implements LinkModel, BulkModel {
    @Override
    public void transmit(Message message, Link link) {
        message.drop();
    }

    @Override
    public boolean losesAll() {
        return true;
    }

    @Override
    public void decide(Sites sites, int from, int to) {
        Arrays.fill(sites.effects(), from, to, LOST);
    }
}
