package qmesh.scenario.read;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qmesh.input.InputException;
import qmesh.input.arrays.ArrayLocation;
import qmesh.network.Components;
import qmesh.network.Graph;
import qmesh.network.Mixing;
import qmesh.network.Timeline;
import qmesh.network.changing.Gossip;
import qmesh.network.changing.Pace;
import qmesh.network.generate.Generators;
import qmesh.network.read.GraphFiles;
import qmesh.network.read.build.ReadOptions;
import qmesh.scenario.files.StoredReading;
import qmesh.scenario.settings.Scalars;
import qmesh.scenario.settings.Setting;
import qmesh.scenario.settings.SettingOrigin;
import qmesh.scenario.settings.Value;

/** Reads the keys under {@code network} that make the graph and its weights. */
final class NetworkReader {
    private final Setting network;
    private final long seed;
    private final int rounds;
    private final List<String> warnings;
    private final MixingReader weights;
    private final String policy;
    /** The graph as its file, generator or matrix gives it. */
    private final Graph whole;

    NetworkReader(Setting network, long seed, int rounds, List<String> warnings) {
        this.network = network;
        this.seed = seed;
        this.rounds = rounds;
        this.warnings = warnings;
        weights = new MixingReader(network.get("mixing"), warnings);
        policy = Scalars.choice(network.get("components"), "refuse", "largest", "all");
        whole = read();
        warnings.addAll(whole.notes());
    }

    /** All of the graph, connected or not, unless {@code network.components} asks for the largest part. */
    Graph graph() {
        Graph graph = policy.equals("largest") ? whole.largestComponent() : whole;
        return Scalars.flag(network.get("gossip").orElse(false)) ? Gossip.on(graph, seed) : graph;
    }

    /** The part of the graph that takes part in the run. */
    Graph connected() {
        Graph graph = graph();
        Timeline.TraceSpan trace = traceOf(graph);
        if (trace != null && rounds < trace.rounds() / 2) {
            warnings.add(
                    "the run ends after " + rounds + " of the trace's " + trace.rounds()
                            + " rounds, so later links play no part; raise run.rounds or network.seconds-per-round to use them");
        }
        Components components = Components.of(whole.topology());
        if (components.count() <= 1 || whole.isOpenEnded()) {
            return graph;
        }
        boolean directed = whole.topology().isDirected();
        String fault = (directed ? "not strongly connected" : "disconnected")
                + (whole.changes() ? " over the whole trace" : "");
        String parts = components.count() + " components: " + components.describe();
        if (policy.equals("refuse")) {
            Setting source = network.get(network.get("topology").present() ? "topology" : "mixing");
            throw source.error((source.isList() ? "the graph of its entries" : source.shown()) + " is " + fault
                    + ": it has " + parts + ". Set network.components to largest or all");
        }
        warnings.add("the graph is " + fault
                + (policy.equals("all")
                        ? (directed ? ", so some sensors never hear of others" : ", and its parts learn separately")
                                + ". It has " + parts
                        : ": only the largest of its " + components.count() + " components runs, with "
                                + graph.topology().sensors() + " of "
                                + whole.topology().sensors() + " sensors"));
        return graph;
    }

    /** The weights for what {@link #graph} or {@link #connected} gave. */
    Mixing mixing(Graph graph) {
        return weights.on(graph, whole);
    }

    private Graph read() {
        ReadOptions options = options();
        Setting topology = network.get("topology");
        if (!topology.present() && weights.isMatrix()) {
            ignoreFileKeys("the links come from network.mixing");
            return weights.graph(options.directed());
        }
        String text = topology.orElse("ring:4").text("a file or a generator such as \"ring:8\"");
        Graph graph;
        if (Generators.isGenerator(text)) {
            ignoreFileKeys(text + " is a generator, not a file");
            graph = naming(topology, () -> Generators.generate(text, seed));
        } else {
            ArrayLocation file = topology.array();
            network.get("directed").orElse(false);
            graph = naming(topology, () -> readFile(file, options));
            keepPace(traceOf(graph));
        }
        if (options.directed() && !graph.topology().isDirected()) {
            warnings.add("network.directed is ignored: the links of " + text + " have no direction");
        }
        return graph;
    }

