package qmesh.report.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import qmesh.report.chart.Layer.Kind;

/** The description of a plot of y against x. Series are drawn in the order in which they are added. */
public final class Chart {
    /** In pixels. Printed one column wide, its text is about 7 points. */
    public static final int WIDTH = 480;

    private static final double Y_MARGIN = 0.05;
    private static final double BAND_OPACITY = 0.16;

    private final String xLabel;
    private final Scale xScale;
    private final String yLabel;
    private final Scale yScale;
    private final Extent xExtent = new Extent();
    private final Extent yExtent = new Extent();
    private final List<Layer> layers = new ArrayList<>();
    private final List<Layer> levels = new ArrayList<>();
    private final Legend legend = new Legend();
    private final Spans spans = new Spans();
    private boolean padded;

    public Chart(String xLabel, Scale xScale, String yLabel, Scale yScale) {
        this.xLabel = xLabel;
        this.xScale = xScale;
        this.yLabel = yLabel;
        this.yScale = yScale;
    }

    public Chart coverX(double from, double to) {
        xExtent.add(xScale.position(from), xScale.position(to));
        return this;
    }

    public Chart coverY(double from, double to) {
        yExtent.add(yScale.position(from), yScale.position(to));
        return this;
    }

    /** Ends the y axis near a value, if the series so far go past it. An arrow marks where one leaves the scale. */
    public Chart capY(double value) {
        yExtent.cap(yScale.position(value));
        return this;
    }

    /**
     * A line in a faint band of its own colour, which lies under all lines. Both end where the line turns infinite,
     * with a cross at the top edge. Empty arrays give no band.
     */
    public Chart spread(String label, Pen pen, Curve curve, double[] low, double[] high) {
        int end = (int) Arrays.stream(curve.y()).takeWhile(Double::isFinite).count();
        double[] x = place(xScale, Arrays.copyOf(curve.x(), end));
        Layer band = Layer.band(
                label,
                Pen.solid(Palette.faded(pen.color(), BAND_OPACITY)),
                x,
                place(yScale, Arrays.copyOf(low, end)),
                place(yScale, Arrays.copyOf(high, end)));
        if (low.length > 0 && add(band)) {
            layers.add(0, layers.remove(layers.size() - 1));
        }
        add(Layer.line(Kind.CURVE, label, pen, x, place(yScale, Arrays.copyOf(curve.y(), end))));
        legend.line(label, pen, null);
        if (end < curve.y().length) {
            double[] at = {xScale.position(curve.x()[end])};
            xExtent.add(at);
            layers.add(Layer.points(label, pen, Marker.CROSS, at, new double[] {Double.POSITIVE_INFINITY}));
        }
        return this;
    }

    /** A curve with no point on the scale is left out, and so is its label. An infinite value lies on the top edge. */
    public Chart line(String label, Pen pen, Curve curve) {
        if (add(Layer.line(Kind.CURVE, label, pen, place(xScale, curve.x()), place(yScale, curve.y())))) {
            legend.line(label, pen, null);
        }
        if (Arrays.stream(curve.y()).anyMatch(y -> y == Double.POSITIVE_INFINITY)) {
            yExtent.addInfinity();
        }
        return this;
    }

    /** Shades what lies between two curves. */
    public Chart band(String label, Color color, Curve lower, Curve upper) {
        double[] x = DoubleStream.concat(Arrays.stream(lower.x()), Arrays.stream(upper.x()))
                .filter(at -> !Double.isNaN(positionAt(lower, at)) && Double.isFinite(positionAt(upper, at)))
                .sorted()
                .distinct()
                .toArray();
        double[] low = Arrays.stream(x).map(at -> positionAt(lower, at)).toArray();
        double[] high = Arrays.stream(x).map(at -> positionAt(upper, at)).toArray();
        Pen pen = Pen.solid(color, 9);
        if (add(Layer.band(label, pen, place(xScale, x), low, high))) {
            legend.line(label, pen, null);
        }
        return this;
    }

    /**
     * Points with error bars, in the colour and shape of series number {@code series}. An infinite value is a cross at
     * the top edge, and a zero on a logarithmic scale an arrow at the bottom.
     */
    public Chart points(String label, int series, Curve curve, double[] low, double[] high) {
        Pen pen = Pen.solid(Palette.SERIES.get(series % Palette.SERIES.size()));
        Marker marker = Marker.ofSeries(series);
        double[] x = place(xScale, curve.x());
        double[] y = place(yScale, curve.y());
        add(Layer.intervals(label, Pen.solid(pen.color(), 1.1), x, y, place(yScale, low), place(yScale, high)));
        if (!(xScale instanceof Scale.Categories)) {
            double[] finite = Arrays.stream(y)
                    .map(at -> Double.isFinite(at) ? at : Double.NaN)
                    .toArray();
            add(Layer.line(Kind.GUIDE, label, pen, x, finite));
        }
        xExtent.add(x);
        yExtent.add(y);
        layers.add(Layer.points(label, pen, marker, x, y));
        legend.line(label, pen, marker);
        padded = true;
        return this;
    }

