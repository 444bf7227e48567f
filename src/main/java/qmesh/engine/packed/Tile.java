package qmesh.engine.packed;

import java.util.Objects;
import qmesh.engine.sensor.FaultState;
import qmesh.engine.sensor.InFlight;
import qmesh.engine.sensor.SensorKit;
import qmesh.engine.sensor.SensorState;
import qmesh.learning.Weight;
import qmesh.network.Topology;

/** Sensors in consecutive cells, few enough that their work stays in the cache: their links, L_i and running sums. */
final class Tile {
    final int firstCell;
    final int lanes;
    final Slot[] slots;

    /** The diagonals of the L_i, by row, then lane. */
    final double[][] weights;

    /** By entry, then lane. */
    final double[][] sums;

    /** @param sensors by lane, with falling degree */
    Tile(SensorKit kit, int[] sensors, int firstCell, Cells cells) {
        this.firstCell = firstCell;
        lanes = sensors.length;
        sums = new double[kit.learning().entries()][lanes];
        weights = new double[kit.learning().dimension()][lanes];
        for (int lane = 0; lane < lanes; lane++) {
            double[] diagonal = ((Weight.Diagonal) kit.learning().weights().apply(sensors[lane])).entries();
            for (int row = 0; row < diagonal.length; row++) {
                weights[row][lane] = diagonal[row];
            }
        }
        Topology topology = kit.topology();
        slots = new Slot[topology.degree(sensors[0])];
        int filled = lanes;
        for (int slot = 0; slot < slots.length; slot++) {
            while (topology.degree(sensors[filled - 1]) <= slot) {
                filled--;
            }
            int[] arcs = new int[filled];
            int[] senders = new int[filled];
            double[] mixing = new double[filled];
            for (int lane = 0; lane < filled; lane++) {
                arcs[lane] = topology.firstArc(sensors[lane]) + slot;
                senders[lane] = cells.of(topology.sender(arcs[lane]));
                mixing[lane] = kit.mixing().weight(arcs[lane]);
            }
            LaneLinks links = kit.hasFaults() ? new LaneLinks(kit.linkRules(), arcs, senders, firstCell) : null;
            slots[slot] = new Slot(new Gather(senders), mixing, links);
        }
    }

    void restore(int lane, SensorState state, int round, History history) {
        history.write(round, firstCell + lane, state.estimate());
        for (int entry = 0; entry < sums.length; entry++) {
            sums[entry][lane] = state.sum()[entry];
        }
        FaultState faults = state.faults();
        if (faults != null) {
            for (int slot = 0, degree = degree(lane); slot < degree; slot++) {
                links(slot).restore(lane, slot, faults);
            }
            for (InFlight message : faults.inFlight()) {
                links(message.slot()).restore(lane, message, round, history);
            }
        }
    }

    SensorState save(int lane, int round, History history, boolean withFaults) {
        double[] sum = new double[sums.length];
        for (int entry = 0; entry < sum.length; entry++) {
            sum[entry] = sums[entry][lane];
        }
        FaultState faults = null;
        if (withFaults) {
            int degree = degree(lane);
            faults = new FaultState(degree);
            for (int slot = 0; slot < degree; slot++) {
                links(slot).save(lane, slot, round, history, faults);
            }
        }
        return new SensorState(history.read(round, firstCell + lane), sum, faults);
    }

    private int degree(int lane) {
        int degree = 0;
        while (degree < slots.length && lane < slots[degree].lanes()) {
            degree++;
        }
        return degree;
    }

    private LaneLinks links(int slot) {
        return Objects.requireNonNull(slots[slot].links());
    }
}
