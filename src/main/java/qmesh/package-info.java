/**
 * Supported: runs and solves scenarios from Java. Start at {@link qmesh.Simulation}. Together with {@link qmesh.fault}
 * this is the whole API; every other package is internal.
 */
@NullMarked
package qmesh;

import org.jspecify.annotations.NullMarked;
