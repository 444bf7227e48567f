package qmesh.engine.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Actors;
import qmesh.engine.Setup;
import qmesh.engine.cluster.net.ClusterException;
import qmesh.engine.cluster.net.Membership;
import qmesh.engine.cluster.net.Terms;
import qmesh.fault.rules.ModelFailure;
import qmesh.input.InputException;
import qmesh.scenario.Archive;
import qmesh.scenario.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.Scenarios;

/** A worker's process: it does what a run's {@link Workers} ask, and tells the run whatever goes wrong. */
public final class Worker {
    private final Membership membership;
    private final Plugins plugins;
    private final Actors actors;
    private final Errands errands;
    private final Shelf shelf = new Shelf();
    private final ExecutorService errandThreads = Executors.newCachedThreadPool(Worker::daemon);
    /** Takes the messages in order. The fields below belong to its one thread. */
    private final ScheduledExecutorService desk = Executors.newSingleThreadScheduledExecutor(Worker::daemon);

    private @Nullable Scenario scenario;
    private @Nullable Share share;

    public Worker(Terms terms, Plugins plugins, int threads, Errands errands) {
        this.membership = new Membership(terms, plugins.fingerprint(), threads);
        this.plugins = plugins;
        actors = Actors.start(threads);
        this.errands = errands;
    }

    /**
     * Serves one job to its end.
     *
     * @throws ClusterException if this worker is refused, given up or orphaned
     */
    public void serve() throws InterruptedException {
        try (shelf;
                actors) {
            desk.scheduleWithFixedDelay(this::checkActors, 1, 1, TimeUnit.SECONDS);
            membership.serve((from, message) -> desk.execute(() -> take(new Decoder(message))));
        } finally {
            desk.shutdownNow();
            errandThreads.shutdownNow();
        }
    }

    private void take(Decoder message) {
        switch (message.kind()) {
            case DEPLOY -> attempt(Kind.FAILURE, message, () -> deploy(message.tag(), Assignment.decode(message)));
            case COMMAND -> attempt(Kind.FAILURE, message, () -> deliver(message));
            case ERRAND -> errandThreads.execute(() -> attempt(Kind.ERROR, message, () -> answer(message)));
            default -> attempt(Kind.ERROR, message, () -> answer(message));
        }
    }

    private void answer(Decoder call) throws IOException, InterruptedException {
        var answer = new Encoder(Kind.ANSWER, call.tag());
        switch (call.kind()) {
            case STORE -> shelf.append(call.integer(), call.text(), call.bytes());
            case ERRAND -> answer.texts(errands.perform(shelf.folder(call.integer()), call.texts()));
            default -> throw new IllegalArgumentException(call.kind() + " is no call");
        }
        membership.send(Membership.RUN, answer.finish());
    }

    private void deploy(long deployment, Assignment assignment) {
        if (share != null) {
            share.stop();
            share = null;
        }
        if (scenario == null) {
            Path file = shelf.folder(assignment.folder()).resolve(Archive.FILE_NAME);
            scenario = Scenarios.load(new Request(file, List.of(), plugins, assignment.workers()));
        }
        var setup = new Setup(scenario, assignment.divergenceLimit(), assignment.logFaults());
        share = new Share(deployment, setup, actors, membership, failure -> report(Kind.FAILURE, deployment, failure));
        share.start(assignment);
    }

    private void deliver(Decoder command) {
        if (share != null) {
            share.deliver(command);
        }
    }

    /** A fatal error stops the actors without a word, and the run would wait for them for ever. */
    private void checkActors() {
        if (actors.terminated()) {
            membership.leave("this worker's actors stopped after a fatal error");
        }
    }

    private interface Task {
        void run() throws IOException, InterruptedException;
    }

    private void attempt(Kind onFailure, Decoder message, Task task) {
        try {
            task.run();
        } catch (Throwable e) {
            report(onFailure, message.tag(), e);
        }
    }

    private void report(Kind kind, long tag, Throwable failure) {
        boolean complete = failure instanceof ModelFailure
                || failure instanceof InputException
                || failure instanceof ClusterException;
        String text = complete ? String.valueOf(failure.getMessage()) : failure.toString();
        if (failure instanceof OutOfMemoryError) {
            text = "out of memory: use more workers, or give each more with -Xmx in QMESH_JAVA_OPTS";
        }
        membership.send(Membership.RUN, new Encoder(kind, tag).text(text).finish());
    }

    private static Thread daemon(Runnable task) {
        var thread = new Thread(task, "qmesh-worker");
        thread.setDaemon(true);
        return thread;
    }
}
