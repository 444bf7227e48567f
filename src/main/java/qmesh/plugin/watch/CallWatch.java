package qmesh.plugin.watch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qmesh.plugin.watch.Supervisor.LongCall;

/**
 * Lets a thread that waits for users' code notice a call that does not return, and give up on it. Time is counted in
 * looks, so that a process that was suspended does not find its calls overdue.
 */
public final class CallWatch implements AutoCloseable {
    /** How long the waiting thread sleeps between two looks. */
    public static final long LOOK_MILLIS = 250;

    private static final String PROPERTY = "qmesh.patience";
    static final boolean IS_PATIENCE_SET = Integer.getInteger(PROPERTY) != null;

    /** The seconds that one call may take. */
    public static final double PATIENCE = Math.max(1, Integer.getInteger(PROPERTY, 300));

    /** The same once the user has asked to stop. */
    private static final double PATIENCE_AFTER_STOP = 1;

    /** The same for the whole wait, if the calls are made on workers and cannot be seen. */
    private static final double PATIENCE_WITH_WORKERS = 5;

    private static final double SECONDS_PER_LOOK = LOOK_MILLIS / 1e3;

    private final Predicate<StackTraceElement> isUsers;
    private final Supplier<List<Heartbeat>> threads;
    private final double patience;
    private final Supervisor supervisor = Supervisor.ofThisThread();
    private final Map<Heartbeat, Sighting> sightings = new HashMap<>();
    private double secondsSinceStop;

    /** A thread has been seen in users' code for so long, without beginning another call. */
    private record Sighting(long count, double seconds) {}

    private CallWatch(Predicate<StackTraceElement> isUsers, Supplier<List<Heartbeat>> threads, double patience) {
        this.isUsers = isUsers;
        this.threads = threads;
        this.patience = patience;
    }

    /** Watches the threads that are {@link Heartbeat#workingOn} a job. */
    public static CallWatch of(Object job, Predicate<StackTraceElement> isUsers) {
        return new CallWatch(isUsers, () -> Heartbeat.of(job), PATIENCE);
    }

    /**
     * Does the work on a thread of its own and waits for it, so that it can be left behind.
     *
     * @throws AbandonedWork if a call in it takes more seconds than the patience, or the user wants to stop
     */
    public static <T> T call(Predicate<StackTraceElement> isUsers, double patience, Supplier<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Thread thread = new Thread(() -> complete(result, work), "qmesh-plugin");
        thread.setDaemon(true);
        thread.start();
        try (CallWatch watch = new CallWatch(isUsers, () -> Heartbeat.on(thread), patience)) {
            while (true) {
                try {
                    return result.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    watch.look();
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting for a plugin", e);
        }
    }

    private static <T> void complete(CompletableFuture<T> result, Supplier<T> work) {
        try {
            Heartbeat.workingOn(result).beat();
            result.complete(work.get());
        } catch (Throwable e) {
            result.completeExceptionally(e);
        }
    }

    /**
     * The waiting thread calls this every {@link #LOOK_MILLIS}.
     *
     * @throws AbandonedWork if it should wait no longer; the watched threads are then of no more use
     * @throws OutOfMemoryError if the heap has been found full
     */
    public void look() {
        HeapReserve.requireRoom();
        List<Heartbeat> watched = threads.get();
        LongCall longest = null;
        for (Heartbeat thread : watched) {
            LongCall call = longCallOf(thread);
            longest = longest == null || (call != null && call.seconds() > longest.seconds()) ? call : longest;
        }
        supervisor.found(longest, patience);
        boolean stopping = supervisor.wantsStop();
        secondsSinceStop += stopping ? SECONDS_PER_LOOK : 0;
        if (longest != null && longest.seconds() >= (stopping ? PATIENCE_AFTER_STOP : patience)) {
            watched.forEach(Heartbeat::abandon);
            supervisor.giveUp();
            throw new AbandonedWork(longest.describe()
                    + (stopping ? "" : " (QMESH_JAVA_OPTS=-D" + PROPERTY + "=SECONDS allows a call more)"));
        }
        if (watched.isEmpty() && secondsSinceStop >= PATIENCE_WITH_WORKERS) {
            throw new AbandonedWork("the workers have not ended their rounds, so a plugin may be stuck there");
        }
    }

    private @Nullable LongCall longCallOf(Heartbeat thread) {
        long count = thread.count();
        Sighting last = sightings.get(thread);
        List<StackTraceElement> frames = last != null && last.count() != count
                ? List.of()
                : Arrays.stream(thread.stack())
                        .filter(isUsers)
                        .filter(frame -> !frame.getClassName().contains("$$Lambda"))
                        .toList();
        double seconds = frames.isEmpty() ? 0 : (last == null ? 0 : last.seconds()) + SECONDS_PER_LOOK;
        sightings.put(thread, new Sighting(count, seconds));
        return frames.isEmpty() ? null : new LongCall(place(frames), seconds);
    }

    /** The method that qmesh called, and the innermost of the user's lines. */
    private static String place(List<StackTraceElement> frames) {
        StackTraceElement called = frames.get(frames.size() - 1);
        String method = called.getMethodName().startsWith("<")
                ? "the constructor of " + called.getClassName()
                : called.getMethodName().startsWith("lambda$")
                        ? "a function of " + called.getClassName()
                        : called.getClassName() + "." + called.getMethodName() + "()";
        return method + " (at " + frames.get(0).getFileName() + ":"
                + frames.get(0).getLineNumber() + ")";
    }

    @Override
    public void close() {
        supervisor.found(null, patience);
    }
}
