package qmesh.fault.rules;

import java.util.BitSet;
import qmesh.fault.SensorModel;

/**
 * An entry of {@code sensors}.
 *
 * @param name its key, such as {@code sensors.0}
 */
public record SensorRule(String name, String type, SensorModel model, BitSet sensors, Span rounds) {
    public boolean covers(int sensor, int round) {
        return rounds.contains(round) && sensors.get(sensor);
    }
}
