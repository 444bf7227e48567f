package qmesh.job;

/** Work on a thread of its own, which does not keep the program alive. */
public final class Background {
    private Background() {}

    /** The supplier waits for the result, and throws what the work threw. */
    public static <T> Supplier<T> start(String name, Supplier<T> work) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(task, "qmesh-" + name);
            thread.setDaemon(true);
            thread.start();
        });
        return () -> {
            try {
                return result.join();
            } catch (CompletionException e) {
                throw Engine.unwrap(e);
            }
        };
    }
}
