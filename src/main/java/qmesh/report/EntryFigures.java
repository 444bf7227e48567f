package qmesh.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import qmesh.report.Page.Figure;
import qmesh.report.TracedNetwork.Sensor;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Picture;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.store.Columns;
import qmesh.store.Columns.Entry;
import qmesh.store.FollowedRows;
import qmesh.store.RunFolder;
import qmesh.store.result.RunResult.Solution;

/** The entries of K and of G over rounds, a panel each. */
final class EntryFigures {
    private static final int MOST_PANELS = 16;

    private final RunView run;

    private record Series(String label, Pen pen, Function<String, Curve> ofColumn) {}

    EntryFigures(RunView run) {
        this.run = run;
    }

    Optional<Figure> gain() {
        return figure("gain", "K", Solution::k, run.rows.entries('K'), followedSeries(), " of the gain K = Γ(G)", "");
    }

    Optional<Figure> estimate() {
        double[][] k = run.result.estimate().k();
        int first = k.length == 0 ? 0 : k[0].length + 1;
        String setting = first == 0
                ? ""
                : k.length == 1
                        ? " Row " + first + " sets K."
                        : " Rows " + first + " to " + (first + k.length - 1) + " set K.";
        if (run.followed.isPresent()) {
            return figure("entries", "G", Solution::g, run.rows.entries('G'), followedSeries(), " of G", setting);
        }
        TracedCurves trace = run.read(RunFolder.ENTRIES);
        Curve index = trace.get(Columns.SENSOR);
        Sensor sensor = run.network.byIndex(index.isEmpty() ? 0 : (long) index.y()[0]);
        List<Series> series = List.of(new Series(sensor.mention(), Pen.solid(run.colour(sensor), 1.2), trace::get));
        return figure("entries", "G", Solution::g, Entry.among(trace.curves().keySet(), 'G'), series, " of G", setting);
    }

    private List<Series> followedSeries() {
        Series own = new Series(run.followedLabel(), RunView.FOLLOWED, run::followedCurve);
        Series mean = new Series("sensors’ mean", RunView.MEAN, run::meanCurve);
        Sensor hit = new FaultVictims(run).ranked().stream().findFirst().orElse(null);
        if (hit != null && !run.isFollowed(hit)) {
            List<FollowedRows.Row> rows = run.rows.of((int) hit.index());
            return List.of(
                    mean,
                    own,
                    new Series(
                            hit.mention() + " (hit by a fault)",
                            FaultVictims.pen(0),
                            column -> run.curve(rows, column)));
        }
        if (!run.followsInPart()) {
            return run.hasManySensors() ? List.of(mean, own) : List.of(own);
        }
        List<FollowedRows.Row> farthest = run.rows.farthestOfEachRound();
        return List.of(
                new Series(RunView.LARGEST_LABEL, RunView.LARGEST, column -> run.curve(farthest, column)), mean, own);
    }

    private Optional<Figure> figure(
            String name,
            String matrix,
            Function<Solution, double[][]> ofSolution,
            List<Entry> entries,
            List<Series> series,
            String ofWhat,
            String remark) {
        double[][] optimum = ofSolution.apply(run.result.reference());
        double[][] learned = ofSolution.apply(run.result.estimate());
        double typical = largest(optimum) > 0 ? largest(optimum) : firstSize(entries, series);
        int count = Math.min(entries.size(), MOST_PANELS);
        List<Chart> panels = IntStream.range(0, count)
                .mapToObj(i -> panel(entries.get(i * entries.size() / count), series, optimum, typical))
                .filter(panel -> !panel.isEmpty())
                .toList();
        if (panels.isEmpty()) {
            return Optional.empty();
        }
        long all = Arrays.stream(learned).mapToLong(row -> row.length).sum();
        String caption =
                (panels.size() < all ? panels.size() + " of the " + Text.count(all) : "The") + " entries" + ofWhat
                        + (optimum.length == 0 ? "." : ", each against its optimal value.")
                        + remark
                        + (panels.stream().anyMatch(Chart::isSignedLog)
                                ? " Axes marked in powers of ten are logarithmic on both sides of zero."
                                : "")
                        + run.gapsOfFollowed()
                        + run.sparseness();
        Picture picture = Chart.panels("The entries of " + matrix, panels, (int) Math.ceil(Math.sqrt(panels.size())));
        return Optional.of(new Figure(name, picture, caption, true));
    }

    private Chart panel(Entry entry, List<Series> series, double[][] optimum, double typical) {
        List<Curve> curves =
                series.stream().map(each -> each.ofColumn().apply(entry.name())).toList();
        double peak = curves.stream().mapToDouble(curve -> largest(curve.y())).reduce(0, Math::max);
        Scale scale = typical > 0 && peak > RunView.MOST_LINEAR_OVERSHOOT * typical
                ? new Scale.SignedLog((int) Math.floor(StrictMath.log10(typical)) - 1)
                : Scale.LINEAR;
        String label = entry.matrix() + Text.sub(entry.row() + "," + entry.column());
        Chart chart =
                new Chart(RunView.ROUND, run.roundScale, label, scale).coverX(0, (double) Math.max(run.rounds, 1));
        for (int i = 0; i < curves.size(); i++) {
            chart.line(series.get(i).label(), series.get(i).pen(), curves.get(i));
        }
        int row = entry.row() - 1;
        int column = entry.column() - 1;
        boolean known = row >= 0 && row < optimum.length && column >= 0 && column < optimum[row].length;
        return chart.level(entry.matrix() + "*", RunView.OPTIMAL, known ? optimum[row][column] : Double.NaN);
    }

    /** The size of the matrix at the start, for a plant that has no optimum. */
    private static double firstSize(List<Entry> entries, List<Series> series) {
        return largest(entries.stream()
                .map(entry -> series.get(0).ofColumn().apply(entry.name()))
                .filter(curve -> !curve.isEmpty())
                .mapToDouble(curve -> curve.y()[0])
                .toArray());
    }

    private static double largest(double[]... rows) {
        return Arrays.stream(rows)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(0, Math::max);
    }
}
