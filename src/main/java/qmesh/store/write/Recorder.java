package qmesh.store.write;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Progress;
import qmesh.engine.Snapshot;
import qmesh.engine.sensor.FaultEvent;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Score;
import qmesh.metrics.Scorer;
import qmesh.metrics.Summary;
import qmesh.network.LinkWatch;
import qmesh.network.Topology;
import qmesh.scenario.RunOptions.LogKind;
import qmesh.scenario.Scenario;
import qmesh.store.CsvLine;
import qmesh.store.HistoryFile;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;
import qmesh.store.checkpoint.Checkpoint;
import qmesh.store.checkpoint.RecordedSoFar;

/** Keeps the files that grow while the rounds go on: the events, the metrics and the traces. */
public final class Recorder implements AutoCloseable {
    private final Scenario scenario;
    private final Scorer scorer;
    private final Traced traced;
    private final Logs logs;
    private final MetricsTable metrics;
    private final Consumer<CsvLine> norms;
    private final Consumer<CsvLine> entries;
    private final FollowedTrace followed;
    private final EventLog events;
    private final FrameTrace frames;
    private final TapTrace taps;
    private final @Nullable HistoryFile history;
    private double error = Double.NaN;
    private Map<String, Double> latestRecorded;

    /** Opens the files as they were at a checkpoint, or empty. */
    public Recorder(
            Path folder, Scenario scenario, Scorer scorer, @Nullable Checkpoint from, Consumer<String> onWarning) {
        this.scenario = scenario;
        this.scorer = scorer;
        traced = Traced.of(scenario);
        // The files that mark a run as ended are deleted first, so that a kill cannot leave a folder that looks
        // complete.
        for (String stale : List.of(
                RunFolder.RESULT,
                RunFolder.REPORT,
                RunFolder.PLAYER,
                RunFolder.ESTIMATES,
                RunFolder.CENTRALIZED,
                RunFolder.STABILITY,
                RunFolder.RESPONSE)) {
            OutputFiles.delete(folder.resolve(stale));
        }
        OutputFiles.subfolder(folder, RunFolder.TRACES);
        logs = new Logs(folder, from == null ? Map.of() : from.lengths());
        events = new EventLog(logs.open(RunFolder.EVENTS), folder, onWarning);
        metrics = new MetricsTable(folder, logs, scenario.learning().algorithm(), from);
        latestRecorded = from == null ? Map.of() : from.recorded().latest();
        norms = logs.table(RunFolder.NORMS, traced.sensorColumns());
        entries = logs.table(RunFolder.ENTRIES, traced.entryColumns());
        followed = new FollowedTrace(logs, scenario, scorer);
        SynopsisFile.writeOnce(folder, scenario);
        NetworkTraces.writeNames(folder, scenario, scorer);
        frames = new FrameTrace(folder, logs, scenario, scorer);
        taps = new TapTrace(
                folder, logs, scenario, from == null ? 0 : from.snapshot().round());
        history = scenario.run().log().contains(LogKind.ESTIMATES)
                ? new HistoryFile(
                        logs.open(RunFolder.HISTORY),
                        scenario.graph().topology().sensors(),
                        scenario.learning().dimension(),
                        scenario.learning().dimension())
                : null;
        if (from == null) {
            events.log(Events.started(scenario));
            measure(0, Scorer.startFrame(scenario), Map.of());
        } else if (!from.lengths().containsKey(RunFolder.FRAMES)) {
            beginNewTraces(from.snapshot());
        }
        flush();
    }

    /** Traces that the folder lacks begin at its checkpoint, which may also be the end of the run. */
    private void beginNewTraces(Snapshot start) {
        int round = start.round();
        double[] frame = IntStream.range(0, start.states().length)
                .mapToObj(start::state)
                .flatMapToDouble(state -> Arrays.stream(state.estimate()))
                .toArray();
        if (followed.keeps(round)) {
            followed.add(round, frame);
        }
        if (LogSchedule.of(scenario).contains(round)) {
            frames.take(start);
            frames.observe(round, frame);
        }
    }

    /** What the engine must report of the links, for the player. */
    public LinkWatch linkWatch() {
        return frames.linkWatch();
    }

    public void warn(String message) {
        events.warn(message);
        logs.flush();
    }

    public void record(Progress progress) {
        Topology topology = scenario.graph().topology();
        List<FaultEvent> faults = progress.events();
        taps.record(progress);
        int logged = 0;
        for (int frame = 0; frame <= progress.frames().length; frame++) {
            boolean last = frame == progress.frames().length;
            int round = last ? progress.until() : progress.observed()[frame];
            while (logged < faults.size() && faults.get(logged).round() < round) {
                FaultEvent fault = faults.get(logged++);
                switch (fault.outcome()) {
                    case FOUND_DOWN, COUNTED -> frames.take(fault);
                    case TAPPED -> {}
                    default -> events.log(Events.fault(fault, topology));
                }
            }
            if (!last) {
                observe(round, progress.frames()[frame], progress.recordedAt(round));
            }
        }
        latestRecorded = progress.recordedAt(progress.until());
        flush();
    }

    /** The error of the last round that was logged since the files were opened, or NaN. */
    public double error() {
        return error;
    }

    /**
     * Writes the last round's lines. It is called after the last checkpoint, so that a run that goes on from there does
     * not keep them.
     */
    public void finish(Summary summary, Snapshot end) {
        frames.take(end);
        if (!LogSchedule.of(scenario).contains(summary.rounds())) {
            observe(summary.rounds(), summary.estimates(), latestRecorded);
        }
        if (!followed.keeps(summary.rounds())) {
            followed.add(summary.rounds(), summary.estimates());
        }
        frames.endWith(summary.rounds(), summary.estimates());
        events.log(Events.finished(summary));
        flush();
        sync();
    }

    /** Puts all that was written on the disk, and returns the files' lengths. */
    public Map<String, Long> sync() {
        return logs.sync();
    }

    public RecordedSoFar recordedSoFar() {
        return new RecordedSoFar(metrics.recordedNames(), latestRecorded);
    }

    private void observe(int round, double[] frame, Map<String, Double> recorded) {
        Score score = measure(round, frame, recorded);
        error = score.error();
        if (scenario.run().log().contains(LogKind.ROUND)) {
            events.log(Events.round(round, score));
        }
        if (scenario.run().log().contains(LogKind.SENSOR)) {
            for (int sensor = 0; sensor < scenario.graph().topology().sensors(); sensor++) {
                events.log(Events.sensor(round, sensor, frame, scenario, scorer));
            }
        }
    }

    private Score measure(int round, double[] frame, Map<String, Double> recorded) {
        Score score = scorer.score(frame);
        metrics.add(round, score, recorded);
        norms.accept(traced.norms(round, frame, scorer));
        entries.accept(traced.entries(round, frame, scorer.firstHonest()));
        if (followed.keeps(round)) {
            followed.add(round, frame);
        }
        frames.observe(round, frame);
        if (history != null) {
            history.add(frame);
        }
        return score;
    }

    private void flush() {
        logs.flush();
        if (history != null) {
            history.flush();
        }
    }

    @Override
    public void close() {
        events.close();
        logs.close();
    }
}
