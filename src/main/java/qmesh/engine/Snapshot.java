package qmesh.engine;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qmesh.engine.sensor.SensorState;
import qmesh.engine.sensor.StateCodec;

/**
 * The whole network between two rounds, whatever the engine and the placement.
 *
 * @param round the number of rounds done
 * @param states by sensor, as {@link StateCodec} writes them; a null one is the sensor's start
 */
public record Snapshot(int round, byte[] @Nullable [] states) {
    public static Snapshot start(int sensors) {
        return new Snapshot(0, new byte[sensors][]);
    }

    /** A sensor's state, in a snapshot that an engine has saved. */
    public SensorState state(int sensor) {
        return StateCodec.decode(Objects.requireNonNull(states[sensor]));
    }

    /** The states of a part's members. */
    public byte[] @Nullable [] of(int[] members) {
        byte[] @Nullable [] chosen = new byte[members.length][];
        for (int member = 0; member < members.length; member++) {
            chosen[member] = states[members[member]];
        }
        return chosen;
    }

    /** The same network with its running sums at zero. */
    public Snapshot withoutSums() {
        byte[] @Nullable [] cleared = states.clone();
        for (int sensor = 0; sensor < cleared.length; sensor++) {
            byte[] saved = cleared[sensor];
            if (saved != null) {
                SensorState state = StateCodec.decode(saved);
                Arrays.fill(state.sum(), 0);
                cleared[sensor] = StateCodec.encode(state);
            }
        }
        return new Snapshot(round, cleared);
    }
}
