package qmesh.cli.process;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Turns a plugin's {@code System.exit} into a failure, since its exit code would otherwise pass for qmesh's own. */
public final class ExitGuard {
    /** The other shutdown hooks get this long to delete temporary folders, because halting ends them. */
    private static final long TIDYING_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private volatile boolean finished;

    private ExitGuard() {}

    public static ExitGuard install() {
        ExitGuard guard = new ExitGuard();
        Runtime.getRuntime().addShutdownHook(new Thread(guard::onShutdown, "qmesh-exit"));
        return guard;
    }

    /** The one way to end the process with a code of one's choosing. */
    public void exit(int code) {
        finished = true;
        System.exit(code);
    }

    private void onShutdown() {
        if (finished) {
            return;
        }
        Collection<StackTraceElement[]> stacks = Thread.getAllStackTraces().values();
        // The exit code of a signal is right, and is left alone.
        if (stacks.stream().anyMatch(stack -> passesThrough(stack, "java.lang.Terminator"))) {
            return;
        }
        List<StackTraceElement> callers = stacks.stream()
                .filter(stack -> passesThrough(stack, "java.lang.Shutdown"))
                .flatMap(Arrays::stream)
                .filter(frame -> frame.getModuleName() == null)
                .toList();
        String cause = callers.isEmpty() ? "the JVM was ended" : place(callers.get(0)) + " called System.exit";
        System.err.println(EscapingWriter.escape("error: " + cause + " before the work was done"));
        LockSupport.parkNanos(TIDYING_NANOS);
        Runtime.getRuntime().halt(ExitCode.FAILED);
    }

    private static String place(StackTraceElement frame) {
        return frame.getClassName() + " (at " + frame.getFileName() + ":" + frame.getLineNumber() + ")";
    }

    private static boolean passesThrough(StackTraceElement[] stack, String className) {
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().startsWith(className));
    }
}
