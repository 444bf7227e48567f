package qmesh.engine.packed;

import java.util.Arrays;
import qmesh.engine.sensor.Rounds;
import qmesh.engine.sensor.SensorKit;
import qmesh.learning.LaneUpdate;
import qmesh.learning.Lanes;
import qmesh.learning.Vectors;

/** Takes one tile after another through a round, in scratch arrays that stay in the cache. */
final class TileRunner {
    private final SensorKit kit;
    private final History history;
    private final LaneUpdate update;
    private final LaneLinks.Scratch linkScratch;
    private final double[][] g;
    private final double[][] pull;
    private final double[] heard;
    private final double[] size;

    TileRunner(SensorKit kit, History history, int capacity) {
        this.kit = kit;
        this.history = history;
        update = new LaneUpdate(kit.learning(), capacity);
        linkScratch = new LaneLinks.Scratch(kit, capacity);
        g = new double[kit.learning().entries()][capacity];
        pull = new double[g.length][capacity];
        heard = new double[capacity];
        size = new double[capacity];
    }

    /** Returns whether some sensor has diverged. */
    boolean run(Tile[] tiles, int round, Rounds rounds) {
        linkScratch.beginRound(round, history);
        double[] u = rounds.noise().at(0, round, size);
        boolean diverged = false;
        for (Tile tile : tiles) {
            load(tile, round);
            for (Slot slot : tile.slots) {
                mix(slot, round);
            }
            update.advance(g, tile.weights, pull, u, rounds.alpha(round), rounds.beta(round), tile.lanes);
            store(tile, round);
            diverged |= exceedsLimit(tile.lanes);
        }
        return diverged;
    }

    private void load(Tile tile, int round) {
        int first = history.base(round) + tile.firstCell;
        for (int entry = 0; entry < g.length; entry++) {
            System.arraycopy(history.entry(entry), first, g[entry], 0, tile.lanes);
            Arrays.fill(pull[entry], 0, tile.lanes, 0);
        }
    }

    private void mix(Slot slot, int round) {
        LaneLinks links = slot.links();
        int[] indices = links == null ? null : links.receive(round, linkScratch);
        int base = history.base(round);
        for (int entry = 0; entry < g.length; entry++) {
            if (indices == null) {
                slot.senders().copy(history.entry(entry), base, heard);
            } else {
                Gather.elements(history.entry(entry), 0, indices, heard, slot.lanes());
            }
            Lanes.addPull(pull[entry], slot.weights(), heard, g[entry], slot.lanes());
        }
    }

    private void store(Tile tile, int round) {
        int first = history.base(round + 1) + tile.firstCell;
        Arrays.fill(size, 0, tile.lanes, 0);
        for (int entry = 0; entry < g.length; entry++) {
            System.arraycopy(g[entry], 0, history.entry(entry), first, tile.lanes);
            Lanes.addAbsolute(size, g[entry], tile.lanes);
            if (round >= kit.averageAfter()) {
                Lanes.add(tile.sums[entry], g[entry], tile.lanes);
            }
        }
    }

    /** No entry can be past the limit while the sum of their sizes is not, which spares most comparisons. */
    private boolean exceedsLimit(int lanes) {
        double limit = kit.divergenceLimit();
        return Vectors.exceeds(size, lanes, limit)
                && Arrays.stream(g).anyMatch(entry -> Vectors.exceeds(entry, lanes, limit));
    }
}
