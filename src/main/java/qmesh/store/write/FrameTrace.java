package qmesh.store.write;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.QFactor;
import qmesh.engine.Snapshot;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.FaultState;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Scorer;
import qmesh.network.Graph;
import qmesh.network.LinkWatch;
import qmesh.network.Timeline;
import qmesh.network.Topology;
import qmesh.scenario.RunOptions.LogKind;
import qmesh.scenario.Scenario;
import qmesh.store.Columns;
import qmesh.store.GrowingFile;
import qmesh.store.Json;
import qmesh.store.JsonValue;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/**
 * Writes traces/frames.jsonl, which the player shows: a line on the network, then a line for some of the logged rounds.
 * Sensors are numbered by their place in the first line. docs/outputs.md gives the fields.
 */
final class FrameTrace {
    private static final int MOST_SENSORS = 500;

    private static final int MOST_GAIN_ROWS = 6;
    private static final int MOST_GAIN_COLUMNS = 8;
    private static final int MOST_NUMBERS_IN_A_FRAME = 3_000;

    /** Every logged round gets a frame until the frames hold about so many numbers. */
    private static final int DENSE_NUMBERS = 20_000;

    private static final int FEWEST_DENSE_FRAMES = 10;
    private static final int MOST_DENSE_FRAMES = 500;
    private static final double SMALLEST_WHOLE = 1e4;
    private static final double LARGEST_EXACT_POWER = 1e22;

    private final GrowingFile file;
    private final Scenario scenario;
    private final Scorer scorer;
    private final int gainRows;
    private final int gainColumns;
    private final int[] shown;
    private final FrameLinks links;
    private final int denseFrames;
    private final Timeline.Cursor cursor;
    private final BitSet down = new BitSet();
    private int downRound = -1;

    FrameTrace(Path folder, Logs logs, Scenario scenario, Scorer scorer) {
        file = logs.open(RunFolder.FRAMES);
        this.scenario = scenario;
        this.scorer = scorer;
        gainRows = Math.min(scenario.plant().inputs(), MOST_GAIN_ROWS);
        gainColumns = Math.min(scenario.plant().states(), MOST_GAIN_COLUMNS);
        int numbers = 1 + gainRows * gainColumns;
        int[] stored = file.length() == 0
                ? new int[0]
                : storedSensors(folder, scenario.graph().topology());
        shown = stored.length > 0
                ? stored
                : ShownSensors.aroundFaults(scenario, Math.min(MOST_SENSORS, MOST_NUMBERS_IN_A_FRAME / numbers));
        links = new FrameLinks(scenario, shown);
        denseFrames =
                Math.max(FEWEST_DENSE_FRAMES, Math.min(MOST_DENSE_FRAMES, DENSE_NUMBERS / (shown.length * numbers)));
        cursor = scenario.graph().cursor();
        if (file.length() == 0) {
            file.line(network().toString());
        }
    }

