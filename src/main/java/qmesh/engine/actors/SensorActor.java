package qmesh.engine.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Guarded;
import qmesh.engine.Part;
import qmesh.engine.sensor.RoundLinks;
import qmesh.engine.sensor.SensorCore;
import qmesh.engine.sensor.Workspace;
import qmesh.network.Graph;

/** A sensor. In each round it sends its message on that round's links, and updates once it has all that come in. */
final class SensorActor extends Guarded<SensorActor.Command> {
    sealed interface Command {}

    /** The first message from the region. A neighbour in another part is reached through the region. */
    record Meet(ActorRef<Command>[] neighbours, boolean onBorder) implements Command {}

    static final class Advance extends SensorMailbox.Timed implements Command {
        final Window window;

        Advance(Window window) {
            super(window.from());
            this.window = window;
        }
    }

    /** The algorithm's message, or null from a sensor that is down or silent. All neighbours get the same message. */
    static final class Estimate extends SensorMailbox.Timed implements Command {
        final int sender;
        final double @Nullable [] values;

        Estimate(int round, int sender, double @Nullable [] values) {
            super(round);
            this.sender = sender;
            this.values = values;
        }
    }

    record Save() implements Command {}

    /** What the sensors of a region share. */
    record Surroundings(
            Graph graph,
            Directory directory,
            ActorRef<Part.Command> region,
            ThreadLocal<Workspace> workspaces,
            Consumer<Throwable> onFailure) {}

    private static final double[][] NO_FRAMES = new double[0][];
    private static final long[] NO_BYTES = new long[0];

    private final Surroundings surroundings;
    private final SensorCore core;
    private final Inbox inbox;
    private ActorRef<Command>[] neighbours = Region.refs(0);
    private boolean onBorder;
    private @Nullable Window window;
    private double[][] frames = NO_FRAMES;
    private long[] bytes = NO_BYTES;
    private int framesTaken;

    SensorActor(Surroundings surroundings, SensorCore core, int round) {
        super(surroundings.onFailure());
        this.surroundings = surroundings;
        this.core = core;
        inbox = surroundings.graph().isFixedUndirected()
                ? new TwoWayInbox(surroundings.graph().topology(), core.index(), round)
                : new QueuedInbox(core.index(), round);
    }

    @Override
    protected void handle(Command message, ActorContext<Command> context) {
        if (message instanceof Estimate estimate) {
            inbox.put(estimate);
            if (window != null && inbox.complete()) {
                proceed(window, surroundings.workspaces().get());
            }
        } else if (message instanceof Advance advance) {
            start(advance.window);
        } else if (message instanceof Meet meet) {
            neighbours = meet.neighbours();
            onBorder = meet.onBorder();
            surroundings.region().tell(new Region.Met());
        } else {
            surroundings.region().tell(new Region.SensorSaved(core.index(), core.save()));
        }
    }

    private void start(Window next) {
        window = next;
        frames = next.frames() == 0 ? NO_FRAMES : new double[next.frames()][];
        bytes = frames.length == 0 ? NO_BYTES : new long[frames.length];
        framesTaken = 0;
        Workspace workspace = surroundings.workspaces().get();
        send(next, workspace);
        proceed(next, workspace);
    }

    private void proceed(Window open, Workspace workspace) {
        while (inbox.complete()) {
            core.update(inbox.round(), open.rounds(), inbox.values(), workspace);
            inbox.nextRound();
            if (framesTaken < frames.length && open.observed(framesTaken) == inbox.round()) {
                bytes[framesTaken] = core.bytes(inbox.round());
                frames[framesTaken++] = core.estimate().clone();
            }
            if (inbox.round() == open.until()) {
                finish();
                return;
            }
            send(open, workspace);
        }
    }

    private void send(Window open, Workspace workspace) {
        RoundLinks links = open.at(inbox.round());
        if (core.relink(links)) {
            neighbours = surroundings.directory().receivers(core.index(), links.topology());
        }
        inbox.open(links.topology());
        Estimate estimate =
                new Estimate(inbox.round(), core.index(), core.send(inbox.round(), open.rounds(), workspace));
        for (ActorRef<Command> neighbour : neighbours) {
            neighbour.tell(estimate);
        }
        if (onBorder) {
            surroundings.region().tell(new Region.Leaving(estimate));
        }
    }

    private void finish() {
        surroundings
                .region()
                .tell(new Region.SensorAdvanced(
                        core.index(), frames, bytes, core.divergedAt(), core.takeEvents(), core.takeRecorded()));
        window = null;
        frames = NO_FRAMES;
        bytes = NO_BYTES;
    }
}
