package qmesh.report.chart.write;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Layer;
import qmesh.report.chart.Legend;
import qmesh.report.chart.Marker;
import qmesh.report.chart.Panel;

/** Writes one chart, or a grid of small ones, for pgfplots. Either is one column of a paper wide. */
final class PgfChart {
    private static final int PLOT_HEIGHT = 300;
    private static final int PANEL_HEIGHT = 150;
    private static final int PANEL_INDENT = 66;
    private static final int MOST_COLUMNS = 2;

    /** Less than the figure's, because LaTeX's font is a little wider than the one that is measured. */
    private static final int LEGEND_WIDTH = 445;

    private static final String STYLES = """
            \\pgfplotsset{
              qmesh/.style={
                scale only axis, anchor=north west, clip=false, unbounded coords=jump, filter discard warning=false,
                axis x line*=bottom, axis y line*=left, tick align=outside, scaled ticks=false,
                major tick length=2pt, minor tick length=1pt, tick style={black, line width=0.4pt},
                grid=major, grid style={black!10, line width=0.35pt},
                tick label style={inner sep=1.5pt, align=center},
                label style={font=\\sffamily\\fontsize{7.5}{8.5}\\selectfont, inner sep=2pt, align=center},
                every axis plot/.append style={line join=round, mark options={solid, line width=0.5pt}},
                legend cell align=left,
                legend style={draw=none, fill=none, anchor=south west, inner sep=0pt, cells={align=left},
                  nodes={inner sep=1pt}, /tikz/every even column/.append style={column sep=5pt}},
                legend image code/.code={\\path (0pt,0pt) -- (15pt,0pt);
                  \\draw[mark repeat=2, mark phase=2, ##1] plot coordinates {(0pt,0pt) (7pt,0pt) (14pt,0pt)};}}}
            """;

    private final Tikz tikz = new Tikz();
    private final List<Chart> charts;
    private final Legend legend;
    private final PrintStyle print;

    PgfChart(List<Chart> charts) {
        this.charts = charts;
        legend = Chart.legend(charts);
        print = new PrintStyle(
                charts.stream().flatMap(chart -> chart.layers().stream()).toList(), legend);
    }

    String write(String title) {
        tikz.add(
                "% A value that is infinite or beyond its axis is given as the place where it is drawn, at the edge.\n");
        tikz.add(STYLES);
        int columns = Math.min(MOST_COLUMNS, charts.size());
        boolean grid = charts.size() > 1;
        double each = (double) Chart.WIDTH / columns;
        double top = 0;
        double bottom = 0;
        for (int i = 0; i < charts.size(); i++) {
            top = i % columns == 0 ? bottom : top;
            Rectangle2D area = new Rectangle2D.Double(i % columns * each, top, each, grid ? PANEL_HEIGHT : PLOT_HEIGHT);
            Panel panel = charts.get(i).layOut(area, grid ? PANEL_INDENT : 0, Tex::spelled);
            // The panels of a grid share their x axis, so only the lowest ones name it.
            boolean lowest = i + columns >= charts.size();
            panel.spans().draw(tikz, panel);
            writeAxis(panel, i == 0, lowest);
            bottom = Math.max(bottom, panel.bottom() - (lowest ? 0 : panel.x().titleHeight()));
        }
        return tikz.document(title, Chart.WIDTH, (int) Math.ceil(bottom));
    }

    private void writeAxis(Panel panel, boolean withLegend, boolean withXTitle) {
        Rectangle2D plot = panel.plot();
        PgfAxis x = new PgfAxis("x", panel.x());
        PgfAxis y = new PgfAxis("y", panel.y());
        tikz.add("\\begin{axis}[qmesh, at={(" + Tikz.points(plot.getMinX()) + "pt," + Tikz.points(-plot.getMinY())
                + "pt)}");
        tikz.add(", width=" + Tikz.points(plot.getWidth()) + "pt, height=" + Tikz.points(plot.getHeight()) + "pt,\n");
        tikz.add(x.options(withXTitle) + y.options(true));
        if (withLegend) {
            tikz.add("  legend columns=" + legend.respelled(Tex::spelled).columns(LEGEND_WIDTH).length);
            tikz.add(", legend style={at={(0,1)}, xshift=" + Tikz.points(Legend.MARGIN - plot.getMinX()) + "pt");
            tikz.add(", yshift=" + Tikz.points(plot.getMinY() + 1) + "pt}");
        }
        tikz.add("]\n");
        for (Layer layer : print.of(panel)) {
            String what = layer.kind().name().toLowerCase(Locale.ROOT);
            tikz.add("% " + (layer.label().isEmpty() ? "" : Tex.escape(layer.label()) + ": ") + what + "\n");
            tikz.add("\\addplot[forget plot, " + style(layer) + "] " + PgfAxis.table(x, y, layer));
            tikz.add(layer.kind() == Layer.Kind.BAND ? " -- cycle;\n" : ";\n");
        }
        if (withLegend) {
            legend.entries().forEach(this::writeKey);
        }
        tikz.add("\\end{axis}\n");
    }

    private void writeKey(Legend.Key key) {
        Marker marker = print.marker(key);
        String style = tikz.style(key.pen())
                + (key.line() ? "" : ", dash pattern=on 0pt off 20pt")
                + mark(marker, key.pen().color());
        String label = Legend.lines(Tex.spelled(key.label()), LEGEND_WIDTH).stream()
                .map(Tex::escape)
                .collect(Collectors.joining("\\\\"));
        tikz.add("\\addlegendimage{" + style + "}\n\\addlegendentry{\\strut " + label + "}\n");
    }

    private String style(Layer layer) {
        Color color = layer.pen().color();
        return switch (layer.kind()) {
            case BAND -> "draw=none, " + tikz.filling(color);
            case POINTS -> tikz.style(layer.pen()) + ", only marks" + mark(layer.marker(), color);
            case CURVE, GUIDE, INTERVALS -> tikz.style(layer.pen());
        };
    }

    private String mark(@Nullable Marker marker, Color color) {
        if (marker == null) {
            return "";
        }
        String filling = marker.hollow() ? "white" : tikz.name(color);
        return ", " + marker.pgf() + ", every mark/.append style={fill=" + filling + "}";
    }
}
