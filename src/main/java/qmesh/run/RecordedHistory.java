package qmesh.run;

import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.ChosenAlgorithm;
import qmesh.algorithm.qfactor.RecordedNames;
import qmesh.engine.Progress;
import qmesh.metrics.LogSchedule;
import qmesh.scenario.Scenario;

/** Keeps what an algorithm records in a run that has no folder, as metrics.csv would. */
public final class RecordedHistory implements RunJournal {
    private final LogSchedule schedule;
    private final ChosenAlgorithm algorithm;
    private final EstimateHistory.@Nullable InMemory estimates;
    private final Set<String> names = new HashSet<>();
    private final SortedMap<String, NavigableMap<Integer, Double>> histories = new TreeMap<>();
    private Map<String, Double> latest = Map.of();

    /** @param estimates gets the frames of the same rounds, if there is one */
    public RecordedHistory(Scenario scenario, EstimateHistory.@Nullable InMemory estimates) {
        schedule = LogSchedule.of(scenario);
        algorithm = scenario.learning().algorithm();
        this.estimates = estimates;
    }

    /** Each name's finite means by logged round. */
    public SortedMap<String, NavigableMap<Integer, Double>> byName(Finished finished) {
        add(finished.summary().rounds(), latest);
        return histories;
    }

    /** A built-in algorithm records nothing, so its run need not stop for frames. */
    @Override
    public long nextObservation(int round) {
        return algorithm.builtIn() && estimates == null ? Long.MAX_VALUE : schedule.next(round);
    }

    @Override
    public void record(Progress progress) {
        for (int round : progress.observed()) {
            add(round, progress.recordedAt(round));
        }
        latest = progress.recordedAt(progress.until());
        if (estimates != null) {
            estimates.record(progress);
        }
    }

    private void add(int round, Map<String, Double> means) {
        RecordedNames.admit(names, means.keySet(), algorithm);
        means.forEach((name, mean) -> {
            NavigableMap<Integer, Double> history = histories.computeIfAbsent(name, first -> new TreeMap<>());
            if (Double.isFinite(mean)) {
                history.put(round, mean);
            }
        });
    }
}
