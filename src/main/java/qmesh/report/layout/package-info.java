/** Internal: places in the plane for the nodes of a graph that has none. */
@NullMarked
package qmesh.report.layout;

import org.jspecify.annotations.NullMarked;
