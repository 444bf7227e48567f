package qmesh.cli.process;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import qmesh.plugin.watch.HeapReserve;
import qmesh.plugin.watch.Heartbeat;

/**
 * Ends the process when its heap is too small. Left alone, the JVM collects for minutes before it gives up, and then
 * fails whichever thread happens to allocate. No orderly stop is tried, as that needs memory; a folder survives this as
 * it does a kill. Where users' code runs, the {@link HeapReserve} gets a chance first.
 */
public final class HeapWatch {
    private static final long LIMIT = Runtime.getRuntime().maxMemory();
    private static final long READING_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final int READINGS_FOR_RESCUE = 75;

    /** After these collectors, a heap that looks full may be full of garbage. */
    private static final Set<String> YOUNG_ONLY = Set.of("PS Scavenge", "Copy");

    /** What to tell the user. */
    public static final String ADVICE = "out of memory: the work does not fit " + HeapReserve.REMEDY
            + "; a run or sweep that had begun then goes on with qmesh resume";

    private static volatile boolean started;

    private final byte[] lastWords = ("error: " + ADVICE + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
    private final PrintStream err = System.err;
    private final PrintStream silence = new PrintStream(OutputStream.nullOutputStream());

    private HeapWatch() {}

    public static void start() {
        HeapWatch watch = new HeapWatch();
        // This call allocates the method's strings now, since a full heap would have no room for them.
        HeapReserve.isOutOfHeap(new OutOfMemoryError("a rehearsal"));
        started = true;
        Thread.setDefaultUncaughtExceptionHandler(watch::onUncaught);
        Thread thread = new Thread(watch::watch, "qmesh-heap");
        thread.setDaemon(true);
        thread.start();
    }

    /** Lets users' code fill the heap without ending the process, if that is qmesh's own. */
    public static void keepReserve() {
        if (started) {
            HeapReserve.allow();
        }
    }

    private void onUncaught(Thread thread, Throwable failure) {
        if (HeapReserve.isOutOfHeap(failure)) {
            if (!HeapReserve.declareFull()) {
                giveUp();
            }
        } else if (!Heartbeat.isThreadAbandoned()) {
            System.err.println(EscapingWriter.escape("error in the thread " + thread.getName() + ": " + failure));
        }
    }

    /** Polls the heap without allocating, or this thread would stall like the others that wait for memory. */
    private void watch() {
        // The management classes take a while to load, so a job that uses little of the heap never loads them.
        while (usedShare() < 0.25 && !HeapReserve.isFull()) {
            LockSupport.parkNanos(READING_NANOS / 4);
        }
        var collectors = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> !YOUNG_ONLY.contains(collector.getName()))
                .toArray(GarbageCollectorMXBean[]::new);
        Thrashing thrashing = new Thrashing();
        long start = System.nanoTime();
        do {
            thrashing.reset();
            while (!HeapReserve.isFull()
                    && !thrashing.observe((System.nanoTime() - start) / 1_000_000, millis(collectors), usedShare())) {
                LockSupport.parkNanos(READING_NANOS);
            }
        } while (HeapReserve.declareFull() && isRescuedInTime());
        giveUp();
    }

    private static boolean isRescuedInTime() {
        for (int reading = 0; reading < READINGS_FOR_RESCUE && HeapReserve.isFull(); reading++) {
            LockSupport.parkNanos(READING_NANOS);
        }
        return !HeapReserve.isFull();
    }

    private static long millis(GarbageCollectorMXBean[] collectors) {
        long millis = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            millis += collector.getCollectionTime();
        }
        return millis;
    }

    private static double usedShare() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / LIMIT;
    }

    private synchronized void giveUp() {
        // Until the process is gone, other threads fail too and would print their stack traces.
        System.setErr(silence);
        err.write(lastWords, 0, lastWords.length);
        err.flush();
        Runtime.getRuntime().halt(ExitCode.FAILED);
    }
}
