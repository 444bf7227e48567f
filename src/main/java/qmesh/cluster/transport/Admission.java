package qmesh.cluster.transport;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qmesh.cluster.transport.ControlSocket.Kind;

/**
 * Listens at the run's address. It admits the wanted number of workers whose version and plugins match, and refuses all
 * others.
 */
final class Admission implements AutoCloseable {
    private static final int STOP_CHECK_MILLIS = 100;

    private final JoinOptions options;
    private final String plugins;
    private final int wanted;
    private final ServerSocket server;
    private final List<AdmittedWorker> admitted = new ArrayList<>();
    private boolean closed;

    Admission(JoinOptions options, String plugins, int wanted) {
        this.plugins = plugins;
        this.options = options;
        this.wanted = wanted;
        try {
            server = new ServerSocket(
                    options.address().getPort(),
                    WorkerPool.MOST_WORKERS,
                    options.address().getAddress());
        } catch (IOException e) {
            throw new ClusterException(
                    "cannot listen on " + Addresses.format(options.address()) + ": " + e.getMessage(), e);
        }
        inBackground(this::accept);
    }

    InetSocketAddress address() {
        return new InetSocketAddress(options.address().getAddress(), server.getLocalPort());
    }

    /** Waits until all workers are there. From then on their numbers are fixed. */
    synchronized List<AdmittedWorker> await() throws InterruptedException {
        long deadline = System.nanoTime() + options.timeout().toNanos();
        while (admitted.size() < wanted) {
            if (options.wantsStop().getAsBoolean()) {
                throw new ClusterException("interrupted while waiting for workers");
            }
            if (System.nanoTime() >= deadline) {
                throw new ClusterException("only " + admitted.size() + " of " + wanted + " workers joined within "
                        + options.timeout().toSeconds() + " s (--join-timeout)");
            }
            wait(STOP_CHECK_MILLIS);
        }
        return List.copyOf(admitted);
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket socket = server.accept();
                inBackground(() -> attend(socket));
            } catch (IOException e) {
                // Either the server was closed, or this one connection failed.
            }
        }
    }

    private void attend(Socket socket) {
        String origin = Addresses.format(socket.getInetAddress());
        AdmittedWorker member;
        try {
            var control = new ControlSocket(socket, options.security(), false);
            String version = control.receive(Kind.VERSION).text();
            String fingerprint = control.receive(Kind.PLUGINS).text();
            member = new AdmittedWorker(control, socket.getLocalAddress(), origin, control.receiveNumber(Kind.THREADS));
            Optional<String> refusal = admit(member, version, fingerprint);
            if (refusal.isPresent()) {
                options.notes().accept("refused a worker at " + origin + ": " + refusal.get());
                control.send(Kind.DISMISSED, "the run refused this worker: " + refusal.get());
                control.close();
                return;
            }
        } catch (IOException e) {
            options.notes().accept("refused a connection from " + origin + ": " + ControlSocket.reason(e));
            ControlSocket.close(socket);
            return;
        }
        follow(member);
    }

    private synchronized Optional<String> admit(AdmittedWorker member, String version, String fingerprint)
            throws IOException {
        if (!version.equals(options.version())) {
            return Optional.of("the run is qmesh " + options.version() + " and the worker is qmesh "
                    + version.replaceAll("\\p{Cntrl}", "?"));
        }
        if (!fingerprint.equals(plugins)) {
            return Optional.of("its plugins differ from the run's; give both the same --plugin files");
        }
        if (closed || admitted.size() == wanted) {
            return Optional.of("no more workers are wanted");
        }
        member.control.send(Kind.ADMITTED, "");
        member.control.settle();
        admitted.add(member);
        options.notes().accept("worker " + admitted.size() + " of " + wanted + " joined from " + member.name());
        notifyAll();
        return Optional.empty();
    }

    private void follow(AdmittedWorker member) {
        try {
            member.address.complete(member.control.receive(Kind.ADDRESS).text());
            while (true) {
                report(member, member.control.receiveNumber(Kind.UNREACHABLE));
            }
        } catch (IOException e) {
            member.drop("its connection broke");
            vacate(member);
        }
    }

    private synchronized void report(AdmittedWorker witness, int worker) {
        if (witness.isAlive()) {
            admitted.get(worker - 1).drop("worker " + witness.name() + " cannot reach it");
        }
    }

    private synchronized void vacate(AdmittedWorker member) {
        if (!closed && admitted.size() < wanted) {
            admitted.remove(member);
            options.notes().accept("the worker at " + member.name() + " left; waiting for another");
        }
    }

    private static void inBackground(Runnable task) {
        var thread = new Thread(task, "qmesh-admission");
        thread.setDaemon(true);
        thread.start();
    }

    /** Tells the workers that the job has ended. */
    @Override
    public synchronized void close() {
        closed = true;
        ControlSocket.close(server);
        for (AdmittedWorker member : admitted) {
            member.control.offer(Kind.FINISHED, "");
            member.control.close();
        }
    }
}
