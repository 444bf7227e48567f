package qmesh.report.chart;

import java.awt.geom.Rectangle2D;
import java.util.List;

/**
 * A chart laid out in its place within a figure. Each format writes this in its own terms.
 *
 * @param plot the area between the axes
 * @param bottom where the labels below the plot end
 */
public record Panel(Side x, Side y, List<Layer> layers, Spans spans, Rectangle2D plot, double bottom) {
    public static final int TICK_LENGTH = 4;

    /** From an axis to its labels. */
    public static final int LABEL_GAP = 7;

    private static final int TOP_MARGIN = 12;
    private static final int RIGHT_MARGIN = 16;
    private static final int TITLE_LINE = 17;

    /** An axis with its texts broken into lines. */
    public record Side(ChartAxis axis, ChartAxis.Labels labels, List<String> title) {
        static Side of(ChartAxis axis, double length) {
            List<String> title = axis.title().isEmpty() ? List.of() : Typeface.LARGE.lines(axis.title(), length);
            return new Side(axis, axis.labels(length), title);
        }

        public double titleHeight() {
            return title.size() * TITLE_LINE;
        }
    }

    /**
     * The panel takes more than the height of its area where labels are slanted or wrapped.
     *
     * @param leastIndent the room left of the plot, with which a grid keeps its panels in line
     */
    static Panel of(ChartAxis x, ChartAxis y, List<Layer> layers, Spans spans, Rectangle2D area, double leastIndent) {
        double height = area.getHeight() - TOP_MARGIN - LABEL_GAP - Typeface.LINE_HEIGHT - TITLE_LINE - 4;
        Side left = Side.of(y, height + 2 * TITLE_LINE);
        double indent = Math.max(leastIndent, left.titleHeight() + left.labels().widest() + LABEL_GAP + 12);
        Side below = Side.of(x, area.getWidth() - indent - RIGHT_MARGIN);
        for (int i = 0; below.labels().slanted() && i < x.majorTicks().size(); i++) {
            // A slanted label ends at its tick, and must start within the figure.
            double share = x.share(x.majorTicks().get(i).position());
            double reach = Math.sqrt(0.5)
                            * Typeface.NORMAL.width(
                                    below.labels().lines().get(i).get(0))
                    + 12;
            indent = Math.max(indent, (reach - share * (area.getWidth() - RIGHT_MARGIN)) / (1 - share));
        }
        Rectangle2D plot = new Rectangle2D.Double(
                area.getX() + indent,
                area.getY() + spans.height() + TOP_MARGIN,
                area.getWidth() - indent - RIGHT_MARGIN,
                height);
        double bottom = plot.getMaxY()
                + LABEL_GAP
                + Typeface.LINE_HEIGHT
                + below.labels().extraHeight()
                + below.titleHeight()
                + 4;
        return new Panel(below, left, layers, spans, plot, bottom);
    }

    public double pixelX(double position) {
        return plot.getMinX() + x.axis().share(position) * plot.getWidth();
    }

    public double pixelY(double position) {
        return plot.getMaxY() - y.axis().share(position) * plot.getHeight();
    }
}
