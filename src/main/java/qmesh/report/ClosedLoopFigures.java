package qmesh.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import qmesh.report.Page.Figure;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.store.Columns;
import qmesh.store.CsvTable;
import qmesh.store.FollowedRows;
import qmesh.store.RunFolder;

/** What the learned gains do to the plant: spectral radius and cost gap over rounds, and the response at the end. */
final class ClosedLoopFigures {
    private static final double LARGEST_LINEAR_RADIUS = 4;

    private final RunView run;
    private final List<Judged> means = new ArrayList<>();
    private final List<Judged> own = new ArrayList<>();
    private final List<Judged> largest = new ArrayList<>();

    private record Judged(double round, double radius, double costGap) {}

    ClosedLoopFigures(RunView run) {
        this.run = run;
        Map<Integer, Map<Integer, Judged>> byRound = read(run);
        int followed = run.followed.map(sensor -> (int) sensor.index()).orElse(FollowedRows.MEAN);
        for (FollowedRows.Row farthest : run.rows.farthestOfEachRound()) {
            Map<Integer, Judged> bySensor = byRound.get(farthest.round());
            if (bySensor != null) {
                Judged gap = new Judged(farthest.round(), Double.NaN, Double.NaN);
                means.add(bySensor.getOrDefault(FollowedRows.MEAN, gap));
                own.add(bySensor.getOrDefault(followed, gap));
                largest.add(bySensor.getOrDefault(farthest.sensor(), gap));
            }
        }
    }

    private static Map<Integer, Map<Integer, Judged>> read(RunView run) {
        Map<Integer, Map<Integer, Judged>> byRound = new HashMap<>();
        try (CsvTable table = new CsvTable(run.folder.resolve(RunFolder.STABILITY))) {
            while (table.next()) {
                double round = table.number(Columns.ROUND);
                byRound.computeIfAbsent((int) round, first -> new HashMap<>())
                        .put(
                                FollowedRows.sensorOf(table),
                                new Judged(
                                        round, table.number(Columns.SPECTRAL_RADIUS), table.number(Columns.COST_GAP)));
            }
        }
        return byRound;
    }

    Optional<Figure> radius() {
        double optimal = run.result.reference().spectralRadius();
        boolean wide = largestRadius() > LARGEST_LINEAR_RADIUS;
        Chart chart = chart("spectral radius", wide ? Scale.LOG : Scale.LINEAR, Judged::radius)
                .level("edge of stability", Pen.dashed(Palette.INK), 1);
        String caption = "The mean-square spectral radius under each round’s gain, which stabilizes the plant where"
                + " the radius is below 1."
                + (Double.isNaN(optimal) ? "" : " Under the optimal gain it is " + Text.number(optimal, 3) + ".")
                + run.gapsOfFollowed();
        return run.figure("radius", chart, "Spectral radius", caption);
    }

    Optional<Figure> costGap() {
        Chart chart = chart(
                "cost gap (%)",
                Scale.LOG, gain -> gain.radius() >= 1 ? Double.POSITIVE_INFINITY : 100 * gain.costGap());
        String caption = "How much more each round’s gain costs than the optimal gain."
                + (largestRadius() >= 1 ? " Where it does not stabilize the plant, its cost is infinite." : "")
                + run.gapsOfFollowed();
        return run.figure("cost-gap", chart, "Cost gap", caption);
    }

    private double largestRadius() {
        return Stream.of(means, own, largest)
                .flatMap(List::stream)
                .mapToDouble(Judged::radius)
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    private Chart chart(String label, Scale scale, ToDoubleFunction<Judged> value) {
        Chart chart = run.overRounds(run.logRounds(), label, scale);
        if (run.hasManySensors()) {
            chart.line(RunView.LARGEST_LABEL, RunView.LARGEST, curve(largest, value));
            chart.line("sensors’ mean", RunView.MEAN, curve(means, value));
        }
        return chart.line(run.followedLabel(), RunView.FOLLOWED, curve(own, value));
    }

    private static Curve curve(List<Judged> gains, ToDoubleFunction<Judged> value) {
        return new Curve(
                gains.stream().mapToDouble(Judged::round).toArray(),
                gains.stream().mapToDouble(value).toArray());
    }

    Optional<Figure> response() {
        TracedCurves trace = TracedCurves.read(
                run.folder.resolve(RunFolder.RESPONSE), Columns.STEP, Scale.COUNT, 0, RunView.MOST_LINEAR_ROUNDS);
        Chart chart = new Chart("step t", Scale.COUNT, "E ‖x(t)‖²", Scale.LOG)
                .line("no control", Pen.solid(Palette.GREY), trace.get(Columns.UNCONTROLLED))
                .line(
                        "learned gain",
                        run.hasManySensors() ? RunView.MEAN : RunView.FOLLOWED,
                        trace.get(Columns.LEARNED))
                .line(
                        run.followedLabel(),
                        RunView.FOLLOWED,
                        run.hasManySensors() ? trace.get(Columns.OWN) : Curve.EMPTY)
                .line("optimal gain", RunView.OPTIMAL, trace.get(Columns.OPTIMAL));
        String caption = "The plant’s response under the final gains: the mean square of its state, computed from the"
                + " moments of the noise, from a random start of unit size.";
        return chart.isEmpty()
                ? Optional.empty()
                : Figure.of("response", chart.picture("Closed-loop response"), caption);
    }
}