    /** Points that nothing joins. Those off the scale are marked as in {@link #points}. */
    public Chart scatter(String label, Curve curve) {
        Pen pen = Pen.solid(Palette.BLUE);
        Layer layer = Layer.points(label, pen, Marker.ofSeries(0), place(xScale, curve.x()), place(yScale, curve.y()));
        xExtent.add(layer.x());
        yExtent.add(layer.y());
        layers.add(layer);
        legend.marker(label, pen, Marker.ofSeries(0));
        padded = true;
        return this;
    }

    /** A horizontal line, if the value has a place on the scale. */
    public Chart level(String label, Pen pen, double value) {
        double position = yScale.position(value);
        if (Double.isFinite(position)) {
            levels.add(Layer.line(Kind.GUIDE, label, pen, new double[0], new double[] {position, position}));
            yExtent.add(position);
            legend.line(label, pen, null);
        }
        return this;
    }

    /** Marks a stretch of the x axis. Stretches of one label share a lane above the plot. */
    public Chart span(String label, double from, double until) {
        spans.add(label, xScale.position(from), xScale.position(until));
        return this;
    }

    public boolean isSignedLog() {
        return yScale instanceof Scale.SignedLog;
    }

    public boolean hasSpans() {
        return spans.height() > 0;
    }

    public boolean isEmpty() {
        return layers.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.y()))
                .noneMatch(Double::isFinite);
    }

    /** Whether a finite value lies beyond the end that {@link #capY} gave the axis. */
    public boolean leavesScale() {
        return drawn(yAxis(1)).stream().anyMatch(layer -> layer.marker() == Marker.ABOVE);
    }

    public Picture picture(String title) {
        return panels(title, List.of(this), 1);
    }

    /** Small charts in a grid, under one legend. On paper the grid has two columns at most. */
    public static Picture panels(String title, List<Chart> charts, int columns) {
        return type -> type.charts(title, charts, columns);
    }

    /** The keys of the charts' series, and of the symbols at their edges. */
    public static Legend legend(List<Chart> charts) {
        Legend all = new Legend();
        Pen ink = Pen.solid(Palette.INK);
        for (Chart chart : charts) {
            chart.legend.entries().forEach(all::add);
            for (Layer layer : chart.drawn(chart.yAxis(1))) {
                Marker marker = layer.marker();
                if (marker == Marker.CROSS || marker == Marker.ABOVE || marker == Marker.BELOW) {
                    all.marker(
                            marker == Marker.CROSS ? "infinite" : marker == Marker.ABOVE ? "off the scale" : "zero",
                            ink,
                            marker);
                }
            }
        }
        return all;
    }

    public List<Layer> layers() {
        return layers;
    }

    /** @param spelling gives a text as the format will print it */
    public Panel layOut(Rectangle2D area, double leastIndent, UnaryOperator<String> spelling) {
        ChartAxis x = xExtent.axis(xLabel, xScale, padded ? 0.06 : 0, (int) (area.getWidth() / 80));
        ChartAxis y = yAxis((int) (area.getHeight() / 45));
        List<Layer> drawn = drawn(y);
        for (Layer level : levels) {
            drawn.add(
                    Layer.line(level.kind(), level.label(), level.pen(), new double[] {x.low(), x.high()}, level.y()));
        }
        return Panel.of(x.respelled(spelling), y.respelled(spelling), drawn, spans, area, leastIndent);
    }

    private ChartAxis yAxis(int ticks) {
        return yExtent.axis(yLabel, yScale, Y_MARGIN, ticks);
    }

    private List<Layer> drawn(ChartAxis y) {
        List<Layer> drawn = new ArrayList<>();
        layers.forEach(layer -> drawn.addAll(layer.within(y.low(), y.high())));
        return drawn;
    }

    private boolean add(Layer layer) {
        xExtent.add(layer.x());
        if (Arrays.stream(layer.y()).noneMatch(y -> y > Double.NEGATIVE_INFINITY)) {
            return false;
        }
        layers.add(layer);
        yExtent.add(layer.y());
        return true;
    }

    private static double[] place(Scale scale, double[] values) {
        return Arrays.stream(values).map(scale::position).toArray();
    }

    /** The position of a curve's line at {@code x}, or NaN beyond its ends. */
    private double positionAt(Curve curve, double x) {
        int found = Arrays.binarySearch(curve.x(), x);
        if (found >= 0) {
            return yScale.position(curve.y()[found]);
        }
        int next = -found - 1;
        if (next == 0 || next == curve.x().length) {
            return Double.NaN;
        }
        double start = xScale.position(curve.x()[next - 1]);
        double share = (xScale.position(x) - start) / (xScale.position(curve.x()[next]) - start);
        return (1 - share) * yScale.position(curve.y()[next - 1]) + share * yScale.position(curve.y()[next]);
    }
}
