package qmesh.advice;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A change to a scenario.
 *
 * @param phrase how a sentence names it, such as "with larger steps"
 * @param settings each as {@code KEY=VALUE}
 */
record Change(String phrase, List<String> settings) {
    static Change of(String phrase, String... settings) {
        return new Change(phrase, List.of(settings));
    }

    /** Without the settings that the scenario has already. A change that has none left is not worth a rerun. */
    Change beyond(Map<String, String> values) {
        return new Change(
                phrase,
                settings.stream()
                        .filter(setting -> !setting.equals(key(setting) + "=" + values.get(key(setting))))
                        .toList());
    }

    /** Whether the two set different keys. */
    boolean fits(Change other) {
        return settings.stream()
                .noneMatch(own ->
                        other.settings.stream().anyMatch(setting -> key(setting).equals(key(own))));
    }

    Change and(Change other) {
        return new Change(
                phrase + " and " + other.phrase,
                Stream.concat(settings.stream(), other.settings.stream()).toList());
    }

    private static String key(String setting) {
        return setting.substring(0, setting.indexOf('='));
    }
}
