package qmesh.report.chart.write;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import qmesh.report.chart.Canvas.Anchor;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Layer;
import qmesh.report.chart.Marker;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Panel;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Scale;
import qmesh.report.chart.Typeface;

/** Writes one chart, or a grid of small ones, as SVG. */
final class SvgChart {
    private static final int PLOT_HEIGHT = 290;
    private static final int PANEL_WIDTH = 320;
    private static final int PANEL_HEIGHT = 170;
    private static final int PANEL_INDENT = 68;
    private static final Pen AXIS = Pen.solid(Palette.INK, 0.8);
    private static final Pen GRID = Pen.solid(Palette.GRID, 0.7);

    private final Svg svg = new Svg();

    String write(String title, List<Chart> charts, int columns) {
        boolean grid = charts.size() > 1;
        int width = grid ? Math.max(2, Math.min(3, columns)) * PANEL_WIDTH : Chart.WIDTH;
        double top = Chart.legend(charts).draw(svg, width);
        double each = (double) width / columns;
        double bottom = top;
        for (int i = 0; i < charts.size(); i++) {
            top = i % columns == 0 ? bottom : top;
            Rectangle2D area = new Rectangle2D.Double(i % columns * each, top, each, grid ? PANEL_HEIGHT : PLOT_HEIGHT);
            Panel panel = charts.get(i).layOut(area, grid ? PANEL_INDENT : 0, text -> text);
            drawXAxis(panel);
            drawYAxis(panel);
            panel.spans().draw(svg, panel);
            panel.layers().forEach(layer -> draw(layer, panel));
            bottom = Math.max(bottom, panel.bottom());
        }
        return svg.document(title, width, (int) Math.ceil(bottom));
    }

    private void drawXAxis(Panel panel) {
        Rectangle2D plot = panel.plot();
        Panel.Side side = panel.x();
        Path2D axis =
                new Path2D.Double(new Line2D.Double(plot.getMinX(), plot.getMaxY(), plot.getMaxX(), plot.getMaxY()));
        for (Scale.Tick tick : side.axis().ticks()) {
            axis.moveTo(panel.pixelX(tick.position()), plot.getMaxY());
            axis.lineTo(panel.pixelX(tick.position()), plot.getMaxY() + length(tick));
        }
        svg.stroke(axis, AXIS);
        double baseline = plot.getMaxY() + Panel.LABEL_GAP + 11;
        List<Scale.Tick> ticks = side.axis().majorTicks();
        for (int i = 0; i < ticks.size(); i++) {
            double x = panel.pixelX(ticks.get(i).position());
            svg.stroke(new Line2D.Double(x, plot.getMinY(), x, plot.getMaxY() - 0.4), GRID);
            List<String> lines = side.labels().lines().get(i);
            if (side.labels().slanted()) {
                svg.turned(lines.get(0), x + 3, baseline - 4, Typeface.NORMAL, Anchor.END, -45);
            } else {
                for (int line = 0; line < lines.size(); line++) {
                    svg.text(
                            lines.get(line), x, baseline + line * Typeface.LINE_HEIGHT, Typeface.NORMAL, Anchor.MIDDLE);
                }
            }
        }
        for (int line = 0; line < side.title().size(); line++) {
            double y = panel.bottom()
                    - 6
                    - side.titleHeight() * (1 - (line + 1.0) / side.title().size());
            svg.text(side.title().get(line), plot.getCenterX(), y, Typeface.LARGE, Anchor.MIDDLE);
        }
    }

    private void drawYAxis(Panel panel) {
        Rectangle2D plot = panel.plot();
        Panel.Side side = panel.y();
        Path2D axis =
                new Path2D.Double(new Line2D.Double(plot.getMinX(), plot.getMinY(), plot.getMinX(), plot.getMaxY()));
        for (Scale.Tick tick : side.axis().ticks()) {
            axis.moveTo(plot.getMinX(), panel.pixelY(tick.position()));
            axis.lineTo(plot.getMinX() - length(tick), panel.pixelY(tick.position()));
        }
        svg.stroke(axis, AXIS);
        for (Scale.Tick tick : side.axis().majorTicks()) {
            double y = panel.pixelY(tick.position());
            svg.stroke(new Line2D.Double(plot.getMinX() + 0.4, y, plot.getMaxX(), y), GRID);
            svg.text(tick.label(), plot.getMinX() - Panel.LABEL_GAP, y + 4.5, Typeface.NORMAL, Anchor.END);
        }
        double right = plot.getMinX() - Panel.LABEL_GAP - side.labels().widest() - 10;
        for (int line = 0; line < side.title().size(); line++) {
            double x = right
                    - side.titleHeight() * (1 - (line + 1.0) / side.title().size());
            svg.turned(side.title().get(line), x, plot.getCenterY(), Typeface.LARGE, Anchor.MIDDLE, -90);
        }
    }

    private static double length(Scale.Tick tick) {
        return Panel.TICK_LENGTH * (tick.label().isEmpty() ? 0.5 : 1);
    }

    private void draw(Layer layer, Panel panel) {
        Marker marker = layer.marker();
        Path2D path = new Path2D.Double();
        for (int i = 0; i < layer.x().length; i++) {
            if (layer.has(i)) {
                double x = panel.pixelX(layer.x()[i]);
                double y = panel.pixelY(layer.y()[i]);
                if (marker != null) {
                    marker.draw(svg, x, y, layer.pen().color());
                } else if (layer.has(i - 1)) {
                    path.lineTo(x, y);
                } else {
                    path.moveTo(x, y);
                }
            }
        }
        if (path.getCurrentPoint() == null) {
            return;
        }
        if (layer.kind() == Layer.Kind.BAND) {
            svg.fill(path, layer.pen().color());
        } else {
            svg.stroke(path, layer.pen());
        }
    }
}
