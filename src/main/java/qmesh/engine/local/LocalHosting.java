package qmesh.engine.local;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import qmesh.algorithm.qfactor.Learning;
import qmesh.engine.Actors;
import qmesh.engine.Hosting;
import qmesh.engine.Part;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;
import qmesh.engine.Setup;
import qmesh.engine.Snapshot;
import qmesh.engine.actors.Region;
import qmesh.engine.lanes.LaneBlock;
import qmesh.engine.packed.Block;
import qmesh.engine.packed.BlockActor;
import qmesh.engine.packed.PlainBlock;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.scenario.RunOptions;

/** All sensors in this process. */
public record LocalHosting(Actors actors) implements Hosting {
    /** The work of a block, in units of d^3, below which a further block costs more in messages than it saves. */
    private static final long BLOCK_WORK = 20_000;

    /** The same for a thread of sensor actors, whose updates cost more. */
    private static final long ACTORS_WORK = 1_000;

    @Override
    public Deployment deploy(Setup setup, Snapshot from, Consumer<Throwable> onFailure) {
        SensorEnvironment environment = setup.environment();
        Placement placement = Placement.ranges(
                environment.topology(), partsFor(setup, environment.topology().sensors(), actors.threads()));
        List<ActorRef<Part.Command>> parts = new ArrayList<>();
        for (int part = 0; part < placement.parts(); part++) {
            var plan = new PartPlan(
                    environment, placement, part, from.of(placement.members(part)), from.round(), onFailure);
            parts.add(spawn(actors, setup, plan));
        }
        return new Deployment(placement, parts);
    }

    @Override
    public void close() {
        actors.close();
    }

    /** How many parts one process should split so many sensors into. */
    public static int partsFor(Setup setup, int sensors, int threads) {
        boolean packed = setup.scenario().run().engine() == RunOptions.EngineKind.PACKED;
        return packed ? usefulThreads(setup, sensors, threads, BLOCK_WORK) : 1;
    }

    /** Starts one part of the scenario's engine. */
    public static ActorRef<Part.Command> spawn(Actors actors, Setup setup, PartPlan plan) {
        Props own = actors.onThread(plan.part());
        if (setup.scenario().run().engine() == RunOptions.EngineKind.PACKED) {
            return actors.spawn(BlockActor.create(plan, blocks(setup)), "block", own);
        }
        List<Props> threads = IntStream.range(
                        0, usefulThreads(setup, plan.members().length, actors.threads(), ACTORS_WORK))
                .mapToObj(thread -> actors.sensorOnThread(plan.part() + thread))
                .toList();
        return actors.spawn(Region.create(plan, threads), "region", own);
    }

    /** How the packed engine runs a scenario's sensors. */
    public static Block.Factory blocks(Setup setup) {
        if (LaneTrials.suit(setup, 1)) {
            return (plan, peers) -> new LaneBlock(plan, peers, TrialNoise.of(List.of(setup.scenario())));
        }
        return PlainBlock::new;
    }

    private static int usefulThreads(Setup setup, int sensors, int threads, long workPerThread) {
        Learning learning = setup.scenario().learning();
        long work = (long) sensors * learning.entries() * learning.dimension();
        return (int) Math.max(1, Math.min(work / workPerThread, Math.min(threads, sensors)));
    }
}
