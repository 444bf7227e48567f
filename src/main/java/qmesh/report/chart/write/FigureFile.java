package qmesh.report.chart.write;

import java.util.List;
import qmesh.report.chart.Canvas;
import qmesh.report.chart.Chart;
import qmesh.report.chart.Picture;

/** The files in which each figure is written. */
public enum FigureFile implements Picture.FileType {
    SVG(".svg"),

    /** A standalone LaTeX document that fits one column of a paper. */
    TEX(".tex");

    private final String ending;

    FigureFile(String ending) {
        this.ending = ending;
    }

    public String fileName(String figure) {
        return figure + ending;
    }

    @Override
    public String charts(String title, List<Chart> charts, int columns) {
        return this == SVG ? new SvgChart().write(title, charts, columns) : new PgfChart(charts).write(title);
    }

    @Override
    public Canvas canvas() {
        return this == SVG ? new Svg() : new Tikz();
    }
}
