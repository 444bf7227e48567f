package qmesh.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class NativesTest {
    @Test
    @Timeout(120)
    void onlySoManyThreadsAreInsideBlasAndTheOthersGetTheirTurn() throws InterruptedException {
        Natives.load();
        var inside = new AtomicInteger();
        var leave = new CompletableFuture<Void>();
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < Blas.MOST_CALLS; i++) {
            threads.add(waiting(() -> Blas.run(() -> {
                inside.incrementAndGet();
                leave.join();
            })));
        }
        DenseMatrix one = DenseMatrix.identity(2);
        for (Runnable call : List.<Runnable>of(
                () -> one.times(one),
                () -> Lapack.solve(one, new double[2]),
                () -> Lapack.isPositiveDefinite(one),
                () -> Lapack.symmetricSpectrum(one),
                () -> Lapack.spectrum(one, true))) {
            threads.add(waiting(() -> {
                call.run();
                inside.incrementAndGet();
            }));
        }

        int before = inside.get();
        leave.complete(null);
        for (Thread thread : threads) {
            thread.join();
        }

        assertThat(before).isEqualTo(64);
        assertThat(inside).hasValue(threads.size());
    }

    @Test
    void aMissingLibgompIsNamedWithItsPackage() {
        var system = new UnsatisfiedLinkError("libgomp.so.1: cannot open shared object file");
        Throwable loader = new UnsatisfiedLinkError("no jnind4jcpu in java.library.path").initCause(system);

        assertThat(Natives.explain("ND4J", new ExceptionInInitializerError(loader)))
                .contains("cannot open shared object file", "libgomp1")
                .doesNotContain("java.library.path");
    }

    /** Starts a thread, and returns once it waits or has ended. */
    private static Thread waiting(Runnable work) throws InterruptedException {
        Thread thread = new Thread(work);
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
            Thread.sleep(1);
        }
        return thread;
    }
}
