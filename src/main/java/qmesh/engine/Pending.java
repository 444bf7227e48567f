package qmesh.engine;

/** The result of work on other threads. */
@FunctionalInterface
public interface Pending<T> {
    /** Waits for the result, and throws what the work threw. */
    T await();

    /** What another thread threw, to be thrown again on this one. */
    static RuntimeException unwrap(Exception wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException(wrapper.getCause());
    }
}
