package qmesh.scenario.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.Observation;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.transitions.Transitions;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.SensorRule;
import qmesh.input.Limits;
import qmesh.network.Graph;
import qmesh.network.Mixing;
import qmesh.network.changing.Pace;
import qmesh.plant.Plant;
import qmesh.plant.fit.FittedLog;
import qmesh.plant.spread.Spread;
import qmesh.plugin.Plugins;
import qmesh.plugin.UserCode;
import qmesh.scenario.Archive;
import qmesh.scenario.Readings;
import qmesh.scenario.Request;
import qmesh.scenario.RunOptions;
import qmesh.scenario.Scenario;
import qmesh.scenario.files.StoredReading;
import qmesh.scenario.logs.DealtLog;
import qmesh.scenario.logs.LogReader;
import qmesh.scenario.settings.Keys;
import qmesh.scenario.settings.Overrides;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.ScenarioFile;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.Value;

/** Loads scenarios. Every method is thread-safe, and refuses bad input with an {@code InputException}. */
public final class Scenarios {
    private Scenarios() {}

    public static Scenario load(Request request) {
        String name =
                request.file() == null ? "" : String.valueOf(request.file().getFileName());
        return read(() -> settings(request), name, request.plugins(), request.processes(), null);
    }

    /** @param settings gives a new tree each time, since reading changes it */
    static Scenario read(
            Supplier<Setting> settings, String name, Plugins plugins, int processes, @Nullable FittedLog knownLog) {
        Setting root = settings.get();
        List<String> warnings = new ArrayList<>();
        FittedLog log = LogReader.read(root, knownLog, warnings);
        PlantReader.Read read = PlantReader.read(root, log, warnings);
        Plant plant = read.plant();
        boolean independentNoise = log == null && PlantReader.independentNoise(root, plant);
        if (log != null) {
            fillInForLog(root, settings, log);
        }
        RunOptions run = RunReader.read(root, plant.dynamics().length());

        NetworkReader network = new NetworkReader(root.get("network"), run.seed(), run.rounds(), warnings);
        Graph graph = network.connected();
        int sensorCount = graph.topology().sensors();
        Limits.checkEstimateEntries((long) sensorCount * plant.size() * plant.size(), "network.topology");
        Spread spread = SpreadReader.read(root, read, sensorCount, run.seed());
        LearningReader learningReader = new LearningReader(root, plant, sensorCount);
        UserCode userCode = new UserCode(plugins);
        UserModels userModels = new UserModels(userCode, warnings);
        Learning learning = learningReader.read(run, userModels);
        AlgorithmReader.requireCountableBytes(
                root.get("learning").get("algorithm"), learning.algorithm(), graph.topology(), run.rounds());
        Transitions transitions = null;
        if (log != null) {
            DealtLog dealt = new DealtLog(log, sensorCount);
            LogReader.requireUse(root, dealt, learning.algorithm(), run.rounds(), warnings);
            transitions = dealt;
        } else if (learning.algorithm().instance().learnsFrom() == Observation.TRANSITIONS) {
            transitions = ExperimentReader.read(root, plant, learning.algorithm());
        }

        RuleReader rules =
                new RuleReader(graph, run.rounds(), learning.algorithm().messageSize(), userModels, warnings);
        List<LinkRule> links =
                root.get("links").items().stream().map(rules::link).toList();
        List<SensorRule> sensors =
                root.get("sensors").items().stream().map(rules::sensor).toList();

        Mixing mixing = network.mixing(graph);
        ScenarioWarnings.aboutMixing(mixing, learning.gain(), run.rounds(), warnings);
        ScenarioWarnings.aboutSolving(plant, warnings);
        ScenarioWarnings.aboutSteps(learning, plant, warnings);
        ScenarioWarnings.aboutTrimming(
                learning, graph, Scalars.flag(root.get("network").get("gossip")), warnings);
        ScenarioWarnings.aboutHonesty(sensors, sensorCount, warnings);
        if (!independentNoise
                && transitions == null
                && spread == null
                && mixing.instability(learning.beta(0)).isEmpty()) {
            ScenarioWarnings.aboutLinkFaults(learning, links, sensors, warnings);
        }

        warnings.addAll(userCode.aboutUnusedPlugins());

        Keys.checkSections(root);
        Scenario scenario = new Scenario(
                plant,
                spread,
                independentNoise,
                transitions,
                graph,
                mixing,
                learning,
                links,
                sensors,
                run,
                warnings.stream().distinct().toList(),
                new Archive(name, root, plant, userCode));
        MemoryCheck.requireRoom(scenario, Runtime.getRuntime().maxMemory(), processes);
        return scenario;
    }

