package qmesh.plugin.watch;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Hears of the long calls for which one thread waits, and tells when the user wants to stop waiting. */
public final class Supervisor {
    private static final ThreadLocal<Supervisor> OF_THREAD =
            ThreadLocal.withInitial(() -> new Supervisor(warning -> {}, () -> false));

    private static final double LEAST_PATIENCE = 10;
    private static final double PATIENCE_OVER_LONGEST_CALL = 20;

    private final Consumer<String> onWarning;
    private final BooleanSupplier wantsStop;
    private volatile @Nullable LongCall longCall;
    private volatile String classes = "";
    private volatile boolean gaveUp;
    private double longestSeconds;
    private boolean warned;

    /** A call into users' code that has yet to return, with its class, method and line. */
    public record LongCall(String place, double seconds) {
        private static final int WORTH_A_WARNING_SECONDS = 5;

        public boolean isWorthAWarning() {
            return seconds >= WORTH_A_WARNING_SECONDS;
        }

        /** Any call may be under way at one look. */
        public boolean spansSeveralLooks() {
            return seconds * 1e3 > CallWatch.LOOK_MILLIS;
        }

        public String describe() {
            return place + " has not returned after " + (long) Math.ceil(seconds) + " s";
        }
    }

    /** Both are called on the supervised thread. There is one warning at most. */
    public Supervisor(Consumer<String> onWarning, BooleanSupplier wantsStop) {
        this.onWarning = onWarning;
        this.wantsStop = wantsStop;
    }

    public static Supervisor ofThisThread() {
        return OF_THREAD.get();
    }

    /** For a thread of a pool, each of whose tasks brings its own supervisor. */
    public void takeOverThisThread() {
        OF_THREAD.set(this);
    }

    /** Does the work on the current thread, under this supervisor. */
    public <T> T over(Supplier<T> work) {
        Supervisor outer = OF_THREAD.get();
        OF_THREAD.set(this);
        try {
            return work.get();
        } finally {
            OF_THREAD.set(outer);
        }
    }

    /** A supervisor for a part of the work, whose warning is reworded to tell which part. */
    public Supervisor rewording(UnaryOperator<String> wording) {
        return new Supervisor(warning -> onWarning.accept(wording.apply(warning)), wantsStop);
    }

    /** The call that the thread is waiting for now. Any thread may ask. */
    public Optional<LongCall> longCall() {
        return Optional.ofNullable(longCall);
    }

    /** The user's classes for which the thread has waited last, in words; empty if there were none. */
    public String classes() {
        return classes;
    }

    public void waitsFor(String usersClasses) {
        classes = usersClasses;
    }

    public boolean wantsStop() {
        return wantsStop.getAsBoolean();
    }

    /** Whether a call has been abandoned. One that was only slow, or that threw, does not count. */
    public boolean hasGivenUp() {
        return gaveUp;
    }

    /**
     * The seconds that one call may take in the work for which an ended run's result waits. The run has shown how slow
     * the code is on this machine, so a hang can be told sooner. A patience that the user has set holds here too.
     */
    public double patienceAfterRun() {
        double shown = Math.max(LEAST_PATIENCE, PATIENCE_OVER_LONGEST_CALL * longestSeconds);
        return CallWatch.IS_PATIENCE_SET ? CallWatch.PATIENCE : Math.min(shown, CallWatch.PATIENCE);
    }

    void giveUp() {
        gaveUp = true;
    }

    /** @param patience the seconds after which the call will be abandoned */
    void found(@Nullable LongCall call, double patience) {
        longCall = call;
        longestSeconds = Math.max(longestSeconds, call == null ? 0 : call.seconds());
        if (call != null && call.isWorthAWarning() && !warned) {
            warned = true;
            onWarning.accept(call.describe() + "; it is given " + (long) patience + " s, and Ctrl-C stops it");
        }
    }
}
