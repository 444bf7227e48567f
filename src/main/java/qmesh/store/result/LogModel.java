package qmesh.store.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.store.JsonValue;

/**
 * The model that was fitted to a run's log.
 *
 * @param fit by state, the share of the variance of its increments that the model explains
 * @param isReference whether the gains were judged by it, for lack of a known plant
 */
public record LogModel(List<String> states, double[] fit, long transitions, boolean isReference) {
    static @Nullable LogModel in(JsonValue result) {
        JsonValue json = result.get("fitted");
        return result.has("fitted")
                ? new LogModel(
                        json.texts("states"), json.numbers("fit"), json.count("transitions"), json.is("isReference"))
                : null;
    }
}
