package qmesh.store;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A run's traces/synopsis.json, as {@link Formats#readSynopsis} reads it: what the report says of the scenario.
 *
 * @param scenario the name of the user's file, or empty
 * @param changing whether links come and go
 * @param openEnded whether links may appear that were not known at the start
 * @param lines the settings in words, by heading
 */
public record RunSynopsis(
        String scenario, boolean directed, boolean changing, boolean openEnded, Map<String, String> lines) {
    static RunSynopsis of(JsonValue json) {
        Map<String, String> lines = new LinkedHashMap<>();
        json.list("lines").forEach(line -> lines.put(line.text("heading"), line.text("text")));
        return new RunSynopsis(
                json.text("scenario"), json.is("directed"), json.is("changing"), json.is("openEnded"), lines);
    }
}
