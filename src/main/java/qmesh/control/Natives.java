package qmesh.control;

import org.nd4j.linalg.factory.Nd4j;

/** Starts ND4J and its native libraries. */
public final class Natives {
    private static boolean loaded;

    private Natives() {}

    /** Starts ND4J quietly, once. Calling it early on another thread hides the wait. */
    public static synchronized void load() {
        if (!loaded) {
            System.getProperties().putIfAbsent("org.nd4j.log.initialization", "false");
            System.getProperties().putIfAbsent("org.nd4j.avx.ignore", "true");
            Nd4j.factory().blas().setMaxThreads(1);
            loaded = true;
        }
    }
}
