package qmesh.engine.actors;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import qmesh.plugin.watch.Heartbeat;

/**
 * One thread behind an Akka dispatcher. Sensors that are neighbours share one, so their mailboxes stay in one core's
 * cache and waking a sensor is a plain array write. On a fork-join pool they wander between cores, at several times the
 * cost.
 */
final class SoloExecutor extends AbstractExecutorService {
    /** A round can be shorter than parking and waking a thread takes, so an idle thread first waits awake. */
    private static final long AWAKE_NANOS = 200_000;

    private final WaveOrder own = new WaveOrder();
    private final Queue<Runnable> foreign = new ConcurrentLinkedQueue<>();
    private final Thread thread;
    private volatile boolean parked;
    private volatile boolean shutDown;

    /** Akka makes this by its name in akka.conf. */
    public static final class Configurator extends ExecutorServiceConfigurator {
        public Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
            return () -> {
                SoloExecutor executor = new SoloExecutor(threads);
                executor.thread.start();
                return executor;
            };
        }
    }

    private SoloExecutor(ThreadFactory threads) {
        thread = threads.newThread(this::work);
    }

    @Override
    public void execute(Runnable task) {
        if (Thread.currentThread() == thread) {
            own.add(task);
        } else if (shutDown) {
            throw new java.util.concurrent.RejectedExecutionException("the dispatcher has shut down");
        } else {
            foreign.add(task);
            if (parked) {
                LockSupport.unpark(thread);
            }
        }
    }

    private void work() {
        while (!shutDown || !own.isEmpty() || !foreign.isEmpty()) {
            try {
                runNext();
            } catch (Throwable fatal) {
                // The command ends the process here with its own advice, before Akka prints a stack trace.
                Thread.UncaughtExceptionHandler programs = Thread.getDefaultUncaughtExceptionHandler();
                if (fatal instanceof OutOfMemoryError && programs != null) {
                    programs.uncaughtException(thread, fatal);
                }
                // Akka answers by stopping its system, for which it needs this thread.
                if (!Heartbeat.isThreadAbandoned()) {
                    thread.getUncaughtExceptionHandler().uncaughtException(thread, fatal);
                }
            }
        }
    }

    private void runNext() {
        for (Runnable task = foreign.poll(); task != null; task = foreign.poll()) {
            own.add(task);
        }
        Runnable task = own.next();
        if (task == null) {
            awaitTask();
        } else {
            task.run();
        }
    }

    private void awaitTask() {
        long idleSince = System.nanoTime();
        while (foreign.isEmpty() && System.nanoTime() - idleSince < AWAKE_NANOS) {
            Thread.yield();
        }
        // Set before the last look at the queue, so that either this thread sees the task or its sender sees the flag.
        parked = true;
        if (foreign.isEmpty() && !shutDown) {
            Thread.interrupted();
            LockSupport.park(this);
        }
        parked = false;
    }

    @Override
    public void shutdown() {
        shutDown = true;
        LockSupport.unpark(thread);
    }

    @Override
    public List<Runnable> shutdownNow() {
        shutdown();
        return List.of();
    }

    @Override
    public boolean isShutdown() {
        return shutDown;
    }

    @Override
    public boolean isTerminated() {
        return !thread.isAlive();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        unit.timedJoin(thread, timeout);
        return isTerminated();
    }
}
