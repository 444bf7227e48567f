package qmesh.cluster.transport;

import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.ClusterEvent.ClusterDomainEvent;
import akka.cluster.ClusterEvent.MemberEvent;
import akka.cluster.ClusterEvent.UnreachableMember;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akka.cluster.typed.Subscribe;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A node's one actor. It keeps a {@link Channel} to each other node, and follows the Akka cluster's membership. */
final class Exchange extends AbstractBehavior<Exchange.Command> {
    interface Command {}

    /** The HOST:PORT of all nodes by number, this one's among them. */
    record Roster(List<String> addresses) implements Command {}

    record Send(int to, byte[] message) implements Command {}

    record Forget(int node) implements Command {}

    private record Tick() implements Command {}

    private record Changed(ClusterDomainEvent event) implements Command {}

    interface Events extends Listener {
        /** Another node is a member of the cluster. */
        default void joined(int node) {}
    }

    /** Stands in a roster for a worker that was lost before it had an address. */
    static final String ABSENT = "-";

    private static final Duration TICK = Duration.ofMillis(100);

    private record Peer(Address address, Channel channel) {}

    private final Events events;
    private final Cluster cluster;
    private final Duration patience = Node.patience();
    private final Map<Integer, Peer> peers = new HashMap<>();
    private final Map<Address, Integer> numbers = new HashMap<>();

    static Behavior<Command> create(Events events) {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Tick(), TICK);
            return Behaviors.setup(context -> new Exchange(context, events));
        });
    }

    private Exchange(ActorContext<Command> context, Events events) {
        super(context);
        this.events = events;
        cluster = Cluster.get(context.getSystem());
    }

    @Override
    public Receive<Command> createReceive() {
        return newReceiveBuilder()
                .onMessage(Packet.class, this::onPacket)
                .onMessage(Send.class, this::onSend)
                .onMessage(Tick.class, tick -> onTick())
                .onMessage(Changed.class, changed -> onChange(changed.event()))
                .onMessage(Forget.class, forget -> lose(forget.node(), "it was given up"))
                .onMessage(Roster.class, roster -> onRoster(roster.addresses()))
                .onSignal(PostStop.class, stop -> onStop())
                .build();
    }

    private Behavior<Command> onRoster(List<String> roster) {
        int self = roster.indexOf(Node.hostAndPort(getContext().getSystem().address()));
        for (int node = 0; node < roster.size(); node++) {
            if (node != self && !roster.get(node).equals(ABSENT)) {
                open(self, node, address(roster.get(node)));
            }
        }
        ActorRef<ClusterDomainEvent> adapter = getContext().messageAdapter(ClusterDomainEvent.class, Changed::new);
        cluster.subscriptions().tell(Subscribe.create(adapter, ClusterDomainEvent.class));
        cluster.manager().tell(Join.create(address(roster.get(Membership.RUN))));
        return this;
    }

    private static Address address(String hostAndPort) {
        return AddressFromURIString.parse("akka://" + Node.SYSTEM + "@" + hostAndPort);
    }

    private void open(int self, int node, Address address) {
        ActorRef<Packet> other = ActorRefResolver.get(getContext().getSystem()).resolveActorRef(address + "/user");
        numbers.put(address, node);
        peers.put(node, new Peer(address, new Channel(self, other::tell, message -> events.received(node, message))));
    }

    private Behavior<Command> onPacket(Packet packet) {
        Peer peer = peers.get(packet.from());
        if (peer != null) {
            peer.channel().receive(packet);
        }
        return this;
    }

    private Behavior<Command> onSend(Send send) {
        Peer peer = peers.get(send.to());
        if (peer != null) {
            peer.channel().send(send.message());
        }
        return this;
    }

    private Behavior<Command> onTick() {
        // Heartbeats go to a few nodes only, so they can miss a break between two workers.
        Map.copyOf(peers).forEach((node, peer) -> {
            peer.channel().tick();
            if (peer.channel().stalledTicks() > 2 * patience.dividedBy(TICK)) {
                lose(node, "it acknowledges no messages");
            }
        });
        return this;
    }

    private Behavior<Command> onChange(ClusterDomainEvent event) {
        if (event instanceof UnreachableMember unreachable) {
            Integer node = numbers.get(unreachable.member().address());
            if (node != null) {
                lose(node, "it has been silent for " + patience.toSeconds() + " s");
            }
        } else if (event instanceof MemberEvent change) {
            Integer node = numbers.get(change.member().address());
            if (node != null) {
                events.joined(node);
            }
        }
        return this;
    }

    private Behavior<Command> lose(int node, String reason) {
        Peer peer = peers.remove(node);
        if (peer != null) {
            cluster.manager().tell(new Down(peer.address()));
            events.lost(node, reason);
        }
        return this;
    }

    /** Reports this actor's stop as the end of its node, so that nobody goes on waiting for its messages. */
    private Behavior<Command> onStop() {
        peers.keySet().forEach(node -> events.lost(node, "this process's network node has stopped"));
        return this;
    }
}
