package qmesh.report.chart.write;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.HexFormat;
import java.util.StringJoiner;
import qmesh.report.chart.Canvas;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Text;
import qmesh.report.chart.Typeface;

/** An SVG document in the making. It uses no ids and no style sheet, so any number of them can share a page. */
final class Svg implements Canvas {
    private static final int HALO_WIDTH = 3;

    private final StringBuilder body = new StringBuilder();

    @Override
    public void fill(Shape shape, Color color) {
        path(shape);
        paint("fill", color);
        body.append("/>\n");
    }

    @Override
    public void fill(Shape shape, Color color, String tooltip) {
        path(shape);
        paint("fill", color);
        body.append("><title>").append(Text.escape(tooltip)).append("</title></path>\n");
    }

    @Override
    public void stroke(Shape shape, Pen pen) {
        BasicStroke stroke = pen.stroke();
        path(shape);
        attribute("fill", "none");
        paint("stroke", pen.color());
        attribute("stroke-width", decimal(stroke.getLineWidth()));
        if (stroke.getEndCap() == BasicStroke.CAP_ROUND) {
            attribute("stroke-linecap", "round");
        }
        float[] dashes = stroke.getDashArray();
        if (dashes != null) {
            StringJoiner lengths = new StringJoiner(" ");
            for (float dash : dashes) {
                lengths.add(decimal(dash));
            }
            attribute("stroke-dasharray", lengths.toString());
        }
        body.append("/>\n");
    }

    @Override
    public void text(String text, double x, double y, Typeface face, Anchor anchor) {
        turned(text, x, y, face, anchor, 0);
    }

    /** Text that is turned clockwise about (x, y). */
    void turned(String text, double x, double y, Typeface face, Anchor anchor, double degrees) {
        openText(x, y, face);
        if (anchor != Anchor.START) {
            attribute("text-anchor", anchor == Anchor.END ? "end" : "middle");
        }
        if (degrees != 0) {
            attribute("transform", "rotate(" + decimal(degrees) + " " + decimal(x) + " " + decimal(y) + ")");
        }
        closeText(text, face);
    }

    @Override
    public void label(String text, double x, double y, Typeface face) {
        openText(x, y, face);
        attribute("stroke", "#fff");
        attribute("stroke-width", decimal(HALO_WIDTH));
        attribute("paint-order", "stroke");
        closeText(text, face);
    }

    @Override
    public String document(String title, int width, int height) {
        return """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" role="img" \
                font-family="%3$s" fill="#222" stroke-linejoin="round">
                <title>%4$s</title>
                <rect width="%1$s" height="%2$s" fill="#fff"/>
                %5$s</svg>
                """.formatted(width, height, Typeface.FAMILY, Text.escape(title), body);
    }

    private void openText(double x, double y, Typeface face) {
        body.append("<text");
        attribute("x", decimal(x));
        attribute("y", decimal(y));
        attribute("font-size", decimal(face.size()));
    }

    /** Scripts move by {@code dy}, since not every viewer knows {@code baseline-shift}. */
    private void closeText(String text, Typeface face) {
        body.append('>');
        double shift = 0;
        int start = 0;
        while (start < text.length()) {
            char mark = text.charAt(start);
            int end = start + 1;
            while (end < text.length() && text.charAt(end) > Text.END) {
                end++;
            }
            if (mark > Text.END) {
                body.append(Text.escape(text.substring(start, end)));
            } else if (end > start + 1) {
                double next = face.size() * (mark == Text.SUB ? 0.25 : mark == Text.SUPER ? -0.4 : 0);
                body.append("<tspan");
                attribute("dy", decimal(next - shift));
                attribute("font-size", decimal(face.size() * (mark == Text.END ? 1 : Typeface.SCRIPT_SIZE)));
                body.append('>')
                        .append(Text.escape(text.substring(start + 1, end)))
                        .append("</tspan>");
                shift = next;
            }
            start = end;
        }
        body.append("</text>\n");
    }

    private void path(Shape shape) {
        body.append("<path d=\"");
        double[] points = new double[6];
        for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
            int kind = steps.currentSegment(points);
            // In the order of PathIterator's constants: move, line, quadratic, cubic, close.
            body.append("MLQCZ".charAt(kind));
            int coordinates = kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(kind, 1);
            for (int i = 0; i < coordinates; i++) {
                body.append(i == 0 ? "" : " ").append(decimal(points[i]));
            }
        }
        body.append('"');
    }

    private void paint(String name, Color color) {
        attribute(name, "#".concat(HexFormat.of().toHexDigits(color.getRGB(), 6)));
        if (color.getAlpha() < 255) {
            attribute(name.concat("-opacity"), Double.toString(Palette.opacity(color)));
        }
    }

    private void attribute(String name, String value) {
        body.append(' ').append(name).append("=\"").append(value).append('"');
    }

    /** To a tenth of a pixel. */
    private static String decimal(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}
