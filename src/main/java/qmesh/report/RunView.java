package qmesh.report;

import java.awt.Color;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import qmesh.metrics.Measure;
import qmesh.metrics.Status;
import qmesh.report.Page.Figure;
import qmesh.report.TracedNetwork.Sensor;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Curve;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Text;
import qmesh.store.Columns;
import qmesh.store.FollowedRows;
import qmesh.store.FollowedRows.Row;
import qmesh.store.Formats;
import qmesh.store.RunFolder;
import qmesh.store.RunSynopsis;
import qmesh.store.result.RunResult;
import qmesh.store.result.RunResult.CheckedGains;
import qmesh.store.result.RunResult.FaultSpan;

/** What all figures of a run share: its files, its axis of rounds, the sensor that they follow, and the colours. */
final class RunView {
    static final String ROUND = "round k";
    static final Pen MEAN = Pen.solid(Palette.BLUE, 2);
    static final Pen FOLLOWED = Pen.solid(Palette.WORST_SENSOR, 1.1);
    /** The pen for the largest value of each round, which need not be one sensor's. */
    static final Pen LARGEST = Pen.solid(Palette.GREY, 2.6);

    static final String LARGEST_LABEL = "farthest off in each round";
    static final Pen CENTRALIZED = Pen.dotted(Palette.INK);
    static final Pen OPTIMAL = Pen.dashed(Palette.INK);

    /** Values beyond this many times the target would flatten the rest of a linear plot. */
    static final int MOST_LINEAR_OVERSHOOT = 20;

    /** With more rounds than this, a linear axis squeezes the start of a run into a few pixels. */
    static final int MOST_LINEAR_ROUNDS = 2 * Chart.WIDTH - 1;

    /** A logarithmic axis would leave little room after a fault that ends later than this share of the run. */
    private static final double LATE = 0.2;

    private static final int FEW_POINTS = 100;

    final Path folder;
    final RunResult result;
    final RunSynopsis synopsis;
    final TracedNetwork network;
    final long rounds;
    final Scale roundScale;
    final TracedCurves metrics;
    final FollowedRows rows;

    /** The sensor that the figures follow. It is empty if the folder has no rows of single sensors. */
    final Optional<Sensor> followed;

    RunView(Path folder, RunResult result) {
        this.folder = folder;
        this.result = result;
        synopsis = Formats.readSynopsis(folder);
        network = TracedNetwork.read(folder);
        rounds = result.rounds();
        roundScale = rounds > MOST_LINEAR_ROUNDS && !recoversLate() ? Scale.LOG_COUNT : Scale.COUNT;
        metrics = read(RunFolder.METRICS);
        rows = FollowedRows.read(folder, rounds);
        int index =
                rows.followed(worstGain().map(sensor -> (int) sensor.index()).orElse(FollowedRows.MEAN));
        followed = index == FollowedRows.MEAN ? Optional.empty() : Optional.of(network.byIndex(index));
    }

    /** The sensor with the worst own gain, if the result names one. */
    Optional<Sensor> worstGain() {
        CheckedGains gains = result.ownGains();
        return network.sensors().stream()
                .filter(sensor -> gains != null && sensor.id().equals(gains.worstSensor()))
                .findFirst();
    }

    /** The words that follow a count of links, to say which rounds it is of where links come and go. */
    String whenLinked() {
        return synopsis.openEnded() ? " in round 0" : synopsis.changing() ? " in all" : "";
    }

    boolean is(Status status) {
        return result.status() == status;
    }

    boolean hasManySensors() {
        return result.sensors() > 1;
    }

    boolean isFollowed(Sensor sensor) {
        return followed.filter(worst -> worst.index() == sensor.index()).isPresent();
    }

    Color colour(Sensor sensor) {
        return !sensor.honest() ? Palette.BYZANTINE : isFollowed(sensor) ? Palette.WORST_SENSOR : Palette.GREY;
    }

    /** The followed sensor, as legends call it. Only the one with the worst gain is ever called the worst. */
    String followedLabel() {
        String why = worstGain().filter(this::isFollowed).isPresent() ? " (worst gain)" : " (largest error)";
        return followed.map(sensor -> sensor.mention() + (hasManySensors() ? why : ""))
                .orElse("");
    }

    /** Whether the followed sensor's rows leave out rounds in which others were farther off. */
    boolean followsInPart() {
        return followedRows().size() < rows.of(FollowedRows.MEAN).size();
    }

    /** A column of the followed sensor's rows, with a gap in each round that has none. */
    Curve followedCurve(String column) {
        double[] x = meanCurve(column).x();
        double[] y = new double[x.length];
        List<Row> own = followedRows();
        for (int i = 0, next = 0; i < x.length; i++) {
            boolean known = next < own.size() && own.get(next).round() == x[i];
            y[i] = known ? rows.value(own.get(next++), column) : Double.NaN;
        }
        return new Curve(x, y);
    }

    Curve meanCurve(String column) {
        return curve(rows.of(FollowedRows.MEAN), column);
    }

    Curve curve(List<Row> some, String column) {
        return new Curve(
                some.stream().mapToDouble(Row::round).toArray(),
                some.stream().mapToDouble(row -> rows.value(row, column)).toArray());
    }

    private List<Row> followedRows() {
        return followed.map(sensor -> rows.of((int) sensor.index())).orElse(List.of());
    }

    /** A sentence for the caption of a figure in which the followed sensor's curve has gaps, or nothing. */
    String gapsOfFollowed() {
        return followsInPart()
                ? " In a network this large, a sensor is traced only in rounds in which it is among the farthest off."
                : "";
    }

    TracedCurves read(String name) {
        return TracedCurves.read(folder.resolve(name), Columns.ROUND, roundScale, 0, rounds);
    }

    /** The last round within the run in which a fault ended, or 0. */
    long lastEndOfFault() {
        return result.faults().stream()
                .filter(fault -> fault.from() < fault.until() && fault.until() < rounds)
                .mapToLong(fault -> fault.until())
                .max()
                .orElse(0);
    }

    private boolean recoversLate() {
        return lastEndOfFault() > LATE * rounds;
    }

    /**
     * The axis of rounds for a quantity that falls as a power of them. It is logarithmic unless the run is very short
     * or a fault ends late.
     */
    Scale logRounds() {
        return rounds < 10 || recoversLate() ? Scale.COUNT : Scale.LOG_COUNT;
    }

    Chart overRounds(Scale xScale, String yLabel, Scale yScale) {
        Chart chart = new Chart(ROUND, xScale, yLabel, yScale).coverX(0, (double) Math.max(rounds, 1));
        for (FaultSpan fault : result.faults()) {

            chart.span(Text.plain(fault.type(), 40), (double) fault.from(), (double) Math.min(fault.until(), rounds));
        }
        return chart;
    }

    Optional<Figure> figure(String name, Chart chart, String title, String captionHtml) {
        String faults = chart.hasSpans() ? " Bars above the plot mark the rounds of faults." : "";
        return chart.isEmpty()
                ? Optional.empty()
                : Figure.of(name, chart.picture(title), captionHtml + faults + sparseness());
    }

    /**
     * A sentence for a caption if so few rounds were logged that the lines between them could pass for a smooth run.
     */
    String sparseness() {
        int logged = metrics.get(Measure.LARGEST_NORM.column()).x().length;
        return logged < Math.min(rounds, FEW_POINTS)
                ? " Only " + logged + " rounds were logged: see run.log-every."
                : "";
    }
}
