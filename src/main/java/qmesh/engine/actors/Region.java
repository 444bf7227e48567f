package qmesh.engine.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Guarded;
import qmesh.engine.Part;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;
import qmesh.engine.sensor.SensorCore;
import qmesh.engine.sensor.SensorEnvironment;
import qmesh.engine.sensor.Workspace;
import qmesh.network.Graph;

/**
 * The parent of a part's sensor actors. It passes the coordinator's orders down and the sensors' answers up. Sensors of
 * one region talk to each other directly.
 */
public final class Region extends Guarded<Part.Command> {
    record Met() implements Part.Command {}

    /** An estimate for neighbours in other parts. */
    record Leaving(SensorActor.Estimate estimate) implements Part.Command {}

    record SensorAdvanced(
            int sensor,
            double[][] frames,
            long[] bytes,
            int divergedAt,
            List<FaultEvent> events,
            @Nullable RecordedValues recorded)
            implements Part.Command {}

    record SensorSaved(int sensor, byte[] state) implements Part.Command {}

    private final PartPlan plan;
    private final List<Props> threads;
    private final ActorRef<SensorActor.Command>[] sensors;
    private final Directory directory;
    private final Gateway gateway;
    private Part.@Nullable Connect connection;
    private @Nullable Window window;
    private int awaited;
    private double[][] frames = new double[0][];
    private long[] bytes = new long[0];
    private int divergedAt = Rounds.NEVER;
    private List<FaultEvent> events = new ArrayList<>();
    private RecordedValues recorded = new RecordedValues();
    private byte[][] states = new byte[0][];

    private Region(PartPlan plan, List<Props> threads) {
        super(plan.onFailure());
        this.plan = plan;
        this.threads = threads;
        sensors = refs(plan.members().length);
        directory = new Directory(plan, sensors);
        gateway = new Gateway(directory);
    }

    /** Each of the threads gets a range of consecutive sensors. */
    public static Behavior<Part.Command> create(PartPlan plan, List<Props> threads) {
        return new Region(plan, threads);
    }

    @Override
    protected void handle(Part.Command message, ActorContext<Part.Command> context) {
        if (message instanceof Leaving leaving) {
            gateway.collect(leaving.estimate(), window(), connection().parts());
        } else if (message instanceof Part.Border border) {
            gateway.receive(border);
            if (window != null) {
                awaited -= gateway.deliver(window);
                endWindows();
            }
        } else if (message instanceof SensorAdvanced advanced) {
            gather(advanced);
            awaited--;
            endWindows();
        } else if (message instanceof SensorSaved saved) {
            states[plan.placement().memberOf(saved.sensor())] = saved.state();
            countDown(this::takeSaved);
        } else if (message instanceof Met) {
            countDown(Part.Ready::new);
        } else if (message instanceof Part.Advance advance) {
            int entries = plan.environment().learning().entries();
            frames = new double[advance.rounds().observed().length][sensors.length * entries];
            bytes = new long[frames.length];
            begin(advance.rounds().from(), advance.rounds());
            endWindows();
        } else if (message instanceof Part.Save) {
            states = new byte[sensors.length][];
            tellAll(new SensorActor.Save());
            await(this::takeSaved);
        } else if (message instanceof Part.Connect connect) {
            connection = connect;
            spawnSensors(context);
            await(Part.Ready::new);
        }
    }

    private void spawnSensors(ActorContext<Part.Command> context) {
        SensorEnvironment environment = plan.environment();
        var surroundings = new SensorActor.Surroundings(
                environment.wiring().graph(),
                directory,
                context.getSelf(),
                ThreadLocal.withInitial(() -> new Workspace(environment)),
                plan.onFailure());
        int[] members = plan.members();
        int[] threadOf = Placement.shares(environment.topology(), members, threads.size());
        for (int member = 0; member < members.length; member++) {
            Props props = threads.get(threadOf[member]);
            SensorCore core = new SensorCore(environment, members[member], plan.state(member));
            String name = Integer.toString(members[member]);
            sensors[member] = context.spawn(new SensorActor(surroundings, core, plan.round()), name, props);
        }
        for (int member = 0; member < members.length; member++) {
            sensors[member].tell(introduction(members[member]));
        }
    }

    private SensorActor.Meet introduction(int sensor) {
        Graph graph = plan.environment().wiring().graph();
        return new SensorActor.Meet(
                graph.changes() ? refs(0) : directory.receivers(sensor, graph.topology()), gateway.needs(sensor));
    }

    /** A window ends when the sensors are through it and all its borders have come, so regions too stay in step. */
    private void begin(int from, Rounds rounds) {
        Window next = Window.startingAt(from, rounds, plan.environment());
        window = next;
        tellAll(new SensorActor.Advance(next));
        awaited = sensors.length + gateway.open(next, connection().parts()) - gateway.deliver(next);
    }

    private void endWindows() {
        while (window != null && awaited == 0) {
            Window ended = window;
            window = null;
            if (ended.until() < ended.rounds().until()) {
                begin(ended.until(), ended.rounds());
            } else {
                connection().coordinator().tell(takeAdvanced());
            }
        }
    }

    private void tellAll(SensorActor.Command command) {
        for (ActorRef<SensorActor.Command> sensor : sensors) {
            sensor.tell(command);
        }
    }

    /** The region counts itself in, so that an empty one answers too. */
    private void await(Supplier<Part.Reply> reply) {
        awaited = sensors.length + 1;
        countDown(reply);
    }

    private void countDown(Supplier<Part.Reply> reply) {
        if (--awaited == 0) {
            connection().coordinator().tell(reply.get());
        }
    }

    private void gather(SensorAdvanced advanced) {
        int member = plan.placement().memberOf(advanced.sensor());
        for (int frame = 0, first = window().firstFrame(); frame < advanced.frames().length; frame++) {
            bytes[first + frame] += advanced.bytes()[frame];
            double[] estimate = advanced.frames()[frame];
            System.arraycopy(estimate, 0, frames[first + frame], member * estimate.length, estimate.length);
        }
        divergedAt = Math.min(divergedAt, advanced.divergedAt());
        recorded.addAll(advanced.recorded());
        if (!advanced.events().isEmpty()) {
            events.addAll(advanced.events());
        }
    }

    private Part.Reply takeAdvanced() {
        Part.Reply reply = new Part.Advanced(plan.part(), frames, bytes, divergedAt, events, recorded);
        recorded = new RecordedValues();
        frames = new double[0][];
        events = new ArrayList<>();
        return reply;
    }

    private Part.Reply takeSaved() {
        Part.Reply reply = new Part.Saved(plan.part(), states);
        states = new byte[0][];
        return reply;
    }

    private Window window() {
        return Objects.requireNonNull(window, "no rounds are under way");
    }

    private Part.Connect connection() {
        return Objects.requireNonNull(connection, "the region is not connected");
    }

    @SuppressWarnings("unchecked") // Java has no generic arrays, and a list would add a hop to every message
    static ActorRef<SensorActor.Command>[] refs(int length) {
        return (ActorRef<SensorActor.Command>[]) new ActorRef<?>[length];
    }
}
