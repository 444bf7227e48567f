package qmesh.cluster;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.cluster.transport.ClusterException;
import qmesh.cluster.transport.JoinOptions;
import qmesh.cluster.transport.Listener;
import qmesh.cluster.transport.WorkerPool;
import qmesh.engine.HostLost;
import qmesh.plugin.Plugins;

/**
 * What the run's process can ask of its workers, from any thread. A call throws {@link HostLost} if its worker is
 * lost, and {@link ClusterException} if it fails there.
 */
public final class Workers implements AutoCloseable {
    /** A file travels in calls of this size, so that neither side holds it whole. */
    private static final int STORE_BYTES = 4 << 20;

    /** Receives the workers' messages that are not answers to a call. */
    interface Observer {
        void received(int worker, Decoder message);

        void lost(int worker);
    }

    private record Call(int worker, CompletableFuture<Decoder> outcome) {}

    private final Map<Long, Call> calls = new ConcurrentHashMap<>();
    private final AtomicLong tags = new AtomicLong();
    private final int count;
    private final WorkerPool pool;
    private volatile @Nullable Observer observer;

    /** Waits until so many workers have joined. */
    public Workers(JoinOptions options, Plugins plugins, int count) {
        this.count = count;
        var listener = new Listener() {
            @Override
            public void received(int worker, byte[] message) {
                dispatch(worker, new Decoder(message));
            }

            @Override
            public void lost(int worker, String reason) {
                abandon(worker);
            }
        };
        try {
            pool = WorkerPool.gather(options, plugins.fingerprint(), count, listener);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ClusterException("interrupted while waiting for workers", e);
        }
    }

    /** The numbers of the workers that joined. */
    public List<Integer> all() {
        return IntStream.rangeClosed(1, count).boxed().toList();
    }

    /**
     * The numbers of the workers that are left.
     *
     * @throws ClusterException if there are none
     */
    public List<Integer> alive() {
        List<Integer> alive = pool.alive();
        if (alive.isEmpty()) {
            throw new ClusterException("all workers are lost; qmesh resume goes on from what is in the folder");
        }
        return alive;
    }

    public int threads(int worker) {
        return pool.threads(worker);
    }

    /**
     * Copies an archived scenario to a worker, without the plugins, and returns the number by which the worker knows
     * it.
     */
    public int ship(int worker, Path folder) throws InterruptedException {
        int number = (int) nextTag();
        try (Stream<Path> walk = Files.walk(folder)) {
            for (Path file : walk.filter(Files::isRegularFile)
                    .filter(path -> !path.startsWith(Plugins.copiesIn(folder)))
                    .toList()) {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                try (InputStream in = Files.newInputStream(file)) {
                    for (boolean more = true; more; ) {
                        byte[] bytes = in.readNBytes(STORE_BYTES);
                        call(
                                worker,
                                MessageKind.STORE,
                                request -> request.integer(number).text(name).bytes(bytes));
                        more = bytes.length == STORE_BYTES;
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + folder + " for the workers", e);
        }
        return number;
    }

    /** Has a worker do one of its {@link StandaloneJobs} on a shipped folder. */
    public List<String> perform(int worker, int folder, List<String> arguments) throws InterruptedException {
        return call(worker, MessageKind.JOB, request -> request.integer(folder).texts(arguments))
                .texts();
    }

    long nextTag() {
        return tags.incrementAndGet();
    }

    String address(int worker) {
        return pool.address(worker);
    }

    void send(int worker, Encoder message) {
        pool.send(worker, message.finish());
    }

    void observe(Observer latest) {
        observer = latest;
    }

    /** Call this after registering a wait. If the worker was lost before that, nothing else would end the wait. */
    void requireAlive(int worker) {
        if (!pool.alive().contains(worker)) {
            throw lost(worker);
        }
    }

    HostLost lost(int worker) {
        return new HostLost("lost worker " + address(worker));
    }

    ClusterException failed(int worker, Decoder failure) {
        return new ClusterException("on worker " + address(worker) + ": " + failure.text());
    }

    private Decoder call(int worker, MessageKind kind, Consumer<Encoder> arguments) throws InterruptedException {
        long tag = nextTag();
        var request = new Encoder(kind, tag);
        arguments.accept(request);
        var call = new Call(worker, new CompletableFuture<>());
        calls.put(tag, call);
        try {
            requireAlive(worker);
            send(worker, request);
            Decoder answer = call.outcome().get();
            if (answer.kind() == MessageKind.ERROR) {
                throw failed(worker, answer);
            }
            return answer;
        } catch (CancellationException | ExecutionException e) {
            throw lost(worker);
        } finally {
            calls.remove(tag);
        }
    }

    private void dispatch(int worker, Decoder message) {
        Call call = calls.get(message.tag());
        Observer latest = observer;
        if (call != null) {
            call.outcome().complete(message);
        } else if (latest != null) {
            latest.received(worker, message);
        }
    }

    private void abandon(int worker) {
        calls.values().stream()
                .filter(call -> call.worker() == worker)
                .forEach(call -> call.outcome().cancel(false));
        Observer latest = observer;
        if (latest != null) {
            latest.lost(worker);
        }
    }

    /** Ends the job, which makes the workers exit. */
    @Override
    public void close() {
        pool.close();
    }
}
