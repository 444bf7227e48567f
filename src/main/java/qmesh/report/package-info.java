/** Internal: pages and figures, made from the files of a run's or a sweep's folder alone. */
@NullMarked
package qmesh.report;

import org.jspecify.annotations.NullMarked;
