package qmesh.engine;

import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An actor system tuned for rounds. It opens no port. */
public final class Actors implements AutoCloseable {
    private static final String DISPATCHER = "qmesh.thread-";
    private static final String THREADS = "qmesh.threads";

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
        String dispatchers = IntStream.range(0, threads)
                .mapToObj(thread -> DISPATCHER + thread + " = ${qmesh.solo-dispatcher}\n")
                .collect(Collectors.joining());
        return ConfigFactory.parseString(dispatchers + THREADS + " = " + threads)
                .withFallback(ConfigFactory.parseResources(loader, "qmesh/engine/akka.conf"))
                .withFallback(ConfigFactory.defaultReferenceUnresolved(loader))
                .resolve();
    }

    /** The number of threads for sensors. Each starts when it gets its first actor. */
    public int threads() {
        return system.settings().config().getInt(THREADS);
    }

    /** Pins an actor to one of the threads for sensors. Numbers past the last wrap around. */
    public Props onThread(int thread) {
        return Props.empty().withDispatcherFromConfig(DISPATCHER + thread % threads());
    }

    /** The same for an actor that is named by its sensor's number. */
    public Props sensorOnThread(int thread) {
        return MailboxSelector.fromConfig("qmesh.sensor-mailbox")
                .withDispatcherFromConfig(DISPATCHER + thread % threads());
    }

    /** Starts an actor that has nothing to compute, away from the sensors' threads. */
    public <T> ActorRef<T> spawn(Behavior<T> behavior, String kind) {
        return spawn(behavior, kind, Props.empty());
    }

    public <T> ActorRef<T> spawn(Behavior<T> behavior, String kind, Props props) {
        return system.systemActorOf(behavior, kind + "-" + names.getAndIncrement(), props);
    }

    /** True once the system has begun to stop, as it does after a fatal error. That error may keep it from finishing. */
    public boolean terminated() {
        return CoordinatedShutdown.get(system).getShutdownReason().isPresent();
    }

    /** Starts the shutdown without waiting for it. The threads are daemons. */
    @Override
    public void close() {
        system.terminate();
    }
}
