package qmesh.cluster.transport;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import qmesh.cluster.transport.ControlSocket.Kind;
import qmesh.cluster.transport.ControlSocket.Word;

/** A worker's place in a run's cluster. */
public final class Membership {
    /** The number of the run's node. */
    public static final int RUN = 0;

    private static final int DIAL_MILLIS = 5000;
    private static final int REDIAL_MILLIS = 200;

    private final JoinOptions options;
    private final String plugins;
    private final int threads;
    private final String run;
    private volatile @Nullable Node node;
    private final CompletableFuture<String> leaving = new CompletableFuture<>();

    /** @param plugins the fingerprint of this worker's plugins */
    public Membership(JoinOptions options, String plugins, int threads) {
        this.plugins = plugins;
        this.threads = threads;
        this.options = options;
        run = "the run at " + Addresses.format(options.address());
    }

    /**
     * Waits for the run, joins it, and hands over each node's messages until the job ends. The receiver must not
     * block.
     *
     * @throws ClusterException if no run appears, or it refuses this worker, gives it up or vanishes
     */
    public void serve(BiConsumer<Integer, byte[]> receiver) throws InterruptedException {
        Socket socket = dial();
        leaving.thenRun(() -> ControlSocket.close(socket));
        try {
            ControlSocket control = greet(socket);
            options.notes().accept("joined " + run);
            work(control, socket.getLocalAddress(), receiver);
        } catch (IOException e) {
            throw new ClusterException(leaving.getNow("lost " + run + ": " + ControlSocket.reason(e)), e);
        } finally {
            ControlSocket.close(socket);
        }
    }

    /**
     * Sends a message, whose array the caller must not change afterwards. It works only after the first message has
     * been received.
     */
    public void send(int to, byte[] message) {
        Node started = node;
        if (started == null) {
            throw new IllegalStateException("not in a cluster");
        }
        started.send(to, message);
    }

    /** Makes {@link #serve} throw this message. The run goes on without this worker. */
    public void leave(String message) {
        leaving.complete(message);
    }

    private Socket dial() throws InterruptedException {
        long deadline = System.nanoTime() + options.timeout().toNanos();
        for (boolean first = true; ; first = false) {
            var socket = new Socket();
            try {
                socket.connect(options.address(), DIAL_MILLIS);
                // With nobody listening, TCP connects a socket to itself if it happens to pick that port as its own.
                if (options.address().equals(socket.getLocalSocketAddress())) {
                    socket.setSoLinger(true, 0);
                    throw new ConnectException("nobody listens there");
                }
                return socket;
            } catch (IOException e) {
                ControlSocket.close(socket);
                if (System.nanoTime() > deadline) {
                    throw new ClusterException(
                            "could not reach " + run + " within "
                                    + options.timeout().toSeconds() + " s (--join-timeout): " + e.getMessage(),
                            e);
                }
            }
            if (first) {
                options.notes().accept("waiting for " + run);
            }
            Thread.sleep(REDIAL_MILLIS);
        }
    }

    private ControlSocket greet(Socket socket) {
        try {
            var control = new ControlSocket(socket, options.security(), true);
            control.send(Kind.VERSION, options.version());
            control.send(Kind.PLUGINS, plugins);
            control.send(Kind.THREADS, Integer.toString(threads));
            next(control, Kind.ADMITTED);
            control.settle();
            return control;
        } catch (IOException e) {
            String advice = options.security().tls().isPresent()
                    ? "both sides must use TLS, and each must trust the other's certificate"
                    : "if it uses TLS, this worker needs --tls-keystore too";
            throw new ClusterException(run + " refused the connection (" + ControlSocket.reason(e) + "): " + advice, e);
        }
    }

    private void work(ControlSocket control, InetAddress local, BiConsumer<Integer, byte[]> receiver)
            throws IOException {
        Word start = next(control, Kind.START);
        if (start.kind() == Kind.FINISHED) {
            return;
        }
        // A worker that came by loopback shares the run's machine, and other workers reach it as they reach the run.
        InetAddress host = local.isLoopbackAddress() ? InetAddress.getByName(start.text()) : local;
        try (var started = new Node(host, options.security(), new Watch(control, receiver))) {
            node = started;
            control.offer(Kind.ADDRESS, started.address());
            Word roster = next(control, Kind.ROSTER);
            if (roster.kind() == Kind.ROSTER) {
                started.join(List.of(roster.text().split(" ")));
                next(control, Kind.FINISHED);
            }
        }
    }

    /** Reads the next control message, which must be of the expected kind or say that the job has finished. */
    private static Word next(ControlSocket control, Kind expected) throws IOException {
        Word word = control.receive(expected, Kind.FINISHED, Kind.DISMISSED);
        if (word.kind() == Kind.DISMISSED) {
            throw new ClusterException(word.text());
        }
        return word;
    }

    private final class Watch implements Exchange.Events {
        private final ControlSocket control;
        private final BiConsumer<Integer, byte[]> receiver;

        Watch(ControlSocket control, BiConsumer<Integer, byte[]> receiver) {
            this.control = control;
            this.receiver = receiver;
        }

        @Override
        public void received(int from, byte[] message) {
            receiver.accept(from, message);
        }

        @Override
        public void lost(int other, String reason) {
            if (other == RUN) {
                leave("lost " + run + ": " + reason);
            } else {
                control.offer(Kind.UNREACHABLE, Integer.toString(other));
            }
        }
    }
}
