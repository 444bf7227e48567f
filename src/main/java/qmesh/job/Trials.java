package qmesh.job;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import qmesh.control.Moments;
import qmesh.control.Plant;
import qmesh.control.Reference;
import qmesh.control.RiccatiSolver;
import qmesh.control.Verdict;
import qmesh.engine.Actors;
import qmesh.engine.Hosting;
import qmesh.engine.Setup;
import qmesh.engine.local.LocalHosting;
import qmesh.scenario.Scenario;

/** Runs scenarios in memory, from any number of threads, on one actor system. Each plant is solved once. */
public final class Trials implements AutoCloseable {
    private final Actors actors;
    private final Map<Problem, Verdict> verdicts = new ConcurrentHashMap<>();

    private record Problem(DoubleBuffer cost, Moments moments) {}

    /** @param threads for all the trials together */
    public Trials(int threads) {
        actors = Actors.start(threads);
    }

    /** Runs a scenario to its end, or until the watcher stops it. {@code run.threads} bounds its number of blocks. */
    public Finished run(Scenario scenario, Watcher watcher) {
        return run(scenario, watcher, Origin.fresh(System.nanoTime()));
    }

    Finished run(Scenario scenario, Watcher watcher, Origin origin) {
        Plant plant = scenario.plant();
        Problem problem =
                new Problem(DoubleBuffer.wrap(plant.cost()), plant.dynamics().moments());
        Verdict verdict = verdicts.computeIfAbsent(problem, key -> RiccatiSolver.solve(plant));
        Reference reference = verdict.reference().orElse(null);
        List<String> warnings = Finished.openingWarnings(scenario, verdict);
        Hosting hosting = new LocalHosting(actors, scenario.run().threads());
        Setup setup = new Setup(scenario, Divergence.limit(scenario, reference), false);
        Driver.Ending ending = new Driver(setup, hosting, warnings::add, watcher, origin.snapshot(scenario)).run();
        return Finished.of(scenario, reference, ending, origin, hosting, warnings);
    }

    @Override
    public void close() {
        actors.close();
    }
}
