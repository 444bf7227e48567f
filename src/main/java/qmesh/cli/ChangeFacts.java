package qmesh.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qmesh.cli.terminal.TextTable;
import qmesh.input.TextValues;
import qmesh.network.Graph;
import qmesh.network.Timeline;
import qmesh.network.changing.Presence;
import qmesh.scenario.settings.Scalars;
import qmesh.store.Json;

/**
 * What {@code qmesh check} tells of a network whose links come and go.
 *
 * @param trace null unless the changes come from a file
 */
record ChangeFacts(Timeline.@Nullable TraceSpan trace, Presence presence, String loneliest) {
    /** Looks at one pass through a trace, and otherwise at the run's rounds. */
    static ChangeFacts of(Graph graph, int rounds) {
        Timeline.TraceSpan trace = Objects.requireNonNull(graph.timeline()).trace();
        Presence presence = Presence.of(graph, trace == null ? rounds : trace.rounds());
        return new ChangeFacts(trace, presence, graph.topology().id(presence.loneliest()));
    }

    Json toJson() {
        return new Json()
                .put("traceSeconds", trace == null ? Double.NaN : trace.seconds())
                .put("secondsPerRound", trace == null ? Double.NaN : trace.secondsPerRound())
                .put("rounds", presence.rounds())
                .put("meanLinks", presence.meanLinks())
                .put("longestAloneRounds", presence.longestAlone())
                .put("longestAloneSensor", presence.longestAlone() == 0 ? null : loneliest);
    }

    void print(TextTable table) {
        if (trace != null) {
            table.row(
                    "trace",
                    "spans " + seconds(trace.seconds()) + ": " + TextValues.count(trace.rounds(), "round") + " of "
                            + seconds(trace.secondsPerRound()));
        }
        boolean all = trace != null && presence.rounds() == trace.rounds();
        table.row(
                "links",
                "mean " + TextTable.number(presence.meanLinks()) + " a round"
                        + (all ? "" : ", in the first " + TextValues.count(presence.rounds(), "round")));
        table.row(
                "alone",
                presence.longestAlone() == 0
                        ? "never: every sensor has a link in every round"
                        : "for up to " + TextValues.count(presence.longestAlone(), "round")
                                + (trace == null
                                        ? ""
                                        : " (" + seconds(presence.longestAlone() * trace.secondsPerRound()) + ")")
                                + ", sensor " + TextValues.quote(loneliest));
    }

    private static String seconds(double seconds) {
        return Scalars.brief(seconds, 9) + " s";
    }
}
