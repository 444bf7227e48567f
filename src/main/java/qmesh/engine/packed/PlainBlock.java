package qmesh.engine.packed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.RoundLinks;
import qmesh.engine.sensor.Rounds;
import qmesh.engine.sensor.SensorCore;
import qmesh.engine.sensor.Workspace;
import qmesh.network.Topology;

/** A block that runs its sensors one by one, just as their actors would. It can do every option, fault and plugin. */
public final class PlainBlock implements Block {
    private final PartPlan plan;
    private final List<Placement.Peer> peers;
    private final Workspace workspace;
    private final SensorCore[] sensors;
    private final BlockIndex addresses;
    private final int entries;
    private int roundsDone;

    /** By address: what was sent in this round. */
    private final double[] @Nullable [] sent;

    private RoundLinks links;
    /** The addresses of each member's neighbours in this round, one member after another. */
    private int[] neighbourAddresses = {};
    /** By member: a buffer for its neighbours' messages. Members of one degree share it. */
    private final double[][] @Nullable [] inboxes;

    public PlainBlock(PartPlan plan, List<Placement.Peer> peers) {
        this.plan = plan;
        this.peers = peers;
        int[] members = plan.members();
        workspace = new Workspace(plan.environment());
        entries = plan.environment().learning().entries();
        roundsDone = plan.round();
        addresses =
                new BlockIndex(plan, peers, IntStream.range(0, members.length).toArray());
        sent = new double[addresses.count()][];
        sensors = new SensorCore[members.length];
        Arrays.setAll(sensors, member -> new SensorCore(plan.environment(), members[member], plan.state(member)));
        inboxes = new double[members.length][][];
        links = plan.environment().wiring().at(plan.round());
        relink();
    }

    private void relink() {
        Topology topology = links.topology();
        neighbourAddresses =
                new int[Arrays.stream(plan.members()).map(topology::degree).sum()];
        Map<Integer, double[][]> inboxByDegree = new HashMap<>();
        for (int member = 0, filled = 0; member < sensors.length; member++) {
            int sensor = sensors[member].index();
            sensors[member].relink(links);
            inboxes[member] = inboxByDegree.computeIfAbsent(topology.degree(sensor), size -> new double[size][]);
            for (int j = 0; j < inboxes[member].length; j++) {
                neighbourAddresses[filled++] = addresses.of(links.sender(sensor, j));
            }
        }
    }

    @Override
    public void send(int round, Rounds rounds) {
        RoundLinks present = plan.environment().wiring().at(round);
        if (present != links) {
            links = present;
            relink();
        }
        for (int member = 0; member < sensors.length; member++) {
            sent[member] = sensors[member].send(round, rounds, workspace);
        }
    }

    /** A row for each sensor. */
    @Override
    public double[] @Nullable [] border(int peer) {
        int[] outgoing = addresses.outgoing(peer);
        double[] @Nullable [] rows = pick(outgoing, 0, new double[outgoing.length][]);
        plan.dropUnheard(rows, peers.get(peer), links);
        return rows;
    }

    @Override
    public void receive(int peer, double[] @Nullable [] rows) {
        System.arraycopy(rows, 0, sent, addresses.firstIncoming(peer), rows.length);
    }

    @Override
    public void update(int round, Rounds rounds) {
        for (int member = 0, first = 0; member < sensors.length; first += inboxes[member++].length) {
            sensors[member].update(round, rounds, pick(neighbourAddresses, first, inboxes[member]), workspace);
        }
        roundsDone = round + 1;
    }

    private double[] @Nullable [] pick(int[] chosen, int first, double[] @Nullable [] rows) {
        for (int i = 0; i < rows.length; i++) {
            rows[i] = sent[chosen[first + i]];
        }
        return rows;
    }

    @Override
    public double[] frame() {
        double[] frame = new double[sensors.length * entries];
        for (int member = 0; member < sensors.length; member++) {
            System.arraycopy(sensors[member].estimate(), 0, frame, member * entries, entries);
        }
        return frame;
    }

    @Override
    public long bytes() {
        return Arrays.stream(sensors)
                .mapToLong(sensor -> sensor.bytes(roundsDone))
                .sum();
    }

    @Override
    public int divergedAt() {
        return Arrays.stream(sensors).mapToInt(SensorCore::divergedAt).min().orElse(Rounds.NEVER);
    }

    @Override
    public List<FaultEvent> takeEvents() {
        List<FaultEvent> events = new ArrayList<>();
        for (SensorCore sensor : sensors) {
            events.addAll(sensor.takeEvents());
        }
        return events;
    }

    @Override
    public RecordedValues takeRecorded() {
        RecordedValues recorded = new RecordedValues();
        for (SensorCore sensor : sensors) {
            recorded.addAll(sensor.takeRecorded());
        }
        return recorded;
    }

    @Override
    public byte[][] save() {
        return Arrays.stream(sensors).map(SensorCore::save).toArray(byte[][]::new);
    }
}
