package qmesh.engine;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** An actor system tuned for rounds. It opens no port, and several runs may share it. */
public final class Actors implements AutoCloseable {
    private final ActorSystem<?> system;
    private final AtomicLong names = new AtomicLong();

    /** Takes over a system that was started with {@link #settings}. */
    public Actors(ActorSystem<?> system) {
        this.system = system;
    }

    public static Actors start(int threads) {
        // Akka would otherwise race SLF4J's start, and SLF4J would complain of it.
        org.slf4j.LoggerFactory.getILoggerFactory();
        return new Actors(ActorSystem.create(Behaviors.empty(), "qmesh", settings(threads)));
    }

    /** A complete configuration, which leaves out the application.conf of a program that embeds qmesh. */
    public static Config settings(int threads) {
        ClassLoader loader = Actors.class.getClassLoader();
        return ConfigFactory.parseMap(Map.of("qmesh.rounds-dispatcher.threads", threads))
                .withFallback(ConfigFactory.parseResources(loader, "qmesh/engine/akka.conf"))
                .withFallback(ConfigFactory.defaultReferenceUnresolved(loader))
                .resolve();
    }

    /** For the coordinator, the parts and the sensors. */
    public static Props props() {
        return Props.empty().withDispatcherFromConfig("qmesh.rounds-dispatcher");
    }

    public <T> ActorRef<T> spawn(Behavior<T> behavior, String kind) {
        return system.systemActorOf(behavior, kind + "-" + names.getAndIncrement(), props());
    }

    /** True once the system has stopped, as it does by itself after a fatal error. */
    public boolean terminated() {
        return system.whenTerminated().isCompleted();
    }

    /** Starts the shutdown without waiting for it. The threads are daemons. */
    @Override
    public void close() {
        system.terminate();
    }
}
