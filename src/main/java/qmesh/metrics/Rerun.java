package qmesh.metrics;

import java.util.List;
import java.util.stream.Collectors;

/**
 * How a run ended when it was made again with some settings changed.
 *
 * @param settings each as {@code KEY=VALUE}
 * @param stabilizing whether the own gains of all checked sensors are
 */
public record Rerun(List<String> settings, Status status, double error, boolean stabilizing) {
    private static final String ROUNDS = "run.rounds=";

    /** What to add to the command, quoted for a shell. {@code --rounds} wins over {@code --set}, so rounds use that. */
    public String flags() {
        return settings.stream()
                .map(setting -> setting.startsWith(ROUNDS)
                        ? "--rounds " + setting.substring(ROUNDS.length())
                        : "--set " + quoted(setting))
                .collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w.:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
