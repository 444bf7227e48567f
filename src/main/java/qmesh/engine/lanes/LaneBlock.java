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
    private final int[] cellOfMember;
    private final BlockIndex cells;
    private final LaneNetwork network;
    private final int entries;
    private final boolean downtime;
    private final LinkWatch watch;
    private final int[] watchedCells;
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
        cellOfMember = new int[count];
        for (int cell = 0; cell < count; cell++) {
            cellOfMember[plan.placement().memberOf(sensors[cell])] = cell;
        }
        cells = new BlockIndex(plan, peers, cellOfMember);
        network = new LaneNetwork(members, cells.count(), (trial, sensor) -> cells.of(sensor), noise);
        network.restore(cell -> plan.state(plan.placement().memberOf(sensors[cell])), plan.round());
        entries = plan.environment().learning().entries();
        downtime = !plan.environment().sensorRules().isEmpty();
        watch = plan.environment().watch();
        watchedCells = IntStream.range(0, count)
                .filter(cell -> watch.includes(sensors[cell]))
                .toArray();
        int rows = network.entries.length + (network.sendersPause ? 1 : 0);
        borderRows = new double[peers.size()][][][];
        Arrays.setAll(borderRows, peer -> new double[2][rows][cells.outgoing(peer).length]);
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
        int[] outgoing = cells.outgoing(peer);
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
        int first = cells.firstIncoming(peer);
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
            for (int cell : watchedCells) {
                Tile tile = network.tiles[cell / LaneNetwork.TILE_LANES];
                int lane = cell - tile.firstCell;
                events.add(FaultEvent.counted(round, tile.members.sensors()[lane], tile.linkCounts(lane, round + 1)));
            }
        }
    }

    @Override
    public double[] frame() {
        return network.frame(cellOfMember, new double[cellOfMember.length * entries]);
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
        return network.save(cellOfMember)[0];
    }
}
