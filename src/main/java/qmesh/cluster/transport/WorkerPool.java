package qmesh.cluster.transport;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.IntStream;
import qmesh.cluster.transport.ControlSocket.Kind;

/** The workers, as the run sees them. Closing it ends their job. */
public final class WorkerPool implements AutoCloseable {
    /**
     * Every worker keeps connections to all others, and their addresses must fit one message on a
     * {@link ControlSocket}.
     */
    public static final int MOST_WORKERS = 1000;

    private final Admission admission;
    private final List<AdmittedWorker> admitted;
    private final Node node;
    private volatile boolean closed;

    /**
     * Waits for the workers and forms the cluster. One that fails on the way is lost like any other.
     *
     * @param plugins the fingerprint that their plugins must have
     */
    public static WorkerPool gather(JoinOptions options, String plugins, int workers, Listener listener)
            throws InterruptedException {
        var admission = new Admission(options, plugins, workers);
        try {
            options.notes()
                    .accept("waiting for " + workers + (workers == 1 ? " worker on " : " workers on ")
                            + Addresses.format(admission.address()));
            return new WorkerPool(admission, options, listener);
        } catch (InterruptedException | RuntimeException e) {
            admission.close();
            throw e;
        }
    }

    private WorkerPool(Admission admission, JoinOptions options, Listener listener) throws InterruptedException {
        this.admission = admission;
        admitted = admission.await();
        // On a wildcard address, the workers have shown under which address they reach this machine.
        InetAddress host = admitted.stream()
                .map(member -> member.dialled)
                .filter(dialled -> !dialled.isLoopbackAddress())
                .findFirst()
                .orElse(admitted.get(0).dialled);
        admitted.forEach(member -> member.control.offer(Kind.START, host.getHostAddress()));
        node = new Node(host, options.security(), new Watch(admitted, listener));
        try {
            form();
        } catch (InterruptedException e) {
            node.close();
            throw e;
        }
        for (int worker = 1; worker <= admitted.size(); worker++) {
            int number = worker;
            admitted.get(worker - 1).lost.thenAccept(reason -> {
                if (!closed) {
                    node.forget(number);
                    options.notes().accept("lost worker " + address(number) + ": " + reason);
                    listener.lost(number, reason);
                }
            });
        }
    }

    private void form() throws InterruptedException {
        awaitEach(member -> member.address, "it did not start its node");
        var roster = new ArrayList<>(List.of(node.address()));
        admitted.forEach(member -> roster.add(member.address.getNow(Exchange.ABSENT)));
        node.join(roster);
        admitted.forEach(member -> member.control.offer(Kind.ROSTER, String.join(" ", roster)));
        awaitEach(member -> member.joined, "its node and the run's cannot reach each other; is a firewall in the way?");
    }

    private void awaitEach(Function<AdmittedWorker, CompletableFuture<?>> step, String otherwise)
            throws InterruptedException {
        long deadline = System.nanoTime() + 2 * Node.patience().toNanos();
        for (AdmittedWorker member : admitted) {
            try {
                CompletableFuture.anyOf(step.apply(member), member.lost)
                        .get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException | ExecutionException e) {
                member.drop(otherwise);
            }
        }
    }

    /** The numbers of the workers that are not lost, ascending. */
    public List<Integer> alive() {
        return IntStream.rangeClosed(1, admitted.size())
                .filter(worker -> admitted.get(worker - 1).isAlive())
                .boxed()
                .toList();
    }

    public String address(int worker) {
        return admitted.get(worker - 1).name();
    }

    public int threads(int worker) {
        return admitted.get(worker - 1).threads;
    }

    /** Sends a message, whose array the caller must not change afterwards. A message to a lost worker is dropped. */
    public void send(int worker, byte[] message) {
        node.send(worker, message);
    }

    @Override
    public void close() {
        closed = true;
        admission.close();
        node.close();
    }

    private record Watch(List<AdmittedWorker> admitted, Listener listener) implements Exchange.Events {
        @Override
        public void joined(int node) {
            admitted.get(node - 1).joined.complete(true);
        }

        @Override
        public void received(int node, byte[] message) {
            listener.received(node, message);
        }

        @Override
        public void lost(int node, String reason) {
            admitted.get(node - 1).drop(reason);
        }
    }
}
