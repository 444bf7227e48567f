package qmesh.engine.sensor;

import org.jspecify.annotations.Nullable;
import qmesh.algorithm.transitions.Experiment;

/**
 * All that a sensor is between two rounds, whatever the engine.
 *
 * @param sum the sum of its estimates since averaging began
 * @param algorithmState what the algorithm keeps besides the estimate
 * @param faults null in a run in which every message is sent and arrives
 * @param plantState the x of its own copy of the plant; empty if it has none
 */
public record SensorState(
        double[] estimate,
        double[] sum,
        double[] algorithmState,
        @Nullable FaultState faults,
        double[] plantState) {
    public static final double[] NO_STATE = {};

    /** The state at round 0 if {@code saved} is null. */
    public static SensorState of(SensorEnvironment environment, int sensor, byte @Nullable [] saved) {
        if (saved != null) {
            return StateCodec.decode(saved);
        }
        double[] start = environment.learning().starts().apply(sensor);
        FaultState faults =
                environment.hasFaults() ? FaultState.of(environment.wiring().slots(), sensor) : null;
        double[] plantState =
                environment.transitions() instanceof Experiment experiment ? new double[experiment.states()] : NO_STATE;
        return new SensorState(start, new double[start.length], NO_STATE, faults, plantState);
    }
}
