/** Internal: writes a figure's description as SVG, and as a LaTeX document. Neither needs a display or a font. */
@NullMarked
package qmesh.report.chart.write;

import org.jspecify.annotations.NullMarked;
