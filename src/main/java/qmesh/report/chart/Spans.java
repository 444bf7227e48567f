package qmesh.report.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Marked stretches of a chart's x axis: a named lane above the plot for each kind, and shading behind the data. */
final class Spans {
    private static final int LANE = 16;
    private static final int MOST_LANES = 5;
    private static final Color LANE_COLOR = Palette.faded(Palette.ORANGE, 0.4);
    private static final Color SHADE = Palette.faded(Palette.ORANGE, 0.13);

    private record Span(double from, double until) {}

    private final Map<String, List<Span>> lanes = new LinkedHashMap<>();

    void add(String label, double from, double until) {
        if (from < until) {
            String lane = lanes.containsKey(label) || lanes.size() < MOST_LANES ? label : "others";
            lanes.computeIfAbsent(lane, name -> new ArrayList<>()).add(new Span(from, until));
        }
    }

    int height() {
        return lanes.size() * LANE;
    }

    /** A span over the whole axis would only tint the plot, so it has its lane alone. */
    void shade(XYPlot plot) {
        ValueAxis axis = plot.getDomainAxis();
        List<Span> partial = new ArrayList<>();
        lanes.values().forEach(partial::addAll);
        partial.removeIf(span -> span.from() <= axis.getLowerBound() && span.until() >= axis.getUpperBound());
        for (Span span : merged(partial, axis)) {
            IntervalMarker marker = new IntervalMarker(span.from(), span.until(), SHADE);
            marker.setAlpha(1);
            marker.setOutlinePaint(null);
            plot.addDomainMarker(marker, org.jfree.chart.ui.Layer.BACKGROUND);
        }
    }

    void drawLanes(Svg svg, ValueAxis axis, Rectangle2D plot) {
        double top = plot.getMinY() - height() - 2;
        for (Map.Entry<String, List<Span>> lane : lanes.entrySet()) {
            double start = plot.getMaxX() - Typeface.SMALL.width(lane.getKey());
            for (Span span : merged(lane.getValue(), axis)) {
                double left = axis.valueToJava2D(span.from(), plot, RectangleEdge.BOTTOM);
                double right = axis.valueToJava2D(span.until(), plot, RectangleEdge.BOTTOM);
                svg.fill(new Rectangle2D.Double(left, top, Math.max(1, right - left), LANE - 2), LANE_COLOR);
                start = Math.min(start, left + 4);
            }
            svg.text(lane.getKey(), start, top + 11, Typeface.SMALL, 0);
            top += LANE;
        }
    }

    /** Joins spans that overlap or lie within a pixel of each other. */
    private static List<Span> merged(List<Span> spans, ValueAxis axis) {
        double pixel = axis.getRange().getLength() / Chart.WIDTH;
        List<Span> merged = new ArrayList<>();
        for (Span span :
                spans.stream().sorted(Comparator.comparingDouble(Span::from)).toList()) {
            int last = merged.size() - 1;
            if (last >= 0 && span.from() <= merged.get(last).until() + pixel) {
                Span before = merged.get(last);
                merged.set(last, new Span(before.from(), Math.max(before.until(), span.until())));
            } else {
                merged.add(span);
            }
        }
        return merged;
    }
}
