package qmesh.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import qmesh.metrics.Measure;
import qmesh.report.Page.Tone;
import qmesh.report.chart.Text;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult;

/** The page of a run that has no result yet: its curves so far, and no verdict on its gains. */
public final class UnfinishedReport {
    private UnfinishedReport() {}

    /**
     * @param going whether a qmesh is at work in the folder
     * @return the page
     */
    public static Path write(Path folder, boolean going, Consumer<String> onWarning) {
        RunResult result = RunResult.readSoFar(folder).orElse(null);
        Path file;
        if (result != null) {
            file = withCurves(new RunView(folder, result), going, onWarning).writeTo(folder, RunReport.FIGURES);
        } else {
            Page page = new Page("qmesh run", "");
            page.verdict(Tone.DOUBTFUL, "The run has not logged a round", next(going));
            file = page.writeTo(folder, RunReport.FIGURES);
        }
        // If the run has ended meanwhile, this page may have replaced its own.
        return going && Files.exists(folder.resolve(RunFolder.RESULT)) ? RunReport.write(folder, onWarning) : file;
    }

    private static Page withCurves(RunView run, boolean going, Consumer<String> onWarning) {
        Page page = new Page(RunReport.title(run), RunReport.subtitle(run));
        String logged = Text.count(run.rounds) + " of " + Page.some(run.result.plannedRounds(), "round");
        page.verdict(
                Tone.DOUBTFUL,
                (going ? "The run is still going, with " : "The run was cut short, with ") + logged + " logged",
                "Its gains are judged when it ends. " + next(going));
        page.add("<dl class=\"facts\">");
        for (Measure measure : List.of(Measure.ERROR, Measure.DISAGREEMENT)) {
            page.fact(
                    "Latest " + measure.label(),
                    Text.number(run.metrics.get(measure.column()).last(), 3));
        }
        page.add("</dl>");
        RunReport.addPlayer(page, run, new double[0], onWarning);
        RunReport.whatRan(page, run);
        LearningFigures learning = new LearningFigures(run);
        EntryFigures entries = new EntryFigures(run);
        page.figures("Convergence", learning.convergence());
        page.figures(RecordedFigures.HEADING, RecordedFigures.of(run));
        page.figures("Estimates", List.of(entries.gain(), learning.norms(), entries.estimate()));
        return page;
    }

    private static String next(boolean going) {
        return going ? "qmesh report brings this page up to date." : "Go on with qmesh resume.";
    }
}
