package qmesh.engine.local;

import akka.actor.typed.ActorRef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import qmesh.engine.Actors;
import qmesh.engine.Hosting;
import qmesh.engine.Part;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;
import qmesh.engine.Setup;
import qmesh.engine.Snapshot;
import qmesh.engine.actors.Region;
import qmesh.engine.packed.BlockActor;
import qmesh.engine.sensor.SensorKit;
import qmesh.learning.Learning;
import qmesh.scenario.RunOptions;

/** All sensors in this process. */
public record LocalHosting(Actors actors, int threads) implements Hosting {
    /** The work of a block, in units of d^3, below which a further block costs more in messages than it saves. */
    private static final long BLOCK_WORK = 20_000;

    @Override
    public Deployment deploy(Setup setup, Snapshot from, Consumer<Throwable> onFailure) {
        SensorKit kit = setup.kit();
        Placement placement =
                Placement.ranges(kit.topology(), partsFor(setup, kit.topology().sensors(), threads));
        List<ActorRef<Part.Command>> parts = new ArrayList<>();
        for (int part = 0; part < placement.parts(); part++) {
            var plan = new PartPlan(kit, placement, part, from.of(placement.members(part)), from.round(), onFailure);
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
        if (setup.scenario().run().engine() == RunOptions.EngineKind.ACTORS) {
            return 1;
        }
        Learning learning = setup.scenario().learning();
        long work = (long) sensors * learning.entries() * learning.dimension();
        return (int) Math.max(1, Math.min(work / BLOCK_WORK, Math.min(threads, sensors)));
    }

    /** Starts one part of the scenario's engine. */
    public static ActorRef<Part.Command> spawn(Actors actors, Setup setup, PartPlan plan) {
        return switch (setup.scenario().run().engine()) {
            case ACTORS -> actors.spawn(Region.create(plan), "region");
            case PACKED -> actors.spawn(BlockActor.create(plan), "block");
        };
    }
}
