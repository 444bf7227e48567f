package qmesh.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import qmesh.cluster.transport.ClusterException;
import qmesh.cluster.transport.JoinOptions;
import qmesh.cluster.transport.Membership;
import qmesh.engine.Actors;
import qmesh.engine.Setup;
import qmesh.fault.rules.ModelFailure;
import qmesh.input.InputException;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;
import qmesh.store.RunFolder;

/** A worker's process: it does what a run's {@link Workers} ask, and tells the run whatever goes wrong. */
public final class Worker {
    private final Membership membership;
    private final Plugins plugins;
    private final Actors actors;
    private final StandaloneJobs jobs;
    private final ShippedFolders shipped = new ShippedFolders();
    private final ExecutorService jobThreads = Executors.newCachedThreadPool(Worker::daemon);
    /** Handles the run's messages in order. Only its one thread uses the fields below. */
    private final ScheduledExecutorService desk = Executors.newSingleThreadScheduledExecutor(Worker::daemon);

    private @Nullable Scenario scenario;
    private @Nullable WorkerDeployment share;

    public Worker(JoinOptions options, Plugins plugins, int threads, StandaloneJobs jobs) {
        this.membership = new Membership(options, plugins.fingerprint(), threads);
        this.plugins = plugins;
        actors = Actors.start(threads);
        this.jobs = jobs;
    }

    /**
     * Serves one job to its end.
     *
     * @throws ClusterException if this worker is refused, given up or orphaned
     */
    public void serve() throws InterruptedException {
        try (shipped;
                actors) {
            desk.scheduleWithFixedDelay(this::checkActors, 1, 1, TimeUnit.SECONDS);
            membership.serve((from, message) -> desk.execute(() -> take(new Decoder(message))));
        } finally {
            desk.shutdownNow();
            jobThreads.shutdownNow();
        }
    }

    private void take(Decoder message) {
        switch (message.kind()) {
            case DEPLOY ->
                attempt(MessageKind.FAILURE, message, () -> deploy(message.tag(), Assignment.decode(message)));
            case COMMAND -> attempt(MessageKind.FAILURE, message, () -> deliver(message));
            case JOB -> jobThreads.execute(() -> attempt(MessageKind.ERROR, message, () -> answer(message)));
            default -> attempt(MessageKind.ERROR, message, () -> answer(message));
        }
    }

    private void answer(Decoder call) throws IOException, InterruptedException {
        var answer = new Encoder(MessageKind.ANSWER, call.tag());
        switch (call.kind()) {
            case STORE -> shipped.append(call.integer(), call.text(), call.bytes());
            case JOB -> answer.texts(jobs.perform(shipped.folder(call.integer()), call.texts()));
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
            Path file = shipped.folder(assignment.folder()).resolve(RunFolder.SCENARIO);
            scenario = Scenarios.load(new Request(file, List.of(), plugins, assignment.workers()));
        }
        var setup = new Setup(scenario, assignment.divergenceLimit(), assignment.logFaults(), assignment.watch());
        share = new WorkerDeployment(
                deployment, setup, actors, membership, failure -> report(MessageKind.FAILURE, deployment, failure));
        share.start(assignment);
    }

    private void deliver(Decoder command) {
        if (share != null) {
            share.deliver(command);
        }
    }

    /** Tells the run if the actors have stopped. A fatal error stops them silently, and the run would wait for ever. */
    private void checkActors() {
        if (actors.terminated()) {
            membership.leave("this worker's actors stopped after a fatal error");
        }
    }

    private interface Task {
        void run() throws IOException, InterruptedException;
    }

    private void attempt(MessageKind onFailure, Decoder message, Task task) {
        try {
            task.run();
        } catch (Throwable e) {
            report(onFailure, message.tag(), e);
        }
    }

    private void report(MessageKind kind, long tag, Throwable failure) {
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
