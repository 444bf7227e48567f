/** Internal: charts and drawings of graphs, each described once and written as SVG and as LaTeX. They need no display or font. */
@NullMarked
package qmesh.report.chart;

import org.jspecify.annotations.NullMarked;
