/** Internal: charts and drawings of graphs as SVG, made without a display or any installed font. */
@NullMarked
package qmesh.report.chart;

import org.jspecify.annotations.NullMarked;
