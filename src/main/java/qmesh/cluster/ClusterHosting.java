package qmesh.cluster;

import akka.actor.typed.ActorRef;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.engine.Actors;
import qmesh.engine.Hosting;
import qmesh.engine.Part;
import qmesh.engine.Placement;
import qmesh.engine.Setup;
import qmesh.engine.Snapshot;
import qmesh.engine.local.LocalHosting;
import qmesh.store.StoredScenario;

/** All sensors of one scenario on workers. The coordinator stays in this process and talks to proxies of the parts. */
public final class ClusterHosting implements Hosting {
    /** This process needs threads only for the coordinator and the proxies. */
    private static final int THREADS = 2;

    private final Actors actors;
    private final Workers workers;
    private final Map<Integer, Integer> folders = new HashMap<>();
    private List<Worker> latest = List.of();

    /** From now on the hosting owns the workers, and closes them. */
    public ClusterHosting(Workers workers) {
        actors = Actors.start(THREADS);
        this.workers = workers;
    }

    @Override
    public Actors actors() {
        return actors;
    }

    @Override
    public List<Worker> workers() {
        return latest;
    }

    @Override
    public Deployment deploy(Setup setup, Snapshot from, Consumer<Throwable> onFailure) {
        List<Integer> alive = workers.alive();
        prepare(setup, alive);
        WorkerLayout layout = WorkerLayout.of(
                setup.scenario().graph().topology(),
                alive,
                (worker, sensors) -> LocalHosting.partsFor(setup, sensors, workers.threads(worker)));
        int[] workerOf = layout.workerOf();
        var placement = new Placement(layout.partOf(), workerOf.length);
        var relay = new Relay(workers.nextTag(), workerOf, onFailure);
        workers.observe(relay);
        alive.forEach(workers::requireAlive);

        List<Worker> deployed = new ArrayList<>();
        for (int worker : alive) {
            int[] members = IntStream.range(0, workerOf.length)
                    .filter(part -> workerOf[part] == worker)
                    .flatMap(part -> Arrays.stream(placement.members(part)))
                    .toArray();
            var assignment = new Assignment(
                    Objects.requireNonNull(folders.get(worker)),
                    setup.divergenceLimit(),
                    setup.logFaults(),
                    setup.watch(),
                    layout.partOf(),
                    workerOf,
                    worker,
                    from.round(),
                    from.of(members));
            if (members.length > 0) {
                workers.send(worker, assignment.encode(relay.deployment));
            }
            deployed.add(new Worker(workers.address(worker), members.length));
        }
        latest = List.copyOf(deployed);
        return new Deployment(
                placement,
                IntStream.range(0, workerOf.length).mapToObj(relay::proxy).toList());
    }

    /** Ships the scenario to the workers that do not have it yet. */
    private void prepare(Setup setup, List<Integer> alive) {
        if (folders.keySet().containsAll(alive)) {
            return;
        }
        try (var shipped = new ShippedFolders()) {
            Path folder = shipped.folder(0);
            StoredScenario.writeForWorker(setup.scenario().archive(), folder);
            for (int worker : alive) {
                if (!folders.containsKey(worker)) {
                    folders.put(worker, workers.ship(worker, folder));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while sending the scenario to the workers", e);
        }
    }

    @Override
    public void close() {
        workers.close();
        actors.close();
    }

    /** Carries one deployment's commands out and its replies back. */
    private final class Relay implements Workers.Observer {
        private final long deployment;
        private final int[] workerOf;
        private final Consumer<Throwable> onFailure;
        private volatile @Nullable ActorRef<Part.Reply> coordinator;

        Relay(long deployment, int[] workerOf, Consumer<Throwable> onFailure) {
            this.deployment = deployment;
            this.workerOf = workerOf;
            this.onFailure = onFailure;
        }

        ActorRef<Part.Command> proxy(int part) {
            return actors.spawn(new Proxy<Part.Command>(command -> forward(part, command), onFailure), "proxy");
        }

        private void forward(int part, Part.Command command) {
            if (command instanceof Part.Connect connect) {
                coordinator = connect.coordinator();
            }
            workers.send(workerOf[part], PartCodec.write(deployment, part, command));
        }

        @Override
        public void received(int worker, Decoder message) {
            if (message.tag() != deployment) {
                return;
            }
            if (message.kind() == MessageKind.FAILURE) {
                onFailure.accept(workers.failed(worker, message));
            } else {
                Objects.requireNonNull(coordinator).tell(PartCodec.readReply(message));
            }
        }

        @Override
        public void lost(int worker) {
            if (Arrays.stream(workerOf).anyMatch(host -> host == worker)) {
                onFailure.accept(workers.lost(worker));
            }
        }
    }
}
