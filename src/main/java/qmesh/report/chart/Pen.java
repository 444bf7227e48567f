package qmesh.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;

/** How a line looks. */
public record Pen(Color color, BasicStroke stroke) {
    public static Pen solid(Color color) {
        return solid(color, 1.6);
    }

    public static Pen solid(Color color, double width) {
        return new Pen(color, new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    }

    public static Pen dashed(Color color) {
        return broken(color, 1.3f, new float[] {6, 4});
    }

    public static Pen dotted(Color color) {
        return broken(color, 1.1f, new float[] {1.2f, 2});
    }

    private static Pen broken(Color color, float width, float[] dashes) {
        return new Pen(color, new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    }
}
