package qmesh.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qmesh.Runs;
import qmesh.engine.local.LocalHosting;
import qmesh.engine.sensor.FaultEvent;
import qmesh.scenario.Scenario;

/** Drives the engine by hand, with the sensors scattered over any number of parts. */
record Rig(Actors actors, int parts) implements Hosting {
    static final Actors ONE_THREAD = Actors.start(1);
    static final Actors EIGHT_THREADS = Actors.start(8);

    record Outcome(Snapshot snapshot, Progress progress) {}

    static Scenario scenario(List<String> settings, String... more) {
        return Runs.scenario(
                Stream.concat(settings.stream(), Arrays.stream(more)).toArray(String[]::new));
    }

    Outcome run(Scenario scenario, boolean logFaults) {
        return run(
                scenario,
                logFaults,
                Snapshot.start(scenario.graph().topology().sensors()),
                scenario.run().rounds());
    }

    /** Two batches, so that a border between batches is always crossed. The progress is that of the second. */
    Outcome run(Scenario scenario, boolean logFaults, Snapshot from, int until) {
        try (Engine engine = Engine.start(new Setup(scenario, 1e15, logFaults), this, from)) {
            List<FaultEvent> events = new ArrayList<>(
                    engine.advance(from.round() + 1, new int[0]).await().events());
            Progress last = engine.advance(until, new int[] {until - 1, until}).await();
            events.addAll(last.events());
            return new Outcome(
                    engine.save(),
                    new Progress(
                            until,
                            last.observed(),
                            last.frames(),
                            last.bytes(),
                            last.divergedAt(),
                            events,
                            last.recorded()));
        }
    }

    @Override
    public Deployment deploy(Setup setup, Snapshot from, Consumer<Throwable> onFailure) {
        Placement placement = new Placement(
                new Random(parts).ints(from.states().length, 0, parts).toArray(), parts);
        return new Deployment(
                placement,
                IntStream.range(0, parts)
                        .mapToObj(part -> new PartPlan(
                                setup.environment(),
                                placement,
                                part,
                                from.of(placement.members(part)),
                                from.round(),
                                onFailure))
                        .map(plan -> LocalHosting.spawn(actors, setup, plan))
                        .toList());
    }

    @Override
    public void close() {
        // The systems serve every test.
    }
}
