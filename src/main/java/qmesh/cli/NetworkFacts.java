package qmesh.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.cli.terminal.FitText;
import qmesh.cli.terminal.TextTable;
import qmesh.input.TextValues;
import qmesh.network.Components;
import qmesh.network.Graph;
import qmesh.network.Measurements;
import qmesh.network.Mixing;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;
import qmesh.store.Json;
import qmesh.store.write.FitFiles;

/** What {@code qmesh check} tells of one network, and of the log of its scenario if it has one. */
record NetworkFacts(
        String file,
        Graph graph,
        Mixing mixing,
        int rounds,
        List<String> readings,
        List<String> notes,
        @Nullable Scenario scenario) {
    Json toJson() {
        Topology topology = graph.topology();
        Components components = Components.of(topology);
        IntSummaryStatistics degrees = degrees();
        Measurements measured = graph.measurements();
        return new Json()
                .put("file", file)
                .put("sensors", topology.sensors())
                .put("links", topology.links())
                .put("directed", topology.isDirected())
                .put("components", components.count())
                .put("largestComponent", components.size(components.largest()))
                .put(
                        "degree",
                        new Json()
                                .put("min", degrees.getMin())
                                .put("mean", degrees.getAverage())
                                .put("max", degrees.getMax()))
                .put(
                        "mixing",
                        new Json()
                                .put("contraction", mixing.contraction())
                                .put("roundsToTenth", roundsToTenth())
                                .put("exact", mixing.isExact()))
                .put("positions", placed())
                .put(
                        "measured",
                        measured == null
                                ? null
                                : new Json()
                                        .put("meanDelivery", meanDelivery(measured))
                                        .put("maxDelay", maxDelay(measured))
                                        .put("traceSeconds", measured.durationSeconds()))
                .put("changing", graph.changes() ? ChangeFacts.of(graph, rounds).toJson() : null)
                .put(
                        "fitted",
                        scenario == null
                                ? null
                                : scenario.log()
                                        .map(log -> FitFiles.fitted(log, scenario.plant()))
                                        .orElse(null))
                .list("readings", readings)
                .list("notes", notes);
    }

    void print(PrintWriter out) {
        Topology topology = graph.topology();
        Components components = Components.of(topology);
        IntSummaryStatistics degrees = degrees();
        out.println(file + ": " + TextValues.count(topology.sensors(), "sensor") + ", "
                + TextValues.count(topology.links(), topology.isDirected() ? "one-way link" : "link") + ", "
                + TextValues.count(
                        components.count(), topology.isDirected() ? "strongly connected component" : "component")
                + (graph.isOpenEnded() ? " in round 0" : graph.changes() ? " over all rounds" : ""));
        TextTable table = new TextTable(out);
        if (components.count() > 1) {
            table.row("components", components.describe());
        }
        table.row(
                topology.isDirected() ? "in-degree" : "degree",
                degrees.getMin() + " to " + degrees.getMax() + ", mean " + TextTable.number(degrees.getAverage()));
        if (graph.changes()) {
            ChangeFacts.of(graph, rounds).print(table);
        } else if (topology.links() > 0) {
            table.row("mixing", speed() + (components.count() > 1 ? ", within components" : ""));
        }
        if (placed() > 0) {
            table.row("positions", "for " + TextValues.count(placed(), "sensor"));
        }
        Measurements measured = graph.measurements();
        if (measured != null) {
            table.row(
                    "measured",
                    "mean delivery " + TextTable.number(meanDelivery(measured))
                            + (maxDelay(measured) > 0 ? ", delay up to " + TextTable.number(maxDelay(measured)) : "")
                            + (measured.durationSeconds() > 0
                                    ? " at the start of a trace of " + Math.round(measured.durationSeconds()) + " s"
                                    : ""));
        }
        if (scenario != null) {
            scenario.log().ifPresent(log -> FitText.log(log, table));
        }
        readings.forEach(reading -> table.row("read", reading));
        notes.forEach(note -> table.row("note", note));
    }

    private String speed() {
        if (Double.isNaN(mixing.contraction())) {
            return "no figure: one-way weights are analysed for closed parts of up to 1,000 sensors in all, or for a circulant";
        }
        if (mixing.contraction() >= 1) {
            return "the sensors do not come to agree: the spectral radius is " + TextTable.number(mixing.contraction());
        }
        return String.format(
                Locale.ROOT,
                "disagreement falls to a tenth in %s%s (factor %.6g a round)",
                mixing.isExact() ? "" : "at least ",
                TextValues.count((long) roundsToTenth(), "round"),
                mixing.contraction());
    }

    /** The rounds in which mixing shrinks a disagreement tenfold, or NaN if it never does. */
    private double roundsToTenth() {
        double contraction = mixing.contraction();
        return contraction < 1 ? Math.max(1, Math.ceil(-1 / StrictMath.log10(contraction))) : Double.NaN;
    }

    private IntSummaryStatistics degrees() {
        return IntStream.range(0, graph.topology().sensors())
                .map(graph.topology()::degree)
                .summaryStatistics();
    }

    private long placed() {
        double[] positions = graph.positions();
        return positions == null
                ? 0
                : Arrays.stream(positions).filter(Double::isFinite).count() / 2;
    }

    private double meanDelivery(Measurements measured) {
        return arcs().mapToDouble(arc -> measured.delivery(arc, 0)).average().orElse(Double.NaN);
    }

    private double maxDelay(Measurements measured) {
        return arcs().mapToDouble(measured::delay).max().orElse(0);
    }

    private IntStream arcs() {
        return IntStream.range(0, graph.topology().arcs());
    }
}
