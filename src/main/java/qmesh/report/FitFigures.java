package qmesh.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.store.Columns;
import qmesh.store.RunFolder;
import qmesh.store.result.LogModel;

/** How well the model that was fitted to a log describes it. A run without a log has nothing here. */
final class FitFigures {
    private static final int MOST_PANELS = 8;
    private static final int LONGEST_NAME = 24;

    private FitFigures() {}

    /** Adds the caveat on the model, which belongs right below the verdict. */
    static void caveat(RunView run, Page page) {
        LogModel model = run.result.fitted();
        if (model != null && model.isReference()) {
            page.add(Page.element(
                    "p",
                    "This verdict holds for the fitted model only. No true plant is known: the optimum and each gain’s"
                            + " stability and cost are those of the model that fits the log’s "
                            + Page.some(model.transitions(), "transition")
                            + ". Try a gain on the real plant with care."));
        }
    }

    static Optional<Figure> predictions(RunView run) {
        LogModel model = run.result.fitted();
        if (model == null) {
            return Optional.empty();
        }
        long drawn = Math.min(model.transitions(), Columns.MOST_PREDICTIONS);
        TracedCurves trace =
                TracedCurves.read(run.folder.resolve(RunFolder.PREDICTIONS), Columns.STEP, Scale.COUNT, 0, drawn);
        List<Chart> charts = new ArrayList<>();
        List<String> shares = new ArrayList<>();
        int shown = Math.min(MOST_PANELS, Math.min(model.states().size(), model.fit().length));
        for (int i = 0; i < shown; i++) {
            String name = model.states().get(i);
            String label = name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "…" : name;
            charts.add(new Chart("transition", Scale.COUNT, label, Scale.LINEAR)
                    .line("measured", Pen.solid(Palette.GREY), trace.get(Columns.measuredState(i)))
                    .line("predicted", Pen.solid(Palette.BLUE, 1), trace.get(Columns.predictedState(i))));
            shares.add(Text.percent(model.fit()[i]) + " for " + Page.escape(label));
        }
        if (charts.isEmpty() || charts.get(0).isEmpty()) {
            return Optional.empty();
        }
        String caption = "Measured against predicted states"
                + (drawn < model.transitions() ? ", in the first " + Page.some(drawn, "transition") : "")
                + (shown < model.states().size() ? ", for the first " + shown + " states" : "")
                + ". The fitted model starts from a measured state, and predicts up to "
                + Page.some((long) trace.get(Columns.AHEAD).peak(), "step")
                + " from the inputs alone. Of the variance of one step’s increment it explains "
                + String.join(", ", shares) + ".";
        return Optional.of(new Figure(
                "prediction", Chart.panels("Measured and predicted states", charts, shown > 2 ? 2 : 1), caption, true));
    }
}
