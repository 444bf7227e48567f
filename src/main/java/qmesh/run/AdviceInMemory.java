package qmesh.run;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import qmesh.advice.Advice;
import qmesh.advice.ErrorRows;
import qmesh.engine.Actors;
import qmesh.engine.Hosting;
import qmesh.engine.Progress;
import qmesh.engine.Snapshot;
import qmesh.engine.local.LocalHosting;
import qmesh.metrics.LogSchedule;
import qmesh.metrics.Scorer;
import qmesh.metrics.Summary;
import qmesh.scenario.Scenario;
import qmesh.store.write.ComparisonTraces;

/** The advice on a run that has left no tables. Few callers want it, so the run is repeated for those that do. */
public final class AdviceInMemory implements RunJournal {
    private final LogSchedule schedule;
    private final Scorer scorer;
    private final SortedMap<Integer, Double> errors = new TreeMap<>();

    private AdviceInMemory(Scenario scenario, Scorer scorer) {
        schedule = LogSchedule.of(scenario);
        this.scorer = scorer;
        errors.put(0, scorer.score(Scorer.startFrame(scenario)).error());
    }

    public static List<String> on(Finished finished) {
        Scenario scenario = finished.scenario();
        Summary summary = finished.summary();
        Scorer scorer = new Scorer(scenario, summary.reference());
        AdviceInMemory journal = new AdviceInMemory(scenario, scorer);
        Snapshot start = Snapshot.start(scenario.graph().topology().sensors());
        Snapshot end;
        try (Hosting hosting = new LocalHosting(Actors.start(scenario.run().threads()));
                Driver driver = new Driver(
                        Trials.setup(scenario, summary.reference()), hosting, journal, Watcher.NOBODY, start)) {
            end = driver.run().snapshot();
        }
        journal.errors.put(summary.rounds(), summary.score().error());
        ErrorRows centralized = rows -> ComparisonTraces.centralized(
                scenario, scorer, summary.rounds(), (g, round) -> rows.accept(round, scorer.error(g)));
        return Advice.diagnose(
                        journal.errors::forEach,
                        centralized,
                        scenario,
                        summary,
                        end,
                        finished.metadata().cause())
                .advice();
    }

    @Override
    public long nextObservation(int round) {
        return schedule.next(round);
    }

    @Override
    public void record(Progress progress) {
        for (int frame = 0; frame < progress.observed().length; frame++) {
            errors.put(
                    progress.observed()[frame],
                    scorer.score(progress.frames()[frame]).error());
        }
    }
}