    /** A run that goes on keeps the sensors that its file begins with. There are none if that line is damaged. */
    private static int[] storedSensors(Path folder, Topology topology) {
        Path path = folder.resolve(RunFolder.FRAMES);
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(Files.newInputStream(path), StandardCharsets.UTF_8))) {
            int[] sensors = JsonValue.parseIfWhole(String.valueOf(in.readLine())).texts("ids").stream()
                    .mapToInt(topology::indexOf)
                    .sorted()
                    .distinct()
                    .toArray();
            return sensors.length > 0 && sensors[0] >= 0 ? sensors : new int[0];
        } catch (IOException e) {
            throw OutputFiles.unreadable(path, e);
        }
    }

    /** Asks for the counts of the shown sensors' links after each round that gets a frame. */
    LinkWatch linkWatch() {
        if (!links.areCounted()) {
            return LinkWatch.NONE;
        }
        long every = Math.max(1, scenario.run().logEvery());
        LogSchedule schedule = LogSchedule.of(scenario);
        int[] rounds = LongStream.iterate(
                        1,
                        step -> step * every <= scenario.run().rounds(),
                        step -> step + stride(step + 1) - step % stride(step + 1))
                .mapToInt(step -> (int) (step * every))
                .filter(schedule::contains)
                .toArray();
        return new LinkWatch(shown, rounds);
    }

    /**
     * Whether a logged round gets a frame. At first each does, then every 5th, 10th, 50th and so on. The planned length
     * plays no part, so an extended run has the frames of a longer one.
     */
    private boolean keeps(int round) {
        int step = round / Math.max(1, scenario.run().logEvery());
        return step % stride(step) == 0;
    }

    private long stride(long step) {
        long stride = 1;
        for (boolean fivefold = true; step > denseFrames * stride; fivefold = !fivefold) {
            stride *= fivefold ? 5 : 2;
        }
        return stride;
    }

    /** Takes a report of who is down or of what links have carried, before the frame that follows its round. */
    void take(FaultEvent event) {
        DoubleBuffer counts = event.values();
        if (counts == null) {
            foundDown(event.round(), event.sensor());
        } else {
            links.takeCounts(event.round() + 1, event.sensor(), counts.array());
        }
    }

    private void foundDown(int round, int sensor) {
        if (round != downRound) {
            down.clear();
            downRound = round;
        }
        int place = Arrays.binarySearch(shown, sensor);
        if (place >= 0) {
            down.set(place);
        }
    }

    /** Takes the same from the sensors' states, for a round that the engine did not report on. */
    void take(Snapshot end) {
        for (int sensor : scenario.sensors().isEmpty() && !links.areCounted() ? new int[0] : shown) {
            FaultState faults = end.state(sensor).faults();
            if (faults != null && faults.downBy() != FaultState.UP) {
                foundDown(end.round() - 1, sensor);
            }
            if (faults != null && links.areCounted()) {
                links.takeCounts(end.round(), sensor, faults.counts());
            }
        }
    }

    void observe(int round, double[] frame) {
        if (keeps(round)) {
            add(round, frame);
        }
    }

    /** The last round always has a frame. */
    void endWith(int round, double[] frame) {
        if (!keeps(round)) {
            add(round, frame);
        }
    }

    /** Writes the frame of G(round), with the network of the round that led to it. */
    private void add(int round, double[] frame) {
        double[] values = new double[shown.length];
        List<double[]> gains = new ArrayList<>();
        for (int place = 0; place < shown.length; place++) {
            int sensor = shown[place];
            values[place] = rounded(scorer.hasReference() ? scorer.error(frame, sensor) : scorer.norm1(frame, sensor));
            gains.add(gain(scorer.estimate(frame, sensor)));
        }
        Json json = new Json().put("round", round).put("values", values).list("gains", gains);
        if (downRound == round - 1 && !down.isEmpty()) {
            json.put("down", down.stream().toArray());
        }
        Graph now = scenario.graph().changes() ? cursor.at(Math.max(0, round - 1)) : scenario.graph();
        if (scenario.graph().changes()) {
            links.putLinks(json, now.topology());
            if (!Arrays.equals(now.positions(), scenario.graph().positions())) {
                json.put("positions", positions(now));
            }
        }
        links.putFaults(json, now.topology(), round);
        file.line(json.toString());
    }

    private Json network() {
        Graph graph = scenario.graph();
        List<String> labels = graph.labels();
        Json json = new Json()
                .put("sensors", graph.topology().sensors())
                .put("directed", graph.topology().isDirected())
                .put("changes", graph.changes())
                .put("measure", scorer.hasReference() ? Columns.ERROR : Columns.NORM)
                .put("gainRows", gainRows)
                .put("gainColumns", gainColumns)
                .put("logsFaults", scenario.run().log().contains(LogKind.LINK))
                .list("ids", Arrays.stream(shown).mapToObj(graph.topology()::id).toList())
                .put(
                        "labels",
                        labels == null
                                ? null
                                : Arrays.stream(shown).mapToObj(labels::get).toList())
                .put(
                        "byzantine",
                        IntStream.range(0, shown.length)
                                .filter(place -> !scorer.honest(shown[place]))
                                .toArray())
                .put("positions", positions(graph));
        links.putLinks(json, graph.topology());
        Outages.put(json, scenario, shown);
        return json;
    }

    /**
     * The shown sensors' positions relative to the first one's start, so that few digits serve for map coordinates too.
     */
    private double @Nullable [] positions(Graph graph) {
        double[] all = graph.positions();
        double[] start = scenario.graph().positions();
        if (all == null || start == null) {
            return null;
        }
        double[] places = new double[2 * shown.length];
        Arrays.setAll(places, i -> rounded(all[2 * shown[i / 2] + i % 2] - start[2 * shown[0] + i % 2]));
        return places;
    }

    /** The top left corner of an estimate's gain, row by row. */
    private double[] gain(double[] g) {
        int states = scenario.plant().states();
        double[] whole = QFactor.gamma(g, states, scenario.plant().inputs());
        double[] corner = new double[gainRows * gainColumns];
        Arrays.setAll(corner, i -> rounded(whole[i / gainColumns * states + i % gainColumns]));
        return corner;
    }

    /**
     * Rounds to five significant digits. A value is left alone if that would take a power of ten that a double cannot
     * hold exactly.
     */
    private static double rounded(double value) {
        double size = Math.abs(value);
        double scale = 1;
        while (size * scale < SMALLEST_WHOLE && scale < LARGEST_EXACT_POWER) {
            scale *= 10;
        }
        return size * scale < SMALLEST_WHOLE ? value : Math.rint(value * scale) / scale;
    }
}
