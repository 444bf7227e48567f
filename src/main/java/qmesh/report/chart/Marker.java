package qmesh.report.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/**
 * A symbol at a point.
 *
 * @param shape centred on the origin
 * @param pgf the options that give the same symbol in pgfplots
 */
public record Marker(Shape shape, boolean hollow, String pgf) {
    static final Marker DOT = new Marker(circle(2.2), false, "mark=*, mark size=0.8pt");
    static final Marker CROSS = new Marker(lines(-4, -4, 4, 4, -4, 4, 4, -4), false, "mark=x, mark size=3pt");
    static final Marker ABOVE = arrow(1, "uparrow");
    static final Marker BELOW = arrow(-1, "downarrow");

    private static final List<Marker> FILLED = List.of(
            new Marker(circle(3.5), false, "mark=*, mark size=1.5pt"),
            new Marker(new Rectangle2D.Double(-3.2, -3.2, 6.4, 6.4), false, "mark=square*, mark size=1.4pt"),
            new Marker(polygon(0, -4, 4, 4, -4, 4), false, "mark=triangle*, mark size=2.1pt"),
            new Marker(polygon(0, -4.5, 4.5, 0, 0, 4.5, -4.5, 0), false, "mark=diamond*, mark size=2.2pt"),
            new Marker(
                    polygon(0, 4, 4, -4, -4, -4),
                    false,
                    "mark=triangle*, mark size=2.1pt, every mark/.append style={rotate=180}"),
            new Marker(
                    polygon(-4, 0, 4, -4, 4, 4),
                    false,
                    "mark=triangle*, mark size=2.1pt, every mark/.append style={rotate=90}"));

    /** Twelve symbols that differ without colour. Neighbours in this order differ in both shape and filling. */
    public static Marker ofSeries(int series) {
        Marker filled = FILLED.get(series % FILLED.size());
        boolean hollow = (series + series / FILLED.size()) % 2 == 1;
        return new Marker(filled.shape, hollow, filled.pgf);
    }

    static Marker of(Shape shape) {
        return new Marker(shape, false, "");
    }

    public void draw(Canvas canvas, double x, double y, Color color) {
        Shape placed = AffineTransform.getTranslateInstance(x, y).createTransformedShape(shape);
        canvas.fill(placed, color);
        if (hollow) {
            canvas.fill(new AffineTransform(0.6, 0, 0, 0.6, x, y).createTransformedShape(shape), Color.WHITE);
        }
    }

    private static Marker arrow(int up, String command) {
        Shape shape = lines(0, 6 * up, 0, -6 * up, -3.5, -1.5 * up, 0, -6 * up, 3.5, -1.5 * up, 0, -6 * up);
        return new Marker(shape, false, "mark=text, text mark={\\scriptsize\\boldmath$\\" + command + "$}");
    }

    private static Shape circle(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }

    /** The corners come as x, y, x, y and so on. */
    private static Shape polygon(double... corners) {
        Path2D path = new Path2D.Double();
        addPolygon(path, corners);
        return path;
    }

    private static void addPolygon(Path2D path, double... corners) {
        path.moveTo(corners[0], corners[1]);
        for (int i = 2; i < corners.length; i += 2) {
            path.lineTo(corners[i], corners[i + 1]);
        }
        path.closePath();
    }

    /** The outlines of thin strokes, each given by x and y of its two ends. */
    private static Shape lines(double... ends) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < ends.length; i += 4) {
            double x = ends[i];
            double y = ends[i + 1];
            double toX = ends[i + 2];
            double toY = ends[i + 3];
            double halfWidth = 0.8 / Math.sqrt((toX - x) * (toX - x) + (toY - y) * (toY - y));
            double dx = (toY - y) * halfWidth;
            double dy = (x - toX) * halfWidth;
            addPolygon(path, x + dx, y + dy, toX + dx, toY + dy, toX - dx, toY - dy, x - dx, y - dy);
        }
        return path;
    }
}
