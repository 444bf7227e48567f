package qmesh.cli;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qmesh.input.InputException;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.settings.JsonScenario;

/** The arguments that choose and change a scenario, for {@code run} and {@code sweep}. */
final class ScenarioOptions {
    @Option(names = "--topology", paramLabel = "FILE|GENERATOR", description = "The network, such as ring:8 or a file.")
    private @Nullable String topology;

    /** The flag may be repeated, because advice may add it to a command that has it already. */
    @Option(names = "--rounds", paramLabel = "K", description = "The number of rounds; the last one given counts.")
    private List<String> rounds = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "S", description = "Every random draw follows from it.")
    private @Nullable String seed;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Any scenario key, such as links.0.probability=0.2.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--plugin",
            paramLabel = "PATH",
            description = "A JAR, folder or .java file with algorithms or fault models.")
    private List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: a new one in runs/).")
    private @Nullable Path out;

    static boolean isScenario(String file) {
        String name = file.toLowerCase(Locale.ROOT);
        return name.endsWith(".conf") || name.endsWith(".json") && JsonScenario.isScenario(file);
    }

    static String topologySetting(String network) {
        return "network.topology=" + ConfigUtil.quoteString(network);
    }

    /** A request for each file, or one for the default scenario if there is no file. */
    List<Request> requests(List<String> files) {
        Plugins loaded = Plugins.load(plugins);
        return files.isEmpty()
                ? List.of(request(null, loaded))
                : files.stream().map(file -> request(file, loaded)).toList();
    }

    Request request(@Nullable String file) {
        return request(file, Plugins.load(plugins));
    }

    private Request request(@Nullable String file, Plugins loaded) {
        boolean isScenario = file != null && isScenario(file);
        if (file != null && !isScenario && topology != null) {
            throw new InputException(
                    file + " is not a scenario (.conf or .json), so it is a topology, but --topology gives one too");
        }
        String network = file == null || isScenario ? topology : file;
        List<String> overrides = new ArrayList<>(settings);
        if (network != null) {
            overrides.add(topologySetting(network));
        }
        rounds.forEach(count -> overrides.add("run.rounds=" + count));
        if (seed != null) {
            overrides.add("run.seed=" + seed);
        }
        overrides.addAll(engine.overrides());
        return new Request(isScenario ? Path.of(file) : null, overrides, loaded);
    }

    @Nullable
    Path out() {
        return out;
    }
}
