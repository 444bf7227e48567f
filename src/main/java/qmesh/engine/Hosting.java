package qmesh.engine;

import akka.actor.typed.ActorRef;
import java.util.List;
import java.util.function.Consumer;

/** Where the sensors of a run live: in this process, or on workers. */
public interface Hosting extends AutoCloseable {
    /** The actor system for the coordinator. */
    Actors actors();

    /**
     * Starts the parts, and waits as long as that takes. A run calls this again after {@link HostLost}, and to repeat
     * the rounds up to a divergence.
     *
     * @param onFailure takes whatever goes wrong in a part or on the way to it, on any thread
     */
    Deployment deploy(Setup setup, Snapshot from, Consumer<Throwable> onFailure);

    /** The workers of the latest deployment. */
    default List<Worker> workers() {
        return List.of();
    }

    @Override
    void close();

    /** @param parts by part of the placement; each gets {@link Part.Stop} at the end */
    record Deployment(Placement placement, List<ActorRef<Part.Command>> parts) {}

    record Worker(String address, int sensors) {}
}
