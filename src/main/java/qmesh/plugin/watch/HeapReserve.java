package qmesh.plugin.watch;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Memory that is set aside while users' code runs. When that code fills the heap, its threads are abandoned and the
 * reserve is let go, which leaves room to write the results. No method allocates while the heap may be full.
 */
public final class HeapReserve {
    private static final long LIMIT = Runtime.getRuntime().maxMemory();
    private static final int BYTES = (int) Math.min(LIMIT / 8, 48 << 20);
    private static final long UNWINDING_NANOS = TimeUnit.MILLISECONDS.toNanos(3 * CallWatch.LOOK_MILLIS);
    static final OutOfMemoryError FULL = new OutOfMemoryError("Java heap space");

    /** The end of every message about a full heap. */
    public static final String REMEDY = "the heap's limit of " + (LIMIT >> 20)
            + " MiB. Allow more, for example with QMESH_JAVA_OPTS=-Xmx" + ((2 * LIMIT >> 30) + 1) + "g";

    private static volatile boolean allowed;
    private static volatile boolean inUse;
    private static volatile boolean full;

    /** From a full heap until there is room again, no user's code may start: it would use up the reserve. */
    private static volatile boolean barred;

    /** This half is let go first. Stopping a thread takes memory, and Akka's threads die if they find none. */
    private static volatile byte @Nullable [] forStopping;

    private static volatile byte @Nullable [] forResults;

    private HeapReserve() {}

    /** Only a process that is qmesh's own keeps a reserve, and only under a command that has results to write. */
    public static void allow() {
        allowed = true;
    }

    /** @param classes the user's that were running, in words; empty if there were none */
    public static String outOfMemory(String classes) {
        return "out of memory: " + (classes.isEmpty() ? "" : classes + " holds on to memory, or ")
                + "the work does not fit " + REMEDY;
    }

    /** Comes before users' code runs. */
    public static synchronized void hold() {
        if (allowed && forResults == null && !barred) {
            // A first call loads classes and allocates strings, for which a full heap has no room.
            isOutOfHeap(new OutOfMemoryError("a rehearsal"));
            Heartbeat.rehearse();
            pause(1_000);
            forStopping = new byte[BYTES / 2];
            forResults = new byte[BYTES / 2];
            inUse = true;
        }
    }

    /** Has those who wait for users' code fail. Returns false if there is no such code, and so nobody to take over. */
    public static boolean declareFull() {
        if (inUse && !full) {
            barred = true;
            full = true;
            forStopping = null;
            Heartbeat.abandonAll();
        }
        return inUse;
    }

    /** True from {@link #declareFull} until a {@link #rescue}. */
    public static boolean isFull() {
        return full;
    }

    /** @throws OutOfMemoryError from {@link #declareFull} until a {@link #rescue} */
    public static void requireRoom() {
        if (full) {
            throw FULL;
        }
    }

    static boolean barsUsersCode() {
        return barred;
    }

    /** Whether a full heap is behind a failure, and {@link #rescue} can make room. */
    public static boolean canRescue(Throwable failure) {
        return inUse && (full || isOutOfHeap(failure));
    }

    /** If it can, it stops all users' code and lets the reserve go. Every engine that was running is then of no use. */
    public static boolean rescue(Throwable failure) {
        if (!canRescue(failure)) {
            return false;
        }
        declareFull();
        pause(UNWINDING_NANOS);
        forResults = null;
        // Stopping a thread by force takes a little memory, which there may not have been before.
        Heartbeat.abandonAll();
        System.gc();
        full = false;
        return true;
    }

    private static void pause(long nanos) {
        for (long end = System.nanoTime() + nanos; System.nanoTime() < end; ) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    /** Whether the memory has come back after a rescue, as it has unless users' code holds on to it. If so, such code may run again. */
    public static boolean hasRoomAgain() {
        System.gc();
        Runtime runtime = Runtime.getRuntime();
        barred = runtime.totalMemory() - runtime.freeMemory() >= LIMIT / 2;
        return !barred;
    }

    /** Whether the heap is to blame, rather than the model or the library that happened to allocate. */
    public static boolean isOutOfHeap(Throwable failure) {
        int depth = 0;
        // The depth guards against a chain of causes that is a circle.
        for (Throwable cause = failure; cause != null && depth++ < 20; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                String what = cause.getMessage();
                return what == null || what.contains("heap space") || what.contains("GC overhead");
            }
        }
        return false;
    }
}
