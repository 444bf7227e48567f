package qmesh.engine;

import akka.actor.typed.ActorRef;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import qmesh.plant.NoiseStream;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.CallWatch;
import qmesh.scenario.Scenario;

/** A running network as one thread outside the actors sees it. Whatever fails inside is thrown here. */
public final class Engine implements AutoCloseable {
    private final Scenario scenario;
    private final Actors actors;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private final Hosting.Deployment deployment;
    private final NoiseStream noise;
    private final ActorRef<Object> coordinator;

    private Engine(Setup setup, Hosting hosting, Snapshot from) {
        actors = hosting.actors();
        scenario = setup.scenario();
        noise = PlantNoise.open(scenario, from.round());
        try {
            deployment = hosting.deploy(setup, from, failure::completeExceptionally);
        } catch (RuntimeException e) {
            noise.close();
            throw e;
        }
        coordinator = actors.spawn(
                new Coordinator(setup, deployment, noise, from.round(), failure::completeExceptionally), "coordinator");
    }

    /** Returns once every sensor exists. */
    public static Engine start(Setup setup, Hosting hosting, Snapshot from) {
        Engine engine = new Engine(setup, hosting, from);
        try {
            engine.ask(Coordinator.Start::new).await();
            return engine;
        } catch (RuntimeException e) {
            engine.close();
            throw e;
        }
    }

    /** Starts the rounds up to {@code until}. Nothing else may be asked before they have been awaited. */
    public Pending<Progress> advance(int until, int[] observed) {
        return ask((CompletableFuture<Progress> answer) -> new Coordinator.Run(until, observed, answer));
    }

    public Snapshot save() {
        return ask(Coordinator.Save::new).await();
    }

    private <T> Pending<T> ask(Function<CompletableFuture<T>, Object> question) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        coordinator.tell(question.apply(answer));
        return () -> {
            await(CompletableFuture.anyOf(answer, failure));
            return answer.join();
        };
    }

    private void await(CompletableFuture<?> outcome) {
        Optional<CallWatch> watch = scenario.userCode().watch(scenario.learning());
        try {
            await(outcome, () -> watch.ifPresent(CallWatch::look));
        } catch (AbandonedWork e) {
            // One of their threads may never come back, so these actors must not get another run.
            actors.close();
            throw e;
        } finally {
            watch.ifPresent(CallWatch::close);
        }
    }

    private void await(CompletableFuture<?> outcome, Runnable meanwhile) {
        while (true) {
            try {
                outcome.get(CallWatch.LOOK_MILLIS, TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException e) {
                meanwhile.run();
                if (actors.terminated()) {
                    throw new IllegalStateException(
                            "the actor system stopped after a fatal error, most likely for lack of memory", e);
                }
            } catch (ExecutionException e) {
                throw Pending.unwrap(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("interrupted while waiting for the sensors", e);
            }
        }
    }

    @Override
    public void close() {
        deployment.parts().forEach(part -> part.tell(new Part.Stop()));
        coordinator.tell(new Part.Stop());
        noise.close();
    }
}
