package qmesh.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qmesh.metrics.Measure;
import qmesh.metrics.Measure.Output;
import qmesh.metrics.Status;
import qmesh.report.Page.Tone;
import qmesh.report.chart.Text;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult;
import qmesh.store.result.RunResult.CheckedGains;
import qmesh.store.result.RunResult.Solution;

/** The top of a run's page: whether the learned controller can be trusted, and the numbers that say so. */
final class Headline {
    private static final int MOST_ROWS = 6;
    private static final int MOST_COLUMNS = 8;

    private final RunView run;
    private final RunResult result;
    private final Page page;

    /** Null unless there are several sensors, and their own gains were checked. */
    private final @Nullable CheckedGains own;

    Headline(RunView run, Page page) {
        this.run = run;
        result = run.result;
        this.page = page;
        own = run.hasManySensors() ? result.ownGains() : null;
    }

    void write() {
        headline();
        FitFigures.caveat(run, page);
        page.notes(result.shownAdvice(), RunFolder.RESULT);
        Solution estimate = result.estimate();
        page.add("<dl class=\"facts\">");
        gain(result.neverStarted() ? "Starting gain K" : "Learned gain K", estimate);
        gain("Optimal gain K", result.reference());
        gain("Gain of the running means", result.averaged());
        page.add("</dl>\n<dl class=\"facts\">");
        page.fact("Cost gap", Text.percent(estimate.costGap()));
        page.fact("Spectral radius", Text.number(estimate.spectralRadius(), 4));
        for (Measure measure : Output.RESULT.measures()) {
            String label = Character.toUpperCase(measure.label().charAt(0))
                    + measure.label().substring(1);
            if (!measure.needsDiagnosis() || !Double.isNaN(result.value(measure))) {
                page.fact(label, Text.number(result.value(measure), 3));
            }
        }
        page.add("</dl>");
        page.add(
                "<p class=\"hint\">The control is u = Kx, and each sensor takes K from its own estimate. The learned gain shown"
                        + " here is that of the honest sensors’ mean. It stabilizes the plant if the spectral radius is below 1, and the"
                        + " cost gap is its extra cost over the optimal gain."
                        + (Double.isNaN(result.value(Measure.FLOOR))
                                ? ""
                                : " The floor is " + Measure.FLOOR.definition() + ".")
                        + "</p>");
        page.notes(result.warnings().stream().map("Warning: "::concat).toList(), RunFolder.RESULT);
    }

