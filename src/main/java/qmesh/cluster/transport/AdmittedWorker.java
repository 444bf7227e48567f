package qmesh.cluster.transport;

import java.net.InetAddress;
import java.util.concurrent.CompletableFuture;

/** What the run knows of a worker that it has admitted. */
final class AdmittedWorker {
    final ControlSocket control;
    /** The address of the run's machine that this worker dialled. */
    final InetAddress dialled;
    /** HOST:PORT of its node, once that is up. */
    final CompletableFuture<String> address = new CompletableFuture<>();
    /** Completes once it is a member of the Akka cluster. */
    final CompletableFuture<Boolean> joined = new CompletableFuture<>();
    /** Completes with the reason once it is gone. */
    final CompletableFuture<String> lost = new CompletableFuture<>();

    final int threads;

    private final String origin;

    AdmittedWorker(ControlSocket control, InetAddress dialled, String origin, int threads) {
        this.threads = threads;
        this.control = control;
        this.dialled = dialled;
        this.origin = origin;
    }

    String name() {
        return address.getNow(origin);
    }

    boolean isAlive() {
        return !lost.isDone();
    }

    /** Drops the worker for good, and tells it so in case it can still be reached. */
    void drop(String reason) {
        if (lost.complete(reason)) {
            control.offer(ControlSocket.Kind.DISMISSED, "the run gave this worker up: " + reason);
            control.close();
        }
    }
}
