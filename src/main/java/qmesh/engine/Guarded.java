package qmesh.engine;

import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Consumer;

/**
 * An actor whose failure ends the run. Its neighbours would wait for it for ever, so it hands over whatever it throws
 * and then ignores its messages until it is stopped.
 */
public abstract class Guarded<T> extends ExtensibleBehavior<T> {
    private final Consumer<Throwable> onFailure;
    private boolean failed;

    protected Guarded(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    protected abstract void handle(T message, ActorContext<T> context);

    @Override
    public final Behavior<T> receive(TypedActorContext<T> context, T message) {
        if (message instanceof Part.Stop) {
            return Behaviors.stopped();
        }
        if (!failed) {
            try {
                handle(message, context.asJava());
            } catch (Throwable e) {
                failed = true;
                onFailure.accept(e);
            }
        }
        return this;
    }

    @Override
    public final Behavior<T> receiveSignal(TypedActorContext<T> context, Signal signal) {
        return this;
    }
}
