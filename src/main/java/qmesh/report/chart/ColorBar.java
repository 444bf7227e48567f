package qmesh.report.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.DoubleStream;

/** Values as colours, in equal steps along a scale from the darkest to the lightest. */
public final class ColorBar {
    static final int HEIGHT = 52;

    private static final int LENGTH = 280;

    private final String label;
    private final Scale scale;
    private final double low;
    private final double high;
    private final boolean highIsDark;
    private final List<Scale.Tick> ticks;

    public ColorBar(String label, Scale scale, double low, double high, boolean highIsDark) {
        this.label = label;
        this.scale = scale;
        this.low = scale.position(low);
        this.high = scale.position(high);
        this.highIsDark = highIsDark;
        ticks = ticks(scale, low, high);
    }

    /** Round values if at least three are in range, else the two ends and a value between them. */
    private static List<Scale.Tick> ticks(Scale scale, double low, double high) {
        List<Scale.Tick> round = scale.ticks(scale.position(low), scale.position(high), 4).stream()
                .filter(tick -> !tick.label().isEmpty())
                .toList();
        if (round.size() >= 3) {
            return round;
        }
        int digits = high > 3 * low ? 2 : high > 1.1 * low ? 3 : 4;
        return DoubleStream.of(low, Math.sqrt(low) * Math.sqrt(high), high)
                .mapToObj(value -> new Scale.Tick(scale.position(value), Text.tick(value, digits)))
                .toList();
    }

    /** Grey for what is not a number. */
    public Color color(double value) {
        if (Double.isNaN(value)) {
            return Palette.GREY;
        }
        int steps = Palette.RAMP.size();
        return step(Math.max(0, Math.min(steps - 1, (int) (share(scale.position(value)) * steps))));
    }

    private Color step(int step) {
        return Palette.RAMP.get(highIsDark ? Palette.RAMP.size() - 1 - step : step);
    }

    private double share(double position) {
        return (position - low) / (high - low);
    }

    void draw(Canvas canvas, int width, double top) {
        double left = (width - LENGTH) / 2.0;
        double each = (double) LENGTH / Palette.RAMP.size();
        canvas.text(label, width / 2.0, top + 13, Typeface.NORMAL, Canvas.Anchor.MIDDLE);
        for (int step = 0; step < Palette.RAMP.size(); step++) {
            canvas.fill(new Rectangle2D.Double(left + step * each, top + 19, each, 10), step(step));
        }
        for (Scale.Tick tick : ticks) {
            double x = left + share(tick.position()) * LENGTH;
            canvas.fill(new Rectangle2D.Double(x - 0.4, top + 29, 0.8, 4), Palette.INK);
            canvas.text(tick.label(), x, top + 46, Typeface.SMALL, Canvas.Anchor.MIDDLE);
        }
    }
}
