package qmesh.fault.models;

import qmesh.fault.Link;
import qmesh.fault.LinkModel;
import qmesh.fault.Message;
import qmesh.fault.Settings;

/** Loss in bursts: a Gilbert-Elliott chain on each directed link, started from its stationary law. */
public final class Burst implements LinkModel {
    private static final double UNSTARTED = 0;
    private static final double GOOD = 1;
    private static final double BAD = 2;

    private final double enter;
    private final double leave;
    private final double lossWhenGood;
    private final double lossWhenBad;

    public Burst(Settings settings) {
        enter = settings.probability("enter");
        leave = settings.probability("leave");
        lossWhenGood = settings.probability("loss-good", 0);
        lossWhenBad = settings.probability("loss-bad", 1);
    }

    @Override
    public void beginRound(Link link) {
        double[] state = link.state(1);
        state[0] = link.random().nextDouble() < chanceOfBadAfter(state[0]) ? BAD : GOOD;
    }

    @Override
    public void transmit(Message message, Link link) {
        if (link.random().nextDouble() < (link.state(1)[0] == BAD ? lossWhenBad : lossWhenGood)) {
            message.drop();
        }
    }

    private double chanceOfBadAfter(double state) {
        if (state == UNSTARTED) {
            return enter == 0 ? 0 : enter / (enter + leave);
        }
        return state == GOOD ? enter : 1 - leave;
    }
}
