package qmesh.run;

import java.util.Optional;
import qmesh.engine.local.LaneTrials;
import qmesh.scenario.RunOptions.LogKind;
import qmesh.scenario.Scenario;

/** The line that tells a user why a large job does without lanes, in which it would take a fraction of the time. */
public final class LanesNote {
    /** In sensors' updates. Fewer are over before lanes have warmed up. */
    public static final double LARGE_JOB = 1e6;

    private LanesNote() {}

    public static double updates(Scenario scenario) {
        return (double) scenario.graph().topology().sensors() * scenario.run().rounds();
    }

    public static String because(String obstacle) {
        return "running without lanes, which are several times as fast, since " + obstacle;
    }

    static Optional<String> forRun(Scenario scenario) {
        return updates(scenario) < LARGE_JOB
                ? Optional.empty()
                : LaneTrials.obstacle(scenario, scenario.run().log().contains(LogKind.LINK), 1)
                        .map(LanesNote::because);
    }
}
