package qmesh.scenario.settings;

import com.typesafe.config.ConfigFactory;

/** The paper's example, which stands in where a scenario has neither a plant nor a log. */
public final class DefaultPlant {
    /** The example of Zhang, Xu and Li (arXiv 2201.05342). */
    private static final String PAPER = """
            A = [[0.2, 0], [0, 0.6]], B = [[0.7], [0.3]], Q = [[0.4, 0], [0, 0.7]], R = [[1]]
            noise = [{A = [[0.7, 0], [0, 0.8]], B = [[0.1], [0.7]], mean = 1, variance = 0.1}]
            """;

    private DefaultPlant() {}

    public static void fillIn(Setting root) {
        if (!root.get("plant").present() && !root.gives("data", "files")) {
            Hocon.copy(ConfigFactory.parseString(PAPER).root(), root.get("plant"), origin -> SettingOrigin.DEFAULT);
        }
    }
}
