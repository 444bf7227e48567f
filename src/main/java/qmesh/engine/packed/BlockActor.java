package qmesh.engine.packed;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Guarded;
import qmesh.engine.Part;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;
import qmesh.engine.sensor.Rounds;

/** Hosts a block of sensors, and exchanges its border with the other blocks in each round. */
public final class BlockActor extends Guarded<Part.Command> {
    private final PartPlan plan;
    private final Block.Factory factory;
    private final List<Placement.Peer> peers;
    private final int[] peerOfPart;
    private final Deque<Part.Border> waiting = new ArrayDeque<>();
    private Part.@Nullable Connect connection;
    private @Nullable Block block;
    private @Nullable Rounds rounds;
    private double[][] frames = new double[0][];
    private long[] bytes = new long[0];
    private int round;
    private int received;

    private BlockActor(PartPlan plan, Block.Factory factory) {
        super(plan.onFailure());
        this.factory = factory;
        this.plan = plan;
        round = plan.round();
        peers = plan.peers();
        peerOfPart = new int[plan.placement().parts()];
        for (int peer = 0; peer < peers.size(); peer++) {
            peerOfPart[peers.get(peer).part()] = peer;
        }
    }

    public static Behavior<Part.Command> create(PartPlan plan, Block.Factory factory) {
        return new BlockActor(plan, factory);
    }

    @Override
    protected void handle(Part.Command message, ActorContext<Part.Command> context) {
        if (message instanceof Part.Border border) {
            waiting.add(border);
            if (rounds != null) {
                proceed(rounds);
            }
        } else if (message instanceof Part.Advance advance) {
            rounds = advance.rounds();
            frames = new double[rounds.observed().length][];
            bytes = new long[frames.length];
            send(advance.rounds());
            proceed(advance.rounds());
        } else if (message instanceof Part.Save) {
            connection().coordinator().tell(new Part.Saved(plan.part(), block().save()));
        } else if (message instanceof Part.Connect connect) {
            connection = connect;
            block = factory.create(plan, peers);
            connect.coordinator().tell(new Part.Ready());
        }
    }

    private void proceed(Rounds batch) {
        Block sensors = block();
        while (receiveBorders(sensors)) {
            sensors.update(round++, batch);
            int frame = batch.frame(round);
            if (frame >= 0) {
                frames[frame] = sensors.frame();
                bytes[frame] = sensors.bytes();
            }
            if (round == batch.until()) {
                rounds = null;
                var reply = new Part.Advanced(
                        plan.part(), frames, bytes, sensors.divergedAt(), sensors.takeEvents(), sensors.takeRecorded());
                connection().coordinator().tell(reply);
                return;
            }
            send(batch);
        }
    }

    /** Hands this round's borders to the block, and keeps those of the next. True once all peers have been heard. */
    private boolean receiveBorders(Block sensors) {
        for (int left = waiting.size(); left > 0; left--) {
            Part.Border border = waiting.remove();
            if (border.round() == round) {
                sensors.receive(peerOfPart[border.fromPart()], border.rows());
                received++;
            } else {
                waiting.add(border);
            }
        }
        return received == peers.size();
    }

    private void send(Rounds batch) {
        received = 0;
        block().send(round, batch);
        for (int peer = 0; peer < peers.size(); peer++) {
            var border = new Part.Border(round, plan.part(), block().border(peer));
            connection().parts().get(peers.get(peer).part()).tell(border);
        }
    }

    private Block block() {
        return Objects.requireNonNull(block, "the block is not connected");
    }

    private Part.Connect connection() {
        return Objects.requireNonNull(connection, "the block is not connected");
    }
}
