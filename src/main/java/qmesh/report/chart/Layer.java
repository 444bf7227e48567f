package qmesh.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a chart draws, through points that are positions on its scales. A y that is NaN makes a gap.
 *
 * @param label that of the series to which it belongs
 * @param marker drawn at each point in place of a line
 */
public record Layer(
        Kind kind, String label, Pen pen, @Nullable Marker marker, double[] x, double[] y) {
    public enum Kind {
        /** A series' line. */
        CURVE,
        /** A line that only guides the eye, such as a level or one that joins points. */
        GUIDE,
        /** Vertical lines, each from the lower to the upper end of an interval. */
        INTERVALS,
        /** A filled outline. */
        BAND,
        POINTS
    }

    public static Layer line(Kind kind, String label, Pen pen, double[] x, double[] y) {
        return new Layer(kind, label, pen, null, x, y);
    }

    static Layer points(String label, Pen pen, Marker marker, double[] x, double[] y) {
        return new Layer(Kind.POINTS, label, pen, marker, x, y);
    }

    /** Its outline runs forward along the lower edge, and back along the upper one. */
    static Layer band(String label, Pen pen, double[] x, double[] low, double[] high) {
        int count = x.length;
        double[] aroundX = new double[2 * count];
        double[] aroundY = new double[2 * count];
        Arrays.setAll(aroundX, i -> x[i < count ? i : 2 * count - 1 - i]);
        Arrays.setAll(aroundY, i -> i < count ? lowerEnd(low[i]) : upperEnd(high[2 * count - 1 - i]));
        return line(Kind.BAND, label, pen, aroundX, aroundY);
    }

    /** Only a point with a finite y has an interval. */
    static Layer intervals(String label, Pen pen, double[] x, double[] y, double[] low, double[] high) {
        int[] placed =
                IntStream.range(0, x.length).filter(i -> Double.isFinite(y[i])).toArray();
        return line(
                Kind.INTERVALS,
                label,
                pen,
                Arrays.stream(placed)
                        .mapToObj(i -> new double[] {x[i], x[i], x[i]})
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                Arrays.stream(placed)
                        .mapToObj(i -> new double[] {lowerEnd(low[i]), upperEnd(high[i]), Double.NaN})
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    // An end that has no place on the scale is open.

    private static double lowerEnd(double position) {
        return Double.isNaN(position) ? Double.NEGATIVE_INFINITY : position;
    }

    private static double upperEnd(double position) {
        return Double.isNaN(position) ? Double.POSITIVE_INFINITY : position;
    }

    /** What is drawn of this layer between the edges of the plot. Each y is then within them, or NaN. */
    List<Layer> within(double bottom, double top) {
        List<Layer> drawn = new ArrayList<>();
        switch (kind) {
            case INTERVALS, BAND -> drawn.add(line(kind, label, pen, x, clamped(bottom, top)));
            case GUIDE, CURVE -> addLine(top, drawn);
            case POINTS -> {
                double[] at = clamped(bottom, top);
                IntPredicate infinite = i -> y[i] == Double.POSITIVE_INFINITY;
                drawn.add(some(marker, at, i -> y[i] >= bottom && y[i] <= top));
                drawn.add(some(Marker.CROSS, at, infinite));
                drawn.add(some(Marker.ABOVE, at, infinite.negate().and(i -> y[i] > top)));
                drawn.add(some(Marker.BELOW, at, i -> y[i] < bottom));
            }
        }
        drawn.removeIf(layer -> layer.x.length == 0);
        return drawn;
    }

    private double[] clamped(double bottom, double top) {
        return Arrays.stream(y).map(at -> Math.max(bottom, Math.min(top, at))).toArray();
    }

    /** The points for which {@code test} holds, at the heights {@code at}. */
    public Layer some(@Nullable Marker symbol, double[] at, IntPredicate test) {
        int[] chosen = IntStream.range(0, x.length).filter(test).toArray();
        return new Layer(
                Kind.POINTS,
                label,
                pen,
                symbol,
                Arrays.stream(chosen).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(chosen).mapToDouble(i -> at[i]).toArray());
    }

    /**
     * A line stops where it crosses the top edge, and a curve gets an arrow where it leaves. An infinite value lies on
     * that edge, which then has a tick for it. A curve's point between two gaps has no line to show it, and gets a dot.
     */
    private void addLine(double top, List<Layer> drawn) {
        DoubleStream.Builder xs = DoubleStream.builder();
        DoubleStream.Builder ys = DoubleStream.builder();
        DoubleStream.Builder exits = DoubleStream.builder();
        double before = Double.NaN;
        for (int i = 0; i < x.length; i++) {
            double at = y[i] == Double.POSITIVE_INFINITY ? top : Double.isFinite(y[i]) ? y[i] : Double.NaN;
            double edge = x[i];
            if ((before <= top && at > top) || (before > top && at <= top)) {
                edge = x[i - 1] + (x[i] - x[i - 1]) * (top - before) / (at - before);
                xs.add(edge);
                ys.add(top);
            }
            if (at > top && !(before > top)) {
                exits.add(edge);
            }
            xs.add(x[i]);
            ys.add(at > top ? Double.NaN : at);
            before = at;
        }
        Layer cut = line(kind, label, pen, xs.build().toArray(), ys.build().toArray());
        drawn.add(cut);
        if (kind == Kind.CURVE) {
            drawn.add(cut.some(Marker.DOT, cut.y, i -> cut.has(i) && !cut.has(i - 1) && !cut.has(i + 1)));
            double[] left = exits.build().toArray();
            drawn.add(points(
                    label,
                    pen,
                    Marker.ABOVE,
                    left,
                    Arrays.stream(left).map(at -> top).toArray()));
        }
    }

    /** Whether there is such a point, and it is no gap. */
    public boolean has(int point) {
        return point >= 0 && point < y.length && !Double.isNaN(y[point]) && Double.isFinite(x[point]);
    }
}
