package qmesh.cli.terminal;

import static qmesh.input.TextValues.count;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import qmesh.metrics.Measure;
import qmesh.metrics.Measure.Output;
import qmesh.metrics.Messages;
import qmesh.metrics.OwnGains;
import qmesh.metrics.Summary;
import qmesh.network.Topology;
import qmesh.plant.riccati.Assessment;
import qmesh.plant.riccati.Reference;
import qmesh.report.chart.Text;
import qmesh.run.Finished;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult;

/** The few lines that end a run. */
final class SummaryText {
    private static final int WIDEST_ID = 40;

    private SummaryText() {}

    static void print(Finished finished, Path folder, PrintWriter out) {
        Summary summary = finished.summary();
        Topology topology = finished.scenario().graph().topology();
        String status = summary.status().word();
        out.println(Character.toUpperCase(status.charAt(0)) + status.substring(1) + ": "
                + count(summary.rounds(), "round") + ", " + count(topology.sensors(), "sensor") + ", "
                + count(topology.links(), "link") + (finished.scenario().graph().isOpenEnded() ? " in round 0" : "")
                + ", algorithm "
                + Text.plain(finished.scenario().learning().algorithm().name(), WIDEST_ID));
        out.println();
        int states = finished.scenario().plant().states();
        Assessment estimate = summary.estimate();
        Reference reference = summary.reference();
        TextTable table = new TextTable(out);
        if (summary.neverStarted()) {
            table.row("learned", "nothing: no sensor ever started");
        } else {
            ownGains(summary.ownGains(), topology, table);
        }
        out.println();
        table.matrix(summary.neverStarted() ? "starting K" : "learned K", estimate.k(), states);
        if (reference == null) {
            table.row("optimal K", "none: no stabilizing solution was found");
        } else {
            table.matrix("optimal K", reference.k(), states);
        }
        boolean fitted = finished.scenario()
                .log()
                .filter(log -> log.standsFor(finished.scenario().plant()))
                .isPresent();
        if (fitted && reference != null) {
            table.row("", "(optimal for the fitted model)");
        }
        finished.scenario().log().ifPresent(log -> {
            FitText.origin(log, table);
            table.row("control", "u = u0 + K (x - x0), with the origin [x0; u0]");
            FitText.caveat(log, finished.scenario().plant(), table);
        });
        table.row(
                "spectral radius",
                TextTable.number(estimate.spectralRadius()) + " (mean-square, under the "
                        + (summary.neverStarted() ? "starting" : "learned") + " K of the sensors' mean)");
        table.row(Measure.COST_GAP.label(), percent(estimate.costGap()) + (fitted ? " (on the fitted model)" : ""));
        // A run that had already ended is not diagnosed again, so the diagnosis comes from its folder.
        RunResult result = RunResult.read(folder);
        for (Measure measure : Output.RESULT.measures()) {
            double value = measure.needsDiagnosis() ? result.value(measure) : measure.of(summary);
            if (measure == Measure.ERROR || !Double.isNaN(value)) {
                String remark = measure == Measure.FLOOR ? " (of an exact solution from the same samples)" : "";
                table.row(measure.label(), TextTable.number(value) + remark);
            }
        }
        table.row("messages", messages(summary.messages()));
        table.row("bytes", summary.messages().bytes() + " sent");
        finished.scenario().archive().readings().forEach(reading -> table.row("read", reading));
        out.println();
        advice(result, out);
        out.println("Report: " + folder.resolve(RunFolder.REPORT));
    }

    private static void ownGains(OwnGains gains, Topology topology, TextTable table) {
        String among =
                gains.checked() < gains.honest() ? " checked" : gains.honest() < topology.sensors() ? " honest" : "";
        String sensors = count(gains.checked(), (among + " sensor").strip());
        String whose = gains.allStabilize()
                ? "the own gains of all " + sensors
                : "the own gains of " + (gains.checked() - gains.stabilizing()) + " of " + sensors + " fail";
        table.row(
                "stabilizing",
                (gains.allStabilize() ? "yes" : "no") + (gains.checked() == 1 ? "" : " (" + whose + ")"));
        String worst = Text.plain(topology.id(gains.worstSensor()), WIDEST_ID);
        if (!gains.allStabilize()) {
            table.row(
                    "worst sensor",
                    worst
                            + (Double.isNaN(gains.worstRadius())
                                    ? " (its gain is not finite)"
                                    : " (spectral radius " + TextTable.number(gains.worstRadius()) + ")"));
        } else if (gains.checked() > 1) {
            table.row("worst sensor", worst + " (cost gap " + percent(gains.worstCostGap()) + ")");
        }
    }

    /** The flags get a line of their own, so that they can be copied. */
    private static void advice(RunResult result, PrintWriter out) {
        for (String prose : result.flags().isEmpty() ? result.shownAdvice() : List.of(result.finding())) {
            out.print(prose.replaceAll("\\G(.{1,79}|\\S+)(?: |$)", "$1%n".formatted()));
            out.println(result.flags().isEmpty() ? "" : "Try: " + result.flags() + System.lineSeparator());
        }
    }

    private static String percent(double share) {
        if (!Double.isFinite(share)) {
            return TextTable.number(share);
        }
        return share < 1 ? TextTable.number(100 * share) + "%" : Text.percent(share);
    }

    private static String messages(Messages messages) {
        return messages.sent() + " sent" + ifAny(messages.duplicated(), "duplicated") + ", " + messages.delivered()
                + " delivered" + ifAny(messages.dropped(), "dropped") + ifAny(messages.inFlight(), "in flight");
    }

    private static String ifAny(long count, String fate) {
        return count == 0 ? "" : ", " + count + " " + fate;
    }
}
