package qmesh.engine.lanes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qmesh.algorithm.qfactor.Learning;
import qmesh.algorithm.transitions.BulkPlantCopies;
import qmesh.algorithm.transitions.Experiment;
import qmesh.algorithm.transitions.LoggedTransitions;
import qmesh.engine.sensor.Rounds;
import qmesh.engine.sensor.SensorState;
import qmesh.random.BulkRandom;

/** The transitions of a tile's sensors in the current round, from their copies of the plant or from a log. */
final class LaneTransitions {
    /** y = [x; u; x+], by entry, then lane. It is zero where a log has run out. */
    final double[][] planes;

    /** By lane, 1 if it has a transition and else 0. */
    final double[] present;

    private final Members members;
    private final int dimension;
    private final @Nullable BulkPlantCopies copies;
    private final double[] scratch;

    /** The planes of a U(k) that all lanes share, once there has been one. */
    private double[][] sharedDynamics = Planes.NONE;

    LaneTransitions(Members members, BulkRandom random) {
        this.members = members;
        Learning learning = members.environment(0).learning();
        dimension = learning.dimension();
        planes = Planes.of(dimension + learning.states()).allocate(members.size());
        present = new double[members.size()];
        Arrays.fill(present, 1);
        copies = members.environment(0).transitions() instanceof Experiment experiment
                ? new BulkPlantCopies(experiment, members.seeds(members.size()), members.sensors(), random)
                : null;
        scratch = new double[copies == null ? planes.length : learning.states() * dimension];
    }

    /** Comes first in a round, before any sensor is reset or taken down. */
    void advance(Tile tile, int round, Rounds rounds) {
        if (copies != null) {
            double[][] dynamics = tile.noise == null ? shared(round, rounds) : tile.noise.at(round, rounds);
            copies.advance(planes, round, dynamics, tile.estimates);
        }
        for (int lane = 0; copies == null && lane < present.length; lane++) {
            boolean found = members.environment(lane).transitions() instanceof LoggedTransitions log
                    && log.read(members.sensors()[lane], round, scratch);
            present[lane] = found ? 1 : 0;
            Planes.write(planes, lane, found ? scratch : SensorState.NO_STATE);
        }
    }

    private double[][] shared(int round, Rounds rounds) {
        double[] u = rounds.noise().at(0, round, scratch);
        if (sharedDynamics == Planes.NONE) {
            sharedDynamics = Planes.of(u.length).allocate(present.length);
        }
        for (int entry = 0; entry < u.length; entry++) {
            Arrays.fill(sharedDynamics[entry], u[entry]);
        }
        return sharedDynamics;
    }

    /** By entry, the x with which each copy of the plant goes on. A log has none. */
    double[][] plantStates() {
        return copies == null ? Planes.NONE : Arrays.copyOfRange(planes, dimension, planes.length);
    }
}
