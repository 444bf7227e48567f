package qmesh.engine;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import qmesh.engine.sensor.FaultEvent;

/**
 * What a batch of rounds gave.
 *
 * @param observed the values of k for which there is a frame
 * @param frames for each of them, all G_i(k) one after another in sensor order
 * @param bytes for each of them, the size of all messages sent before round k
 * @param divergedAt the first k for which some G_i(k) was past the limit, or {@link Rounds#NEVER}
 * @param events by round, then sensor
 * @param recorded the means of what the algorithm recorded in the round before, for k among the observed and for
 *     {@code until}. A k with none is left out
 */
public record Progress(
        int until,
        int[] observed,
        double[][] frames,
        long[] bytes,
        int divergedAt,
        List<FaultEvent> events,
        Map<Integer, SortedMap<String, Double>> recorded) {

    public SortedMap<String, Double> recordedAt(int k) {
        return recorded.getOrDefault(k, Collections.emptySortedMap());
    }
}
