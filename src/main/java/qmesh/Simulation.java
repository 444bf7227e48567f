package qmesh;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import qmesh.plant.riccati.RiccatiSolver;
import qmesh.plugin.Plugins;
import qmesh.run.EstimateHistory;
import qmesh.run.Finished;
import qmesh.run.FolderRun;
import qmesh.run.RecordedHistory;
import qmesh.run.Trials;
import qmesh.run.Watcher;
import qmesh.scenario.Request;
import qmesh.scenario.RunOptions.LogKind;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;
import qmesh.store.RecordedColumns;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult;

/**
 * A scenario with changes to it, ready to run. Instances are immutable: each change returns a new one.
 *
 * <pre>{@code
 * Result result = Simulation.paper().topology("ring:8").rounds(2000).run();
 * INDArray k = result.learned().k();
 * }</pre>
 *
 * The scenario is read when it is run or solved. Bad input then throws an {@link IllegalArgumentException} whose message
 * names the file, the place and the cause.
 */
public final class Simulation {
    private final @Nullable Path file;
    private final List<String> overrides;
    private final List<Path> plugins;

    private Simulation(@Nullable Path file, List<String> overrides, List<Path> plugins) {
        this.file = file;
        this.overrides = overrides;
        this.plugins = plugins;
    }

    /** The defaults: the paper's plant on a ring of four sensors. */
    public static Simulation paper() {
        return new Simulation(null, List.of(), List.of());
    }

    /** The scenario in a file. */
    public static Simulation of(Path scenario) {
        return new Simulation(Objects.requireNonNull(scenario), List.of(), List.of());
    }

    /** Sets any scenario key, as {@code --set} does: the value is HOCON, else plain text. */
    public Simulation set(String key, String value) {
        return new Simulation(file, with(overrides, key + "=" + value), plugins);
    }

    /** Sets a key that takes a matrix, such as {@code plant.A} or {@code plant.noise.0.B}. */
    public Simulation set(String key, INDArray matrix) {
        return set(key, Matrices.text(key, matrix));
    }

    /** Replaces the plant with one that has no noise yet. Add terms with {@code set("plant.noise", ...)}. */
    public Simulation plant(INDArray a, INDArray b, INDArray q, INDArray r) {
        return set("plant", "{}")
                .set("plant.A", a)
                .set("plant.B", b)
                .set("plant.Q", q)
                .set("plant.R", r);
    }

    /** Sets the network to a generator, such as {@code torus:10x10}, or to the path of a file. */
    public Simulation topology(String generatorOrFile) {
        return set("network.topology", ConfigUtil.quoteString(generatorOrFile));
    }

    /** Sets the number of rounds. */
    public Simulation rounds(int rounds) {
        return set("run.rounds", Integer.toString(rounds));
    }

    /** Sets the seed from which every random draw follows. */
    public Simulation seed(long seed) {
        return set("run.seed", Long.toString(seed));
    }

    /** Adds a JAR, folder or .java file with algorithms or fault models. Those on the class path need none. */
    public Simulation plugin(Path path) {
        return new Simulation(file, overrides, with(plugins, path));
    }

    /** Runs in memory and writes nothing. */
    public Result run() {
        Scenario scenario = Scenarios.load(request());
        try (Trials trials = new Trials(scenario.run().threads())) {
            EstimateHistory.InMemory kept = keepsHistory(scenario) ? new EstimateHistory.InMemory(scenario) : null;
            RecordedHistory recorded = new RecordedHistory(scenario, kept);
            Finished finished = trials.run(scenario, recorded);
            return new Result(finished, recorded.byName(finished), kept == null ? null : kept.history(finished), null);
        }
    }

    /** Runs as {@code qmesh run --out} does. The folder must not hold results yet. */
    public Result run(Path folder) {
        return resultIn(folder, inFolder().start(Scenarios.load(request()), Objects.requireNonNull(folder)));
    }

    /** Goes on with the run in a folder, as {@code qmesh resume} does. */
    public static Result resume(Path folder) {
        return resultIn(folder, inFolder().resume(folder, OptionalInt.empty(), List.of()));
    }

    /** The plant's optimal controller, or empty if it has no stabilizing solution. */
    public Optional<Controller> solve() {
        Scenarios.LoadedPlant loaded = Scenarios.describePlant(request());
        return RiccatiSolver.solve(loaded.plant())
                .reference()
                .map(reference -> Controller.of(reference, loaded.plant(), loaded.warnings()));
    }

    private static Result resultIn(Path folder, Finished finished) {

        return new Result(
                finished,
                RecordedColumns.read(folder.resolve(RunFolder.METRICS)),
                keepsHistory(finished.scenario()) ? EstimateHistory.inFolder(folder, finished) : null,
                RunResult.read(folder).advice());
    }

    private static boolean keepsHistory(Scenario scenario) {
        return scenario.run().log().contains(LogKind.ESTIMATES);
    }

    private static FolderRun inFolder() {
        return new FolderRun(FolderRun.Hostings.LOCAL, Watcher.NOBODY);
    }

    private Request request() {
        return new Request(file, overrides, Plugins.load(plugins));
    }

    private static <T> List<T> with(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
