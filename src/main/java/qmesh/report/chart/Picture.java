package qmesh.report.chart;

/**
 * A finished figure in its two forms.
 *
 * @param tex a standalone LaTeX document that fits one column of a paper
 */
public record Picture(String svg, String tex) {}
