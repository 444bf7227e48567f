package qmesh.scenario.read;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import qmesh.fault.LinkModel;
import qmesh.fault.SensorModel;
import qmesh.fault.Settings;
import qmesh.fault.models.Burst;
import qmesh.fault.models.Byzantine;
import qmesh.fault.models.Churn;
import qmesh.fault.models.Crash;
import qmesh.fault.models.Delay;
import qmesh.fault.models.Duplicate;
import qmesh.fault.models.Loss;
import qmesh.fault.models.Measured;
import qmesh.fault.models.Noise;
import qmesh.fault.models.Outage;
import qmesh.fault.models.Quantize;
import qmesh.fault.models.Sleep;
import qmesh.fault.models.Tap;
import qmesh.fault.rules.LinkRule;
import qmesh.fault.rules.SensorRule;
import qmesh.input.Limits;
import qmesh.network.Graph;
import qmesh.network.Measurements;
import qmesh.scenario.settings.Setting;

/** Reads the lists {@code links} and {@code sensors}. */
final class RuleReader {
    private static final String PARTITION = "partition";
    private static final String TAP = "tap";

    private final Map<String, Function<ModelSettings, LinkModel>> linkModels;
    private final Map<String, Function<ModelSettings, SensorModel>> sensorModels =
            Map.of("crash", Crash::new, "churn", Churn::new, "sleep", Sleep::new, "byzantine", Byzantine::new);
    private final Coverage coverage;
    private final UserModels userModels;
    private final List<String> warnings;
    private long tappedArcs;

    RuleReader(Graph graph, int rounds, int messageSize, UserModels userModels, List<String> warnings) {
        this.coverage = new Coverage(graph);
        this.userModels = userModels;
        this.warnings = warnings;
        this.linkModels = Map.ofEntries(
                Map.entry("loss", Loss::new),
                Map.entry("burst", Burst::new),
                Map.entry("outage", settings -> new Outage()),
                Map.entry(PARTITION, settings -> new Outage()),
                Map.entry("delay", Delay::of),
                Map.entry("duplicate", Duplicate::new),
                Map.entry("quantize", Quantize::new),
                Map.entry("noise", Noise::new),
                Map.entry(TAP, settings -> tap(settings.setting(), rounds, messageSize)),
                Map.entry("measured", settings -> measured(settings, graph, rounds)));
    }

    LinkRule link(Setting rule) {
        String type = type(rule);
        ModelSettings settings = new ModelSettings(rule, List.of("type", "between", "arcs", "rounds"));
        LinkModel model = model(rule, settings, linkModels, LinkModel.class);
        Coverage.Covered covered = coverage.links(rule, type.equals(PARTITION) ? settings.required("groups") : null);
        int[] arcs = covered.members();
        if (type.equals(PARTITION) && arcs != null && arcs.length == 0) {
            warnings.add(rule.key() + " (partition) cuts no link: none joins two of its groups");
        }
        settings.close();
        return new LinkRule(rule.key(), type, model, arcs, Coverage.rounds(rule), covered.pairs());
    }

    SensorRule sensor(Setting rule) {
        String type = type(rule);
        ModelSettings settings = new ModelSettings(rule, List.of("type", "ids", "rounds"));
        SensorModel model = model(rule, settings, sensorModels, SensorModel.class);
        settings.close();
        return new SensorRule(rule.key(), type, model, coverage.sensors(rule), Coverage.rounds(rule));
    }

    private static String type(Setting rule) {
        String type =
                new ModelSettings(rule.required(), List.of()).required("type").text("the name of a model");
        rule.label(type);
        return type;
    }

    private <M> M model(
            Setting rule, ModelSettings settings, Map<String, Function<ModelSettings, M>> builtIn, Class<M> kind) {
        Setting type = rule.get("type");
        String name = type.text();
        Function<ModelSettings, M> factory = builtIn.get(name);
        if (factory != null) {
            return factory.apply(settings);
        }
        if ((linkModels.containsKey(name) || sensorModels.containsKey(name)) && !userModels.has(type)) {
            throw type.error("this type belongs in " + (linkModels.containsKey(name) ? "links" : "sensors"));
        }
        return userModels.watched(userModels.create(kind, rule, settings, builtIn.keySet()));
    }

    private Tap tap(Setting rule, int rounds, int messageSize) {
        Tap tap = coverage.tap(rule, tappedArcs);
        tappedArcs += tap.arcs();
        Limits.checkTappedNumbers(
                (long) ((double) rounds * tappedArcs * messageSize),
                "%s%s (tap), with %s rounds x %s arcs x %s numbers"
                        .formatted(rule.origin().prefix(), rule.key(), rounds, tappedArcs, messageSize));
        return tap;
    }

    private static LinkModel measured(Settings settings, Graph graph, int rounds) {
        Measurements measurements = graph.measurements();
        if (measurements == null) {
            throw settings.refuse(
                    "type",
                    "the topology has no link data; it needs a k7 trace, or a file with delivery probabilities or"
                            + " delays (set network.min-delivery if its third column holds probabilities)");
        }
        return new Measured(settings, measurements, rounds);
    }
}
