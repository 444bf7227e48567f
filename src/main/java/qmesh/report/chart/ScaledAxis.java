package qmesh.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** An axis over positions, with the ticks of a {@link Scale}. JFreeChart's own log axis needs the JDK's fonts. */
final class ScaledAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;
    private static final double SLANT = -Math.PI / 4;

    private final transient List<Scale.Tick> ticks;

    ScaledAxis(String label, List<Scale.Tick> ticks, double low, double high) {
        super(label);
        this.ticks = ticks;
        setRange(low, high);
        setLabelFont(Typeface.LARGE);
        setTickLabelFont(Typeface.NORMAL);
        setTickLabelInsets(new RectangleInsets(6, 3, 1, 8));
        setAxisLinePaint(Palette.INK);
        setAxisLineStroke(Pen.solid(Palette.INK, 0.8).stroke());
        setTickMarkPaint(Palette.INK);
        setTickMarkStroke(getAxisLineStroke());
        setTickMarkOutsideLength(4);
        setMinorTickMarksVisible(true);
    }

    /** Slants the labels if they would not fit side by side in {@code length} pixels. */
    void slantIfCrowded(double length) {
        setVerticalTickLabels(widestLabel() + 8 > length / Math.max(1, ticks.size()));
    }

    /** The height that the labels take if they are slanted, else 0. */
    double slantedHeight() {
        return isVerticalTickLabels() ? Math.cos(SLANT) * widestLabel() : 0;
    }

    @Override
    @SuppressWarnings("rawtypes") // as JFreeChart declares it
    protected double findMaximumTickLabelHeight(List drawn, Graphics2D graphics, Rectangle2D area, boolean slanted) {
        return slantedHeight() + super.findMaximumTickLabelHeight(drawn, graphics, area, false);
    }

    double widestLabel() {
        double widest = 0;
        for (Scale.Tick tick : ticks) {
            widest = Math.max(widest, Typeface.NORMAL.width(tick.label()));
        }
        return widest;
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        boolean slanted = isVerticalTickLabels();
        TextAnchor anchor = edge == RectangleEdge.LEFT || slanted ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
        List<NumberTick> drawn = new ArrayList<>();
        for (Scale.Tick tick : ticks) {
            TickType type = tick.label().isEmpty() ? TickType.MINOR : TickType.MAJOR;
            drawn.add(new NumberTick(type, tick.position(), tick.label(), anchor, anchor, slanted ? SLANT : 0));
        }
        return drawn;
    }
}
