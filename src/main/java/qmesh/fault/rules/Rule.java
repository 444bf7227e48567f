package qmesh.fault.rules;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An entry of {@code links} or {@code sensors}: where and when its model applies. */
public interface Rule {
    /** Its key, such as {@code links.0}. */
    String name();

    String type();

    /** The arcs or sensors that it covers, ascending, or null for all. */
    int @Nullable [] members();

    Span rounds();

    /** A {@code LinkModel} or a {@code SensorModel}. */
    Object model();

    /** Whether its links are cut, or its sensors down, in all of its rounds. */
    default boolean losesAll() {
        return model() instanceof BulkModel bulk && bulk.losesAll();
    }

    default boolean covers(int member) {
        int[] members = members();
        return members == null || Arrays.binarySearch(members, member) >= 0;
    }
}
