package qmesh.engine.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.engine.PartPlan;
import qmesh.engine.Placement;
import qmesh.engine.packed.Block;
import qmesh.engine.packed.BlockIndex;
import qmesh.engine.sensor.FaultEvent;
import qmesh.engine.sensor.RecordedValues;
import qmesh.engine.sensor.Rounds;
import qmesh.network.LinkWatch;

/** A block of one run in lanes, for a scenario that {@link LaneSupport} accepts. */
public final class LaneBlock implements Block {
    private final int[] addressOfMember;
    private final BlockIndex addresses;
    private final LaneNetwork network;
    private final int entries;
    private final boolean downtime;
    private final LinkWatch watch;
    private final int[] watchedAddresses;
    private final List<FaultEvent> events = new ArrayList<>();

    /** By peer, then the round's parity. A peer has read one round's rows before it sends the next round's own. */
    private final double[][][][] borderRows;

    private int parity;
    private int divergedAt = Rounds.NEVER;

    /** @param noise null if it is shared */
    public LaneBlock(PartPlan plan, List<Placement.Peer> peers, @Nullable LaneNoise noise) {
        int count = plan.members().length;
        Members members = new Members(List.of(plan.environment()), new int[count], plan.members()).byFallingDegree();
        int[] sensors = members.sensors();
        addressOfMember = new int[count];
        for (int address = 0; address < count; address++) {
            addressOfMember[plan.placement().memberOf(sensors[address])] = address;
        }
        addresses = new BlockIndex(plan, peers, addressOfMember);
        network = new LaneNetwork(members, addresses.count(), (trial, sensor) -> addresses.of(sensor), noise);
        network.restore(address -> plan.state(plan.placement().memberOf(sensors[address])), plan.round());
        entries = plan.environment().learning().entries();
        downtime = !plan.environment().sensorRules().isEmpty();
        watch = plan.environment().watch();
        watchedAddresses = IntStream.range(0, count)
                .filter(address -> watch.includes(sensors[address]))
                .toArray();
        int rows = network.entries.length + (network.sendersPause ? 1 : 0);
        borderRows = new double[peers.size()][][][];
        Arrays.setAll(borderRows, peer -> new double[2][rows][addresses.outgoing(peer).length]);
    }

    @Override
    public void send(int round, Rounds rounds) {
        parity = round % 2;
        network.send(rounds);
    }

    /** A row for each distinct entry of a message, then one that says who sends nothing, if that can happen. */
    @Override
    public double[] @Nullable [] border(int peer) {
        double[][] rows = borderRows[peer][parity];
        int[] outgoing = addresses.outgoing(peer);
        History history = network.history;
        for (int row = 0; row < network.entries.length; row++) {
            Gather.elements(history.messages[network.entries[row]], history.bases[0], outgoing, rows[row]);
        }
        if (network.sendersPause) {
            Arrays.setAll(rows[rows.length - 1], i -> history.silent[outgoing[i]]);
        }
        return rows;
    }

    @Override
    public void receive(int peer, double[] @Nullable [] rows) {
        int first = addresses.firstIncoming(peer);
        History history = network.history;
        for (int row = 0; row < rows.length; row++) {
            double[] values = Objects.requireNonNull(rows[row]);
            if (row < network.entries.length) {
                double[] entry = history.messages[network.entries[row]];
                System.arraycopy(values, 0, entry, history.bases[0] + first, values.length);
            } else {
                for (int i = 0; i < values.length; i++) {
                    history.silent[first + i] = (long) values[i];
                }
            }
        }
    }

    @Override
    public void update(int round, Rounds rounds) {
        network.update(rounds, trial -> divergedAt = Math.min(divergedAt, round + 1));
        if (downtime && rounds.frame(round + 1) >= 0) {
            for (Tile tile : network.tiles) {
                Objects.requireNonNull(tile.downtime).report(round, tile.members, events);
            }
        }
        if (watch.isDueAfter(round + 1)) {
            for (int address : watchedAddresses) {
                Tile tile = network.tiles[address / LaneNetwork.TILE_LANES];
                int lane = address - tile.firstAddress;
                events.add(FaultEvent.counted(round, tile.members.sensors()[lane], tile.linkCounts(lane, round + 1)));
            }
        }
    }

    @Override
    public double[] frame() {
        return network.frame(addressOfMember, new double[addressOfMember.length * entries]);
    }

    @Override
    public long bytes() {
        return network.bytes()[0];
    }

    @Override
    public int divergedAt() {
        return divergedAt;
    }

    @Override
    public List<FaultEvent> takeEvents() {
        List<FaultEvent> taken = List.copyOf(events);
        events.clear();
        return taken;
    }

    @Override
    public RecordedValues takeRecorded() {
        return network.takeRecorded(0);
    }

    @Override
    public byte[][] save() {
        return network.save(addressOfMember)[0];
    }
}
