package qmesh.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qmesh.cli.process.ExitCode;
import qmesh.input.InputException;
import qmesh.plugin.Plugins;
import qmesh.scenario.Request;
import qmesh.scenario.Scenario;
import qmesh.scenario.read.Scenarios;
import qmesh.store.Json;

/** {@code qmesh check}. */
@Command(name = "check", description = "Describe topologies, and validate scenarios, without running them.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec command;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A topology file, a generator such as ring:8, or a scenario (.conf).")
    private List<String> files = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Any scenario key, such as network.radius=6.9.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--plugin",
            paramLabel = "PATH",
            description = "A JAR, folder or .java file with algorithms or fault models.")
    private List<Path> pluginPaths = new ArrayList<>();

    @Option(names = "--json", description = "Print a line of JSON for each file.")
    private boolean json;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        Plugins plugins = Plugins.load(pluginPaths);
        int exitCode = ExitCode.DONE;
        for (String file : files) {
            try {
                NetworkFacts facts = ScenarioOptions.isScenario(file) ? scenario(file, plugins) : topology(file);
                if (json) {
                    out.println(facts.toJson());
                } else {
                    facts.print(out);
                }
            } catch (InputException e) {
                exitCode = ExitCode.BAD_INPUT;
                command.commandLine().getErr().println("error: " + e.getMessage());
                if (json) {
                    out.println(new Json().put("file", file).put("error", e.getMessage()));
                }
            }
        }
        return exitCode;
    }

    private NetworkFacts topology(String file) {
        Request request = new Request(null, settingsWith(ScenarioOptions.topologySetting(file)), Plugins.none());
        Scenarios.LoadedNetwork network = Scenarios.loadNetwork(request);
        return new NetworkFacts(
                file,
                network.graph(),
                network.mixing(),
                network.rounds(),
                network.readings(),
                network.warnings(),
                null);
    }

    /** Loads the whole scenario as a run would, except that a disconnected graph is described and not refused. */
    private NetworkFacts scenario(String file, Plugins plugins) {
        Request request = new Request(Path.of(file), settings, plugins);
        if (Scenarios.given(request, "network.components").orElse("refuse").equals("refuse")) {
            request = new Request(Path.of(file), settingsWith("network.components=all"), plugins);
        }
        Scenario scenario = Scenarios.load(request);
        return new NetworkFacts(
                file,
                scenario.graph(),
                scenario.mixing(),
                scenario.run().rounds(),
                scenario.archive().readings(),
                scenario.warnings(),
                scenario);
    }

    private List<String> settingsWith(String last) {
        List<String> all = new ArrayList<>(settings);
        all.add(last);
        return all;
    }
}
