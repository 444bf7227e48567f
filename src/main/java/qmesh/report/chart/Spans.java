package qmesh.report.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Marked stretches of a chart's x axis: a named lane above the plot for each kind, and shading behind the data. */
public final class Spans {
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

    public void draw(Canvas canvas, Panel panel) {
        shade(canvas, panel);
        double top = panel.plot().getMinY() - height() - 2;
        for (Map.Entry<String, List<Span>> lane : lanes.entrySet()) {
            double start = panel.plot().getMaxX() - Typeface.SMALL.width(lane.getKey());
            for (Span span : merged(lane.getValue(), panel.x().axis())) {
                Rectangle2D bar = bar(span, panel, top, LANE - 2);
                canvas.fill(bar, LANE_COLOR);
                start = Math.min(start, bar.getMinX() + 4);
            }
            canvas.text(lane.getKey(), start, top + 11, Typeface.SMALL, Canvas.Anchor.START);
            top += LANE;
        }
    }

    /** A span over the whole axis would only tint the plot, so it has its lane alone. */
    private void shade(Canvas canvas, Panel panel) {
        ChartAxis axis = panel.x().axis();
        List<Span> partial = new ArrayList<>();
        lanes.values().forEach(partial::addAll);
        partial.removeIf(span -> span.from() <= axis.low() && span.until() >= axis.high());
        for (Span span : merged(partial, axis)) {
            canvas.fill(bar(span, panel, panel.plot().getMinY(), panel.plot().getHeight()), SHADE);
        }
    }

    private static Rectangle2D bar(Span span, Panel panel, double top, double height) {
        double left = Math.max(panel.plot().getMinX(), panel.pixelX(span.from()));
        double right = Math.min(panel.plot().getMaxX(), panel.pixelX(span.until()));
        return new Rectangle2D.Double(left, top, Math.max(1, right - left), height);
    }

    /** Joins spans that overlap or lie within a pixel of each other. */
    private static List<Span> merged(List<Span> spans, ChartAxis axis) {
        double pixel = (axis.high() - axis.low()) / Chart.WIDTH;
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
