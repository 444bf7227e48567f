package qmesh.cluster.transport;

import akka.actor.Address;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** This process's member of the Akka cluster: an actor system on a free port, with an {@link Exchange} in it. */
final class Node implements AutoCloseable {
    static final String SYSTEM = "qmesh";

    private final ActorSystem<Exchange.Command> system;

    Node(InetAddress host, Security security, Exchange.Events events) {
        security.permit(host);
        Optional<Tls> tls = security.tls();
        Config config = ConfigFactory.parseMap(Map.of(
                        "akka.remote.artery.canonical.hostname",
                        Addresses.format(host),
                        "akka.remote.artery.transport",
                        tls.isPresent() ? "tls-tcp" : "tcp"))
                .withFallback(settings())
                .withFallback(ConfigFactory.defaultReference())
                .resolve();
        ActorSystemSetup setup = ActorSystemSetup.create(BootstrapSetup.create(config));
        if (tls.isPresent()) {
            setup = setup.and(SSLEngineProviderSetup.create(starting -> tls.get()));
        }
        system = ActorSystem.create(Exchange.create(events), SYSTEM, setup);
    }

    private static Config settings() {
        return ConfigFactory.systemProperties().withFallback(ConfigFactory.parseResources(Node.class, "node.conf"));
    }

    /** How long a node may be silent before it counts as lost. */
    static Duration patience() {
        return settings().getDuration("qmesh.cluster.patience");
    }

    /** This node's address, as HOST:PORT. */
    String address() {
        return hostAndPort(system.address());
    }

    static String hostAndPort(Address address) {
        return address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow();
    }

    void join(List<String> roster) {
        system.tell(new Exchange.Roster(List.copyOf(roster)));
    }

    void send(int to, byte[] message) {
        system.tell(new Exchange.Send(to, message));
    }

    void forget(int node) {
        system.tell(new Exchange.Forget(node));
    }

    @Override
    public void close() {
        system.terminate();
    }
}
