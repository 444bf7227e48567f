package qmesh.store.checkpoint;

import java.util.List;
import java.util.Map;

/**
 * What a checkpoint keeps of an algorithm's recorded values.
 *
 * @param names those that have a column in metrics.csv, sorted
 * @param latest the means of the last round, which is logged if the run ends there
 */
public record RecordedSoFar(List<String> names, Map<String, Double> latest) {
    public static final RecordedSoFar NOTHING = new RecordedSoFar(List.of(), Map.of());
}
