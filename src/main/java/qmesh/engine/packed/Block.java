package qmesh.engine.packed;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;

/** The sensors of one part, run together. A round is {@link #send}, {@link #receive} from each peer, {@link #update}. */
public interface Block {
    /** Builds a block, on the thread that will run it. */
    @FunctionalInterface
    interface Factory {
        Block create(PartPlan plan, List<Placement.Peer> peers);
    }

    /** Starts a round. */
    void send(int round, Rounds rounds);

    /** What crosses to a peer in this round. Peers are numbered by their place in {@link PartPlan#peers}. */
    double[] @Nullable [] border(int peer);

    void receive(int peer, double[] @Nullable [] rows);

    void update(int round, Rounds rounds);

    /** The members' estimates one after another. */
    double[] frame();

    /** The size of all messages sent to the members so far. */
    long bytes();

    int divergedAt();

    List<FaultEvent> takeEvents();

    /** What the algorithm has recorded since the last call, in the rounds that {@link Rounds#keepsRecorded} names. */
    RecordedValues takeRecorded();

    byte[][] save();
}
