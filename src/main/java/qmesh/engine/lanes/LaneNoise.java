package qmesh.engine.lanes;

import qmesh.engine.sensor.Rounds;

/** The realizations U(k) where they differ from lane to lane, and no way to ask for their law. */
@FunctionalInterface
public interface LaneNoise {
    /** The most lanes that are asked for at once. */
    int CAPACITY = LaneNetwork.TILE_LANES;

    /** The U(k) of some lanes. */
    @FunctionalInterface
    interface OfLanes {
        /** By entry, then lane, and valid until any other lanes' is asked for. */
        double[][] at(int round, Rounds rounds);
    }

    /** For the lanes that hold these sensors of these trials. */
    OfLanes of(int[] trials, int[] sensors);
}