    /** The gains side by side, for the end of the page. */
    void comparison() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("last estimates", result.estimate(), result.value(Measure.ERROR)));

        if (own != null) {
            rows.add(List.of(
                    "sensor " + own.worstSensor() + ", the worst",
                    allStabilize() ? "yes" : "no",
                    Text.number(own.worstRadius(), 4),
                    Text.percent(own.worstCostGap()),
                    Text.number(run.worstGain().map(TracedNetwork.Sensor::error).orElse(Double.NaN), 3)));
        }
        if (result.averaged().exists()) {

            String name = "running means after round " + Text.count(result.averagedAfter());
            rows.add(row(name, result.averaged(), result.value(Measure.AVERAGED_ERROR)));
        }
        if (result.reference().exists()) {
            String radius = Text.number(result.reference().spectralRadius(), 4);
            rows.add(List.of("optimal", "yes", radius, "0%", "0"));
        }
        page.table(List.of("Gain", "Stabilizing", "Spectral radius", "Cost gap", "Error"), 1, rows);
    }

    private static List<String> row(String name, Solution gain, double error) {
        return List.of(
                name,
                gain.stabilizing() ? "yes" : "no",
                Text.number(gain.spectralRadius(), 4),
                Text.percent(gain.costGap()),
                Text.number(error, 3));
    }

    private void headline() {
        String round = Text.count(result.rounds());
        boolean stabilizing = allStabilize();
        String judgement =
                "The learned gain " + (stabilizing ? "stabilizes" : "does not stabilize") + " the plant" + where();
        if (run.is(Status.DIVERGED)) {
            String cause = result.cause().isEmpty() ? "" : " Likely cause: " + result.cause() + ".";
            page.verdict(Tone.BAD, "The run diverged in round " + round, "Its last gain is not to be used." + cause);
        } else if (result.neverStarted()) {
            page.verdict(
                    Tone.BAD,
                    "Nothing was learned: no sensor ever started",
                    "The gain below is that of the starting estimates.");
        } else if (run.is(Status.INTERRUPTED)) {
            page.verdict(
                    Tone.DOUBTFUL,
                    "The run was interrupted after round " + round + " of " + Text.count(result.plannedRounds()),
                    judgement + " so far. Go on with qmesh resume.");
        } else if (!result.reference().exists()) {
            page.verdict(
                    stabilizing ? Tone.DOUBTFUL : Tone.BAD,
                    judgement,
                    "No stabilizing solution was found for this plant, so there is no optimal gain and no error.");
        } else if (result.rounds() == 0) {
            page.verdict(Tone.DOUBTFUL, "No round was run", "The gain below is that of the starting estimates.");
        } else if (!stabilizing) {
            page.verdict(Tone.BAD, judgement, instability());
        } else {
            String cost = cost();
            boolean far = result.value(Measure.ERROR) > 1;
            page.verdict(
                    far || !result.shownAdvice().isEmpty() ? Tone.DOUBTFUL : Tone.GOOD,
                    judgement,
                    far ? cost + " But some sensor’s estimate is off by more than 100%." : cost);
        }
    }

    private boolean allStabilize() {
        CheckedGains gains = result.ownGains();
        return gains != null
                ? gains.stabilizing() == gains.checked()
                : result.estimate().stabilizing();
    }

    private String where() {
        if (own == null) {
            return "";
        }

        long checked = own.checked();
        String sensors = Page.some(
                checked,
                checked < own.honest() ? "checked sensor" : checked < result.sensors() ? "honest sensor" : "sensor");
        return allStabilize()
                ? " at " + (checked == 1 ? "the " : "all ") + sensors
                : " at " + Text.count(checked - own.stabilizing()) + " of " + sensors;
    }

    private String instability() {
        if (own == null) {
            return "Under it the mean square of the state does not decay.";
        }
        double radius = own.worstRadius();
        return worstSensor(own)
                + (Double.isNaN(radius)
                        ? " is not finite."
                        : " leaves a spectral radius of " + Text.number(radius, 3) + ".")
                + (result.estimate().stabilizing()
                        ? " The gain of the sensors’ mean does stabilize the plant, but no sensor holds that mean."
                        : "");
    }

    private String cost() {
        if (own == null) {
            return "It costs " + Text.percent(result.estimate().costGap()) + " more than the optimal gain."
                    + (run.hasManySensors()
                            ? " It is the gain of the sensors’ mean: the release that made this run did not check their own."
                            : "");
        }
        return worstSensor(own) + " costs " + Text.percent(own.worstCostGap()) + " more than the optimal gain.";
    }

    private static String worstSensor(CheckedGains own) {
        return "The worst is sensor " + Text.plain(own.worstSensor(), 40) + ", whose own gain";
    }

    private void gain(String name, Solution holder) {
        double[][] k = holder.k();
        if (k.length == 0) {
            return;
        }
        int rows = Math.min(k.length, MOST_ROWS);
        int columns = Math.min(k[0].length, MOST_COLUMNS);
        boolean cut = rows < k.length || columns < k[0].length;
        String corner = " (" + k.length + " × " + k[0].length + ", top left corner; result.json has all of it)";
        StringBuilder html = new StringBuilder("<div>" + Page.element("dt", cut ? name + corner : name));
        html.append("<dd><table class=\"matrix\">");
        for (int row = 0; row < rows; row++) {
            html.append("<tr>");
            for (int column = 0; column < columns; column++) {
                html.append(Page.element("td", Text.number(k[row][column], 5)));
            }
            html.append("</tr>");
        }
        page.add(html.append("</table></dd></div>").toString());
    }
}
