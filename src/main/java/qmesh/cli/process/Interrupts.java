package qmesh.cli.process;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop; a second one ends the process at once. A shutdown hook could do
 * neither. sun.misc.Signal is reached by reflection because javac's warning about it cannot be suppressed.
 */
public final class Interrupts {
    private static final AtomicBoolean REQUESTED = new AtomicBoolean();
    private static final AtomicBoolean LISTENING = new AtomicBoolean();
    private static volatile boolean allowed;

    private Interrupts() {}

    /**
     * Lets {@link #listen} take the signals. Only the qmesh command calls this, and not a program that embeds qmesh.
     */
    public static void allow() {
        allowed = true;
    }

    /** Call this once there is something to save. */
    public static void listen() {
        if (!allowed || LISTENING.getAndSet(true)) {
            return;
        }
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            MethodHandle onSignal =
                    MethodHandles.lookup().findStatic(Interrupts.class, "onSignal", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType, MethodHandles.dropArguments(onSignal, 0, signal));
            for (String name : List.of("INT", "TERM")) {
                signal.getMethod("handle", signal, handlerType)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
            }
        } catch (ReflectiveOperationException e) {
            // The signal then kills the process, from which a run resumes just as well.
            allowed = false;
        }
    }

    public static boolean requested() {
        return REQUESTED.get();
    }

    private static void onSignal() {
        if (REQUESTED.getAndSet(true)) {
            Runtime.getRuntime().halt(ExitCode.FAILED);
        }
    }
}
