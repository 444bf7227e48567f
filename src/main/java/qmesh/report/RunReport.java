package qmesh.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import qmesh.input.InputException;
import qmesh.metrics.Messages;
import qmesh.report.Page.Figure;
import qmesh.report.TracedNetwork.Sensor;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Picture;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.report.player.Player;
import qmesh.store.OutputFiles;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult;

/** The page and the figures of a run. */
public final class RunReport {
    static final List<String> FIGURES = Stream.concat(
                    LearningFigures.PLOTTED_ALONE.stream().map(LearningFigures::fileName),
                    Stream.of(
                            "network",
                            NetworkFigures.DELIVERY,
                            "norms",
                            "entries",
                            "error",
                            "response",
                            FaultVictims.FIGURE,
                            "recovery",
                            "gain",
                            SpreadFigure.FIGURE,
                            "radius",
                            "prediction",
                            "cost-gap"))
            .toList();
    private static final int MOST_LISTED_SENSORS = 64;

    private RunReport() {}

    /**
     * Writes report.html, player.html and figures/*.svg from the folder's other files, and returns the page.
     *
     * @throws InputException if the folder holds no result, or a damaged file
     */
    public static Path write(Path folder, Consumer<String> onWarning) {
        Path file = folder.resolve(RunFolder.RESULT);
        if (!Files.isRegularFile(file)) {
            throw new InputException(folder + " has no result.json: if it holds a run that was cut short, finish that"
                    + " with qmesh resume");
        }
        RunResult result = RunResult.read(folder);
        RunView run = new RunView(folder, result);
        NetworkFigures graphs = new NetworkFigures(run);
        LearningFigures learning = new LearningFigures(run);
        EntryFigures entries = new EntryFigures(run);
        ClosedLoopFigures loop = new ClosedLoopFigures(run);

        Page page = new Page(title(run), subtitle(run));
        Headline headline = new Headline(run, page);
        headline.write();
        FaultVictims victims = new FaultVictims(run);
        page.notes(victims.notes(), RunFolder.RESULT);
        addPlayer(page, run, graphs.wholeLayout(), onWarning);
        whatRan(page, run);
        page.figures("The fitted model", List.of(FitFigures.predictions(run)));
        page.figures("Convergence", learning.convergence());
        page.figures(RecordedFigures.HEADING, RecordedFigures.of(run));
        page.figures("Faults", List.of(victims.figure(), learning.recovery()));
        page.figures("Controller", List.of(entries.gain(), loop.radius(), loop.costGap(), loop.response()));
        page.figures("Plants that differ", List.of(SpreadFigure.of(folder)));
        page.figures("Estimates", List.of(learning.norms(), entries.estimate()));
        page.figures("Network", List.of(graphs.graph(), graphs.delivery()));
        page.heading("Details");
        headline.comparison();
        messages(page, result.messages());
        sensors(page, run);
        // Earlier releases drew the delivery of a run that lost nothing. That figure is still true, so it stays.
        return page.writeTo(
                folder,
                FIGURES.stream()
                        .filter(name -> !name.equals(NetworkFigures.DELIVERY))
                        .toList());
    }

    /** Loads the classes that draw, so that a later {@link #write} need not wait for them. */
    public static void warmUp() {
        Curve curve = new Curve(new double[] {0, 10}, new double[] {1, 100});
        Picture picture = new Chart("x", Scale.LOG_COUNT, "y", Scale.LOG)
                .line("a", Pen.solid(Palette.BLUE), curve)
                .level("b", Pen.dashed(Palette.INK), 2)
                .span("c", 1, 2)
                .picture("");
        Page page = new Page("", "");
        page.figures("", List.of(Figure.of("", picture, "")));
        page.html();
    }

    /** Writes player.html and links to it, if the folder has frames. */
    static void addPlayer(Page report, RunView run, double[] layout, Consumer<String> onWarning) {
        Optional<Player> player = Player.of(run.folder, run.result, onWarning);
        if (player.isEmpty()) {
            OutputFiles.delete(run.folder.resolve(RunFolder.PLAYER));
            return;
        }
        Page page = new Page(title(run), subtitle(run));
        page.add("<p class=\"back\"><a href=\"" + RunFolder.REPORT + "\">The report</a></p>");
        List<String> favourites = Stream.concat(
                        new FaultVictims(run).ids().stream(), run.worstGain().map(Sensor::id).stream())
                .toList();
        page.add(player.orElseThrow().html(layout, favourites));
        page.writeAsPlayer(run.folder);
        report.add("<p><a href=\"" + RunFolder.PLAYER + "\">Play the run</a> round by round, on its network.</p>");
    }

    static String subtitle(RunView run) {
        RunResult result = run.result;
        return String.join(
                " · ",
                result.algorithm(),
                Page.some(result.sensors(), "sensor"),
                Page.some(result.links(), "link") + run.whenLinked(),
                Page.some(result.rounds(), "round"),
                "seed " + result.seed(),
                result.engine() + " engine");
    }

    static String title(RunView run) {
        String scenario = run.synopsis.scenario();
        String topology = run.result.topology();
        return "qmesh run" + (scenario.isEmpty() ? "" : " of " + scenario)
                + (topology.isEmpty() ? "" : " on " + topology);
    }

    static void whatRan(Page page, RunView run) {
        page.heading("What ran");
        page.add("<dl class=\"settings\">");
        run.synopsis
                .lines()
                .forEach((heading, text) -> page.add(Page.element("dt", heading) + Page.element("dd", text)));
        page.add("</dl>\n<p class=\"hint\">" + RunFolder.SCENARIO + " has every setting.</p>");
    }

    private static void messages(Page page, Messages messages) {
        List<String> counts = LongStream.of(
                        messages.sent(),
                        messages.bytes(),
                        messages.duplicated(),
                        messages.delivered(),
                        messages.dropped(),
                        messages.inFlight())
                .mapToObj(Text::count)
                .toList();
        page.table(
                List.of("Messages sent", "Bytes sent", "Duplicated", "Delivered", "Dropped", "In flight"),
                0,
                List.of(counts));
    }

    private static void sensors(Page page, RunView run) {
        long all = run.result.sensors();
        List<Sensor> listed = run.network.sensors();
        String title = "Each sensor’s final error";
        if (all > MOST_LISTED_SENSORS) {
            title = "The " + MOST_LISTED_SENSORS + " sensors with the largest errors"
                    + (listed.size() < all ? " among the " + Text.count(listed.size()) + " traced" : "");
            listed = listed.stream()
                    .sorted(Comparator.comparingDouble(Sensor::error).reversed())
                    .limit(MOST_LISTED_SENSORS)
                    .toList();
        }
        List<List<String>> rows = listed.stream()
                .map(sensor -> List.of(
                        sensor.id(),
                        sensor.label() + (sensor.honest() ? "" : " (Byzantine)"),
                        Text.count(sensor.degree()),
                        Text.number(sensor.error(), 3)))
                .toList();
        page.add("<details>" + Page.element("summary", title));
        page.table(
                List.of(
                        "Sensor",
                        "Label",
                        (run.synopsis.directed() ? "Incoming links" : "Neighbours") + run.whenLinked(),
                        "Error"),
                2,
                rows);
        page.add("</details>");
    }
}
