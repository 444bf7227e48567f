package qmesh.cluster;

import akka.actor.typed.javadsl.ActorContext;
import java.util.function.Consumer;
import qmesh.engine.Guarded;

/**
 * Stands in for an actor in another process. It encodes messages on the engine's threads, so that the network's threads
 * stay free.
 */
final class Proxy<T> extends Guarded<T> {
    private final Consumer<T> forward;

    Proxy(Consumer<T> forward, Consumer<Throwable> onFailure) {
        super(onFailure);
        this.forward = forward;
    }

    @Override
    protected void handle(T message, ActorContext<T> context) {
        forward.accept(message);
    }
}
