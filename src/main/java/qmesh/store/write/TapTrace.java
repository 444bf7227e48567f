package qmesh.store.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qmesh.engine.Progress;
import qmesh.engine.sensor.FaultEvent;
import qmesh.fault.models.Tap;
import qmesh.network.Topology;
import qmesh.scenario.Scenario;
import qmesh.store.HistoryFile;
import qmesh.store.Json;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;

/** What passed the taps: for each, an array of rounds x arcs x numbers, and the list of its arcs. */
final class TapTrace {
    private final List<Kept> taps = new ArrayList<>();
    private final double[] nothing;
    private int rounds;

    private record Kept(String rule, Tap tap, HistoryFile file) {}

    private record Passage(String rule, int round, int sender, int receiver) {}

    /** @param rounds the rounds that the files already hold */
    TapTrace(Path folder, Logs logs, Scenario scenario, int rounds) {
        this.rounds = rounds;
        nothing = new double[scenario.learning().algorithm().messageSize()];
        Arrays.fill(nothing, Double.NaN);
        for (int rule = 0; rule < scenario.links().size(); rule++) {
            if (scenario.links().get(rule).model() instanceof Tap tap) {
                writeArcs(
                        folder.resolve(RunFolder.tapArcs(rule)),
                        tap,
                        scenario.graph().topology());
                HistoryFile file = new HistoryFile(logs.open(RunFolder.tap(rule)), tap.arcs(), nothing.length);
                file.flush(rounds);
                taps.add(new Kept(scenario.links().get(rule).name(), tap, file));
            }
        }
    }

    private static void writeArcs(Path file, Tap tap, Topology topology) {
        List<List<String>> arcs = IntStream.range(0, tap.arcs())
                .mapToObj(arc -> List.of(topology.id(tap.senders()[arc]), topology.id(tap.receivers()[arc])))
                .toList();
        OutputFiles.writeText(file, out -> out.write(new Json().put("arcs", arcs) + "\n"));
    }

    /** Adds a row for each round of the batch. */
    void record(Progress progress) {
        Map<Passage, double[]> passed = new HashMap<>();
        for (FaultEvent event : progress.events()) {
            if (event.values() != null) {
                passed.put(
                        new Passage(event.rule(), event.round(), event.sender(), event.sensor()),
                        event.values().array());
            }
        }
        for (Kept kept : taps) {
            Tap tap = kept.tap();
            for (int round = rounds; round < progress.until(); round++) {
                for (int arc = 0; arc < tap.arcs(); arc++) {
                    Passage passage = new Passage(kept.rule(), round, tap.senders()[arc], tap.receivers()[arc]);
                    kept.file().add(passed.getOrDefault(passage, nothing));
                }
            }
            kept.file().flush(progress.until());
        }
        rounds = progress.until();
    }
}