    /** A scenario that release 0.1.0 stored cannot be edited to settle a reading, so it keeps the one that it had. */
    private Graph readFile(ArrayLocation file, ReadOptions options) {
        try {
            return GraphFiles.read(file, options, network.get("topology")::readAs);
        } catch (InputException doubt) {
            Path scenario = network.get("topology").origin().file();
            if (!options.format().equals("auto") || scenario == null || !StoredReading.takesTablesForEdges(scenario)) {
                throw doubt;
            }
            network.get("format").set(Value.Scalar.of("edges"), SettingOrigin.DEFAULT);
            try {
                Graph graph = GraphFiles.read(file, options(), network.get("topology")::readAs);
                warnings.add(
                        file + " is taken for an edge list, as release 0.1.0 took every table that it did not know");
                return graph;
            } catch (InputException neither) {
                throw doubt;
            }
        }
    }

    private ReadOptions options() {
        String[] formats = Stream.concat(Stream.of("auto"), ReadOptions.FORMATS.stream())
                .distinct()
                .toArray(String[]::new);
        Setting radius = network.get("radius");
        Setting minDelivery = network.get("min-delivery");
        Setting directed = network.get("directed");
        Setting contactSeconds = network.get("contact-seconds");
        Setting offTrack = network.get("off-track");
        return new ReadOptions(
                Scalars.choice(network.get("format"), formats),
                radius.present() ? Scalars.notNegative(radius) : null,
                minDelivery.present() ? Scalars.probability(minDelivery) : null,
                directed.present() && Scalars.flag(directed),
                columns(network.get("columns")),
                pace(),
                contactSeconds.present() ? Scalars.notNegative(contactSeconds) : null,
                offTrack.present() ? Scalars.choice(offTrack, "parked", "unlinked") : null,
                network.readsAsRelease02());
    }

    private static Map<String, String> columns(Setting columns) {
        Map<String, String> roles = new LinkedHashMap<>();
        if (columns.present()) {
            columns.given().forEach(role -> roles.put(role.name(), role.text("a column's name or number")));
        }
        return roles;
    }

    private Pace pace() {
        Setting seconds = network.get("seconds-per-round");
        Setting spread = network.get("trace-rounds");
        if (!seconds.present()) {
            return new Pace(null, spread.present() ? (int) Scalars.whole(spread, 1, Integer.MAX_VALUE) : rounds);
        }
        if (Scalars.number(seconds) <= 0) {
            throw seconds.expected("above zero");
        }
        return new Pace(Scalars.number(seconds), rounds);
    }

    private static Timeline.@Nullable TraceSpan traceOf(Graph graph) {
        Timeline timeline = graph.timeline();
        return timeline == null ? null : timeline.trace();
    }

    /** The stored scenario gets the pace that was used, so that a run keeps it when it is extended. */
    private void keepPace(Timeline.@Nullable TraceSpan trace) {
        if (trace == null) {
            ignore("the file is no trace of contacts or movement", "seconds-per-round", "trace-rounds");
        } else if (!network.get("seconds-per-round").present()) {
            network.get("trace-rounds").orElse(Math.max(1, rounds));
        } else {
            ignore("network.seconds-per-round sets the pace", "trace-rounds");
        }
    }

    private void ignoreFileKeys(String reason) {
        ignore(
                reason,
                "radius",
                "min-delivery",
                "columns",
                "seconds-per-round",
                "trace-rounds",
                "contact-seconds",
                "off-track");
        if (!network.get("format").text().equals("auto")) {
            ignore(reason, "format");
        }
    }

    private void ignore(String reason, String... keys) {
        Stream.of(keys)
                .map(network::get)
                .filter(Setting::present)
                .forEach(key -> warnings.add(key.key() + " is ignored: " + reason));
    }

    /** A reader's message names the file or generator, which on the command line says enough. */
    private static Graph naming(Setting topology, Supplier<Graph> reader) {
        return topology.origin().file() == null ? reader.get() : topology.reading(reader);
    }
}
