/** Internal: a sweep's statistics, page, figures and table for LaTeX. */
@NullMarked
package qmesh.report.sweep;

import org.jspecify.annotations.NullMarked;
