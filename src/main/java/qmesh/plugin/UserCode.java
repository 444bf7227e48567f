package qmesh.plugin;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import qmesh.plugin.watch.AbandonedWork;
import qmesh.plugin.watch.CallWatch;
import qmesh.plugin.watch.HeapReserve;
import qmesh.plugin.watch.Heartbeat;
import qmesh.plugin.watch.Supervisor;

/** The algorithm and the fault models that users wrote for one scenario, and what qmesh notices of them as they run. */
public final class UserCode {
    private final Plugins plugins;
    private final CopyOnWriteArrayList<Class<?>> classes = new CopyOnWriteArrayList<>();
    private final Set<String> namesWithAncestors = ConcurrentHashMap.newKeySet();
    private final FieldWatch fields = new FieldWatch(this::isUsers);
    private volatile boolean mixed;
    private volatile boolean abandoned;

    public UserCode(Plugins plugins) {
        this.plugins = plugins;
    }

    public Plugins plugins() {
        return plugins;
    }

    /** Comes before any code of the class runs. */
    public void add(Class<?> model) {
        HeapReserve.hold();
        classes.addIfAbsent(model);
        for (Class<?> type = model; type != null && isUsers(type); type = type.getSuperclass()) {
            namesWithAncestors.add(type.getName());
        }
    }

    public boolean isPresent() {
        return !classes.isEmpty();
    }

    /** The names of the classes, for a message. */
    private String names() {
        return classes.stream().map(Class::getName).collect(Collectors.joining(" or "));
    }

    /** Does work that may call users' code, under a {@link CallWatch} if there is any. */
    public <T> T guarded(Supplier<T> work) {
        return guarded(CallWatch.PATIENCE, work);
    }

    /** @param patience the seconds that one call may take */
    public <T> T guarded(double patience, Supplier<T> work) {
        Supervisor.ofThisThread().waitsFor(names());
        return isPresent() ? CallWatch.call(this::isUsers, patience, work) : work.get();
    }

    /** For a thread that is about to run a job's sensors. */
    public Heartbeat heartbeat(Object job) {
        return isPresent() ? Heartbeat.workingOn(job) : Heartbeat.unwatched();
    }

    /** For a thread that is about to wait for a job's sensors; empty if they run only qmesh's own code. */
    public Optional<CallWatch> watch(Object job) {
        Supervisor.ofThisThread().waitsFor(names());
        return isPresent() ? Optional.of(CallWatch.of(job, this::isUsers)) : Optional.empty();
    }

    /**
     * Makes room and returns the cause, if this failure means that the code did not return or has filled the heap. The
     * code should then not be run again.
     */
    public Optional<String> abandonFor(Throwable failure) {
        if (isPresent() && HeapReserve.rescue(failure)) {
            abandoned = true;
            return Optional.of(outOfMemory());
        }
        abandoned |= failure instanceof AbandonedWork;
        return failure instanceof AbandonedWork ? Optional.ofNullable(failure.getMessage()) : Optional.empty();
    }

    public boolean isAbandoned() {
        return abandoned;
    }

    /** What to say when the heap has filled while the scenario ran. */
    public String outOfMemory() {
        return HeapReserve.outOfMemory(names());
    }

    /** From now on the model's fields should stay as they are. */
    public void watchFields(Object model) {
        plugins.remember(fields);
        guarded(() -> {
            fields.add(model, plugins.helpersOf(model.getClass()));
            return model;
        });
    }

    /** The fields that have changed so far, in words. A field may change back, so ask more than once. */
    public Optional<String> inspectFields() {
        return fields.inspect();
    }

    /** The algorithm has called {@code mix}. */
    public void noteMixing() {
        mixed = true;
    }

    public boolean hasMixed() {
        return mixed;
    }

    /** A warning for each {@code --plugin} that the scenario has no use for. */
    public List<String> aboutUnusedPlugins() {
        return plugins.unusedBy(classes).stream()
                .map(name -> "--plugin " + name + " is not used: the scenario names none of its classes in"
                        + " learning.algorithm, links or sensors")
                .toList();
    }

    /** A class on the program's own class path counts if it comes from the same place as a model. */
    private boolean isUsers(Class<?> type) {
        return plugins.defines(type)
                || classes.stream().anyMatch(model -> model.getProtectionDomain() == type.getProtectionDomain());
    }

    private boolean isUsers(StackTraceElement frame) {
        return Plugins.LOADER_NAME.equals(frame.getClassLoaderName())
                || namesWithAncestors.contains(frame.getClassName());
    }
}
