/** Internal: describes charts and drawings of graphs, and lays them out, for any format. */
@NullMarked
package qmesh.report.chart;

import org.jspecify.annotations.NullMarked;
