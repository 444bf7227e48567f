package qmesh.plugin.watch;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The count of one thread's calls into users' code. While it stands still, the thread is idle or within one call. */
public final class Heartbeat {
    /** It is made beforehand, because a thread may be abandoned for a full heap. */
    private static final Error ABANDONED = new Error("this thread's work was abandoned");

    private static final long GRACE_NANOS = 20_000_000;
    private static final ThreadLocal<@Nullable Heartbeat> OF_THREAD = new ThreadLocal<>();
    private static volatile Heartbeat[] all = {};

    private final Thread thread;
    private final boolean watched;
    private final AtomicLong beats = new AtomicLong();
    private volatile WeakReference<Object> job = new WeakReference<>(null);
    private volatile boolean abandoned;

    private Heartbeat(Thread thread, boolean watched) {
        this.thread = thread;
        this.watched = watched;
    }

    /** One that nobody watches, for a thread that runs only qmesh's own code. */
    public static Heartbeat unwatched() {
        return new Heartbeat(Thread.currentThread(), false);
    }

    /** That of the current thread, which from now on works on the given job. */
    public static Heartbeat workingOn(Object job) {
        Heartbeat own = OF_THREAD.get();
        if (own == null) {
            own = new Heartbeat(Thread.currentThread(), true);
            OF_THREAD.set(own);
            register(own);
        }
        own.job = new WeakReference<>(job);
        if (HeapReserve.barsUsersCode()) {
            own.abandoned = true;
        }
        return own;
    }

    /** Whether what the current thread throws from now on is of no interest. */
    public static boolean isThreadAbandoned() {
        for (Heartbeat each : all) {
            if (each.thread == Thread.currentThread()) {
                return each.abandoned;
            }
        }
        return false;
    }

    private static synchronized void register(Heartbeat added) {
        all = Stream.concat(Arrays.stream(all).filter(each -> each.thread.isAlive()), Stream.of(added))
                .toArray(Heartbeat[]::new);
    }

    static List<Heartbeat> of(Object job) {
        return Arrays.stream(all).filter(each -> each.job.get() == job).toList();
    }

    static List<Heartbeat> on(Thread thread) {
        return Arrays.stream(all).filter(each -> each.thread == thread).toList();
    }

    /** Goes through {@link #abandon} on a thread that never starts. */
    static void rehearse() {
        LockSupport.parkNanos(1);
        new Heartbeat(new Thread("a rehearsal"), true).abandon();
    }

    /** It allocates nothing until the threads have been told. */
    static void abandonAll() {
        for (Heartbeat each : all) {
            each.abandoned = true;
        }
        // Most threads come to their next beat meanwhile, and need no force.
        LockSupport.parkNanos(GRACE_NANOS);
        for (Heartbeat each : all) {
            each.abandon();
        }
    }

    /** Comes before each call, on the heartbeat's own thread. */
    public void beat() {
        if (!watched) {
            // Two threads' counts may share a cache line, and writing them would slow a run that has no plugin.
            return;
        }
        if (abandoned) {
            throw ABANDONED;
        }
        beats.setOpaque(beats.getPlain() + 1);
    }

    long count() {
        return beats.getOpaque();
    }

    StackTraceElement[] stack() {
        return thread.getStackTrace();
    }

    /** Ends the thread's work as soon as Java can. Nothing that the thread was computing is used afterwards. */
    @SuppressWarnings({"deprecation", "removal"}) // Nothing else ends a loop that calls nobody
    void abandon() {
        abandoned = true;
        try {
            if (thread.getState() == Thread.State.RUNNABLE) {
                thread.stop();
            }
            thread.interrupt();
        } catch (Throwable cannot) {
            // From Java 20 on, the thread runs until its call returns or the process ends.
            return;
        }
    }
}