    /** The rounds follow from the sensors, and a trace's pace from the rounds, so the sensors are counted apart. */
    private static void fillInForLog(Setting root, Supplier<Setting> settings, FittedLog log) {
        root.get("learning").get("algorithm").orElse("identify");
        Setting rounds = root.get("run").get("rounds");
        if (!rounds.present()) {
            rounds.orElse(new DealtLog(
                            log, readNetwork(settings.get()).graph().topology().sensors())
                    .defaultRounds());
        }
    }

    /** The plant alone. The other sections are checked only for unknown keys. */
    public static Plant loadPlant(Request request) {
        return describePlant(request).plant();
    }

    /** A plant, with its log if it has one, and how its files were read. */
    public record LoadedPlant(Plant plant, @Nullable FittedLog log, List<String> readings, List<String> warnings) {}

    /** The plant of {@link #loadPlant}, with what a user should be told of it. */
    public static LoadedPlant describePlant(Request request) {
        Setting root = settings(request);
        List<String> warnings = new ArrayList<>();
        FittedLog log = LogReader.read(root, null, warnings);
        Plant plant = PlantReader.read(root, log, warnings).plant();
        ScenarioWarnings.aboutSolving(plant, warnings);
        return new LoadedPlant(plant, log, Readings.of(root), warnings);
    }

    /** A graph with its weights, for a run of so many rounds. */
    public record LoadedNetwork(Graph graph, Mixing mixing, int rounds, List<String> readings, List<String> warnings) {}

    /** The network alone: all of it, connected or not, unless {@code network.components} asks for the largest part. */
    public static LoadedNetwork loadNetwork(Request request) {
        return readNetwork(settings(request));
    }

    private static LoadedNetwork readNetwork(Setting root) {
        int rounds = Scalars.count(root.get("run").get("rounds").orElse(Pace.DEFAULT.rounds()));
        List<String> warnings = new ArrayList<>();
        NetworkReader network = new NetworkReader(root.get("network"), RunReader.seed(root), rounds, warnings);
        Graph graph = network.graph();
        return new LoadedNetwork(graph, network.mixing(graph), rounds, Readings.of(root), warnings);
    }

    /** The graph of {@link #loadNetwork}. */
    public static Graph loadGraph(Request request) {
        return loadNetwork(request).graph();
    }

    /** The value of {@code run.seed}, even where the rest would be refused. */
    public static long seed(Request request) {
        return RunReader.seed(settings(request));
    }

    /** The word or number that the file or an override gives a key such as {@code run.engine}; no default. */
    public static Optional<String> given(Request request, String key) {
        Setting setting = settings(request);
        for (String name : key.split("\\.")) {
            setting = setting.get(name);
        }
        return setting.value() instanceof Value.Scalar scalar ? Optional.of(scalar.text()) : Optional.empty();
    }

    private static Setting settings(Request request) {
        Setting root = Setting.root();
        if (request.file() != null) {
            ScenarioFile.read(request.file(), root);
            Sampling.keepStoredModel(request.file(), root.get("plant"));
        }
        Overrides.apply(request.overrides(), root);
        Keys.checkSections(root);
        StoredReading.settle(request.file(), root);
        return root;
    }
}
