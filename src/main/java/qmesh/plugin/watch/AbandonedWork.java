package qmesh.plugin.watch;

/** qmesh has given up on users' code, which did not return or filled the heap. The message names the class. */
public final class AbandonedWork extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public AbandonedWork(String message) {
        super(message);
    }

    /** For a full heap. It is made before the work, when there still is room. */
    public static AbandonedWork forFullHeap(String message) {
        AbandonedWork failure = new AbandonedWork(message);
        failure.initCause(HeapReserve.FULL);
        return failure;
    }
}
