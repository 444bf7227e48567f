package qmesh.report.chart.write;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import qmesh.report.chart.Canvas;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Palette;
import qmesh.report.chart.Pen;
import qmesh.report.chart.Typeface;

/** A TikZ picture in the making, in a standalone document. Everything that it needs but packages is inside the picture. */
final class Tikz implements Canvas {
    /** A figure is 250 pt wide, which is just under 8.8 cm. */
    private static final double POINTS_PER_PIXEL = 250.0 / Chart.WIDTH;

    /** TikZ takes a time for a path that grows with the square of its length. */
    private static final int MOST_PIECES = 50;

    private final StringBuilder body = new StringBuilder();
    private final Set<String> colors = new TreeSet<>();

    void add(String source) {
        body.append(source);
    }

    @Override
    public void fill(Shape shape, Color color) {
        path("\\fill[" + filling(color) + "]", shape);
    }

    @Override
    public void stroke(Shape shape, Pen pen) {
        path("\\draw[" + style(pen) + "]", shape);
    }

    @Override
    public void text(String text, double x, double y, Typeface face, Anchor anchor) {
        String side = anchor == Anchor.START ? " west" : anchor == Anchor.END ? " east" : "";
        node("anchor=base" + side, text, x, y, face);
    }

    @Override
    public void label(String text, double x, double y, Typeface face) {
        node("anchor=base west, fill=white, fill opacity=0.7, text opacity=1", text, x, y, face);
    }

    private void node(String options, String text, double x, double y, Typeface face) {
        body.append("\\node[inner sep=0pt, ").append(options);
        body.append(face == Typeface.SMALL ? ", font=\\sffamily\\fontsize{6}{7}\\selectfont] at " : "] at ");
        point(x, y);
        body.append(" {").append(Tex.escape(text)).append("};\n");
    }

    /** The picture is as wide as asked, and grows upwards by what pgfplots puts there. */
    @Override
    public String document(String title, int width, int height) {
        StringBuilder definitions = new StringBuilder();
        colors.forEach(hex -> definitions.append("\\definecolor{c" + hex + "}{HTML}{" + hex + "}\n"));
        return "% " + Tex.escape(title) + "\n" + """
                % Compile this with pdflatex, and include the PDF at its own size.
                \\documentclass{standalone}
                \\usepackage[T1]{fontenc}
                \\usepackage{lmodern}
                \\usepackage{pgfplots}
                \\pgfplotsset{compat=1.16}
                \\begin{document}
                \\begin{tikzpicture}[x=1pt, y=1pt, font=\\sffamily\\fontsize{7}{8}\\selectfont]
                """ + definitions + body
                + "\\path (0,0) (current bounding box.north) coordinate (top);\n\\pgfresetboundingbox\n"
                + "\\useasboundingbox (0,0 |- top) rectangle (" + points(width) + "," + points(-height) + ");\n"
                + "\\end{tikzpicture}\n\\end{document}\n";
    }

    String name(Color color) {
        String hex = HexFormat.of().withUpperCase().toHexDigits(color.getRGB()).substring(2);
        colors.add(hex);
        return "c" + hex;
    }

    String filling(Color color) {
        return "fill=" + name(color) + opacity("fill", color);
    }

    String style(Pen pen) {
        BasicStroke stroke = pen.stroke();
        StringBuilder style = new StringBuilder(name(pen.color()) + opacity("draw", pen.color()));
        style.append(", line width=").append(points(stroke.getLineWidth())).append("pt");
        style.append(stroke.getEndCap() == BasicStroke.CAP_ROUND ? ", line cap=round" : "");
        float[] dashes = stroke.getDashArray();
        for (int i = 0; dashes != null && i < dashes.length; i++) {
            style.append(i == 0 ? ", dash pattern=on " : i % 2 == 0 ? " on " : " off ");
            style.append(points(dashes[i])).append("pt");
        }
        return style.toString();
    }

    private static String opacity(String paint, Color color) {
        return color.getAlpha() == 255 ? "" : ", " + paint + " opacity=" + Palette.opacity(color);
    }

    private void path(String command, Shape shape) {
        body.append(command);
        double[] at = new double[6];
        int pieces = 0;
        for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
            switch (steps.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> {
                    body.append(++pieces % MOST_PIECES == 0 ? ";\n" + command + " " : " ");
                    point(at[0], at[1]);
                }
                case PathIterator.SEG_LINETO -> {
                    body.append("--");
                    point(at[0], at[1]);
                }
                case PathIterator.SEG_CUBICTO -> {
                    body.append("..controls");
                    point(at[0], at[1]);
                    body.append("and");
                    point(at[2], at[3]);
                    body.append("..");
                    point(at[4], at[5]);
                }
                case PathIterator.SEG_CLOSE -> body.append("--cycle");
                default -> throw new IllegalArgumentException("no shape of a figure has quadratic curves");
            }
        }
        body.append(";\n");
    }

    private void point(double x, double y) {
        body.append('(').append(points(x)).append(',').append(points(-y)).append(')');
    }

    /** A length to a hundredth of a point. */
    static String points(double pixels) {
        return Double.toString(Math.round(pixels * POINTS_PER_PIXEL * 100) / 100.0);
    }
}
