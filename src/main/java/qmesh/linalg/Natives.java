package qmesh.linalg;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.factory.Nd4j;
import org.slf4j.LoggerFactory;

/**
 * Starts ND4J quietly, in two stages. Its BLAS and LAPACK are all that a small plant needs; its arrays take twice as
 * long again to start, and unpack a 320 MB library on first use. ND4J's default data type is left alone.
 */
public final class Natives {
    private static volatile boolean blasLoaded;
    private static boolean arraysLoaded;
    /** Only the first attempt shows the cause; after it the JVM says just that a class is unusable. */
    private static @Nullable UncheckedIOException failure;

    private Natives() {}

    /**
     * Starts BLAS and LAPACK, on one thread so that results do not depend on the number of cores. Calling it early on
     * another thread hides the wait.
     */
    public static synchronized void load() {
        if (!blasLoaded) {
            AddressSpace.require("OpenBLAS", AddressSpace.FOR_BLAS);
            // By default JavaCPP refuses to allocate once the process outgrows a multiple of the heap.
            System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxphysicalbytes", "0");
            NativeCache.choose();
            link("OpenBLAS", () -> Loader.load(openblas.class));
            blasLoaded = true;
        }
        // ND4J raises the number when it starts, which an embedding program may make it do at any time.
        if (openblas.blas_get_num_threads() != 1) {
            openblas.blas_set_num_threads(1);
        }
    }

    /** Starts all of ND4J. Call it before making an INDArray. */
    public static synchronized void loadArrays() {
        load();
        if (!arraysLoaded) {
            AddressSpace.require("ND4J", AddressSpace.FOR_BLAS + AddressSpace.FOR_ARRAYS);
            quietUnderLogback(LoggerFactory.getLogger("org.nd4j"));
            System.getProperties().putIfAbsent("org.nd4j.log.initialization", "false");
            link("ND4J", () -> Nd4j.factory().blas().setMaxThreads(1));
            arraysLoaded = true;
        }
    }

    /** Without a configuration Logback prints everything. Its classes may be absent, so the name is tested first. */
    private static void quietUnderLogback(Object log) {
        if (log.getClass().getName().startsWith("ch.qos.logback.")
                && log instanceof Logger logger
                && logger.getLevel() == null) {
            logger.setLevel(Level.WARN);
        }
    }

    static void loadOnce() {
        if (!blasLoaded) {
            load();
        }
    }

    private static void link(String library, Runnable loading) {
        if (failure == null) {
            try {
                loading.run();
                return;
            } catch (LinkageError | RuntimeException e) {
                String message = explain(library, e);
                failure = new UncheckedIOException(message, new IOException(message, e));
            }
        }
        throw failure;
    }

    /** JavaCPP tries several places, and the system's reason is the innermost cause. */
    static String explain(String library, Throwable thrown) {
        String reason = String.valueOf(ExceptionUtils.getRootCause(thrown).getMessage());
        String remedy = reason.contains("libgomp")
                ? "install the system's libgomp (the package libgomp1 on Debian and Ubuntu, libgomp on Fedora)"
                : "docs/install.md says what it needs";
        return "the native library of " + library + " does not load (" + reason + "): " + remedy;
    }
}
