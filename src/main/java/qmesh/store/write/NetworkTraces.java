package qmesh.store.write;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import qmesh.engine.Snapshot;
import qmesh.engine.sensor.SensorState;
import qmesh.metrics.Messages;
import qmesh.metrics.Scorer;
import qmesh.metrics.Summary;
import qmesh.network.Graph;
import qmesh.network.LinkSlots;
import qmesh.scenario.Scenario;
import qmesh.store.Columns;
import qmesh.store.CsvLine;
import qmesh.store.Json;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/** Writes the sensors and links that the report draws. Of a huge network it takes a connected piece. */
public final class NetworkTraces {
    private static final int MOST_SENSORS = 20_000;
    private static final int MOST_NAMED_EARLY = 2_000;
    private static final int MOST_ARCS = 400_000;

    private NetworkTraces() {}

    public static void write(Path folder, Scenario scenario, Scorer scorer, Summary summary, Snapshot end) {
        Graph graph = scenario.graph();
        BitSet shown = ShownSensors.byHops(graph.topology(), summary.ownGains().worstSensor(), MOST_SENSORS);
        shown.set(scorer.farthestOff(summary.estimates(), 1)[0]);
        writeSensors(folder, scenario, scorer, shown, sensor -> scorer.error(summary.estimates(), sensor));
        OutputFiles.writeText(folder.resolve(RunFolder.LINKS), out -> writeLinks(out, LinkSlots.of(graph), shown, end));
    }

    /**
     * Writes the sensors' ids at the start, for the report of a run that is still going. A resumed run keeps the files
     * of its earlier ending.
     */
    static void writeNames(Path folder, Scenario scenario, Scorer scorer) {
        if (!Files.exists(folder.resolve(RunFolder.LINKS))) {
            BitSet shown = ShownSensors.byHops(scenario.graph().topology(), 0, MOST_NAMED_EARLY);
            writeSensors(folder, scenario, scorer, shown, sensor -> Double.NaN);
        }
    }

    /** Writes the sensors in {@code shown}, after adding those that have curves in the report. */
    private static void writeSensors(
            Path folder, Scenario scenario, Scorer scorer, BitSet shown, IntToDoubleFunction error) {
        Arrays.stream(Traced.of(scenario).sensors()).forEach(shown::set);
        Arrays.stream(HitSensors.first(scenario, FollowedTrace.MOST_HIT_SENSORS))
                .forEach(shown::set);
        shown.set(scorer.firstHonest());
        OutputFiles.writeText(folder.resolve(RunFolder.SENSORS), out -> {
            for (int sensor : shown.stream().toArray()) {
                out.write(describe(scenario.graph(), sensor)
                                .put("honest", scorer.honest(sensor))
                                .put("error", error.applyAsDouble(sensor))
                        + "\n");
            }
        });
    }

    private static Json describe(Graph graph, int sensor) {
        Json json =
                new Json().put("index", sensor).put("sensor", graph.topology().id(sensor));
        List<String> labels = graph.labels();
        if (labels != null) {
            json.put("label", labels.get(sensor));
        }
        double[] positions = graph.positions();
        if (positions != null && Double.isFinite(positions[2 * sensor] + positions[2 * sensor + 1])) {
            json.put("x", positions[2 * sensor]).put("y", positions[2 * sensor + 1]);
        }
        return json.put("degree", graph.topology().degree(sensor));
    }

    /** The links of the topology, and any others that carried a message. The counts are empty if none were kept by link. */
    private static void writeLinks(Writer out, LinkSlots slots, BitSet shown, Snapshot end) throws IOException {
        out.write(Columns.header(Columns.OF_LINKS));
        LinkSlots listed = slots.pooled() ? new LinkSlots(slots.topology(), false) : slots;
        int rows = 0;
        for (int to = shown.nextSetBit(0); to >= 0 && rows < MOST_ARCS; to = shown.nextSetBit(to + 1)) {
            SensorState state = end.state(to);
            for (int slot = 0; slot < listed.count(to) && rows < MOST_ARCS; slot++) {
                int from = listed.sender(to, slot);
                Messages count = Messages.onLink(state, slot, end.round());
                if (shown.get(from) && (count.sent() > 0 || slots.topology().arc(from, to) >= 0)) {
                    CsvLine line = new CsvLine(from).add(to);
                    out.write((slots.pooled()
                                    ? line + ",,,,"
                                    : line.add(count.sent())
                                            .add(count.duplicated())
                                            .add(count.delivered())
                                            .add(count.dropped()))
                            + "\n");
                    rows++;
                }
            }
        }
    }
}
