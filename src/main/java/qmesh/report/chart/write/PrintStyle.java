package qmesh.report.chart.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qmesh.report.chart.ChartAxis;
import qmesh.report.chart.Layer;
import qmesh.report.chart.Legend;
import qmesh.report.chart.Marker;
import qmesh.report.chart.Panel;

/**
 * What a chart needs on paper. Curves that only their colour would tell apart get symbols, and long curves are thinned
 * to what TeX's memory holds.
 */
final class PrintStyle {
    private static final int MOST_POINTS = 6000;

    /** A curve may always have this many, so that those of a sweep keep all their points. */
    private static final int LEAST_POINTS = 120;

    private static final int SYMBOLS_PER_CURVE = 5;

    /** For a label, the number of its symbol. */
    private final Map<String, Integer> symbols = new HashMap<>();

    private final int pointsPerCurve;

    /** @param layers those of all the figure's charts */
    PrintStyle(List<Layer> layers, Legend legend) {
        List<Layer> curves = layers.stream()
                .filter(layer -> layer.kind() == Layer.Kind.CURVE)
                .toList();
        int points = curves.stream().mapToInt(curve -> curve.x().length).sum();
        pointsPerCurve = points <= MOST_POINTS ? points : Math.max(LEAST_POINTS, MOST_POINTS / curves.size());
        List<Legend.Key> keys = legend.entries().stream()
                .filter(key -> curves.stream().anyMatch(curve -> curve.label().equals(key.label())))
                .toList();
        long patterns = keys.stream()
                .map(key -> Arrays.toString(key.pen().stroke().getDashArray()))
                .distinct()
                .count();
        // On a jagged curve, one kind of dashes is hard to tell from another.
        if (patterns < keys.size() || keys.size() > 2) {
            keys.forEach(key -> symbols.put(key.label(), symbols.size()));
        }
    }

    @Nullable
    Marker marker(Legend.Key key) {
        Integer symbol = symbols.get(key.label());
        return symbol == null ? key.marker() : Marker.ofSeries(symbol);
    }

    List<Layer> of(Panel panel) {
        List<Layer> layers = new ArrayList<>();
        Map<String, Integer> unmarked = new HashMap<>(symbols);
        for (Layer layer : panel.layers()) {
            boolean curve = layer.kind() == Layer.Kind.CURVE;
            layers.add(
                    curve && layer.x().length > pointsPerCurve
                            ? thinned(layer, panel.x().axis())
                            : layer);
            // Of a crowd of curves under one label, one carries the symbols.
            Integer symbol = curve ? unmarked.remove(layer.label()) : null;
            if (symbol != null) {
                layers.add(symbolsOn(layer, symbol, panel.x().axis()));
            }
        }
        layers.removeIf(layer -> IntStream.range(0, layer.x().length).noneMatch(layer::has));
        return layers;
    }

    /** They are spread evenly along the axis, and each curve's are shifted so that they do not cover the others'. */
    private Layer symbolsOn(Layer curve, int symbol, ChartAxis axis) {
        double shift = (symbol + 0.5) / symbols.size();
        double[] stretch = Arrays.stream(curve.x())
                .map(x -> Math.floor(axis.share(x) * SYMBOLS_PER_CURVE - shift))
                .toArray();
        return curve.some(
                Marker.ofSeries(symbol), curve.y(), i -> i > 0 && curve.has(i) && stretch[i] > stretch[i - 1]);
    }

    /** Keeps the ends of each piece, and the lowest and the highest point in each stretch of the axis. */
    private Layer thinned(Layer curve, ChartAxis axis) {
        double[] y = curve.y();
        boolean[] kept = new boolean[y.length];
        for (int start = 0, end; start < y.length; start = end) {
            int stretch = stretch(curve, start, axis);
            int lowest = start;
            int highest = start;
            for (end = start; end < y.length && stretch(curve, end, axis) == stretch; end++) {
                lowest = y[end] < y[lowest] || !curve.has(lowest) ? end : lowest;
                highest = y[end] > y[highest] || !curve.has(highest) ? end : highest;
                kept[end] = !curve.has(end - 1) || !curve.has(end) || !curve.has(end + 1);
            }
            kept[lowest] = true;
            kept[highest] = true;
        }
        Layer few = curve.some(null, y, i -> kept[i]);
        return Layer.line(curve.kind(), curve.label(), curve.pen(), few.x(), few.y());
    }

    private int stretch(Layer curve, int point, ChartAxis axis) {
        return (int) (axis.share(curve.x()[point]) * pointsPerCurve / 2);
    }
}
