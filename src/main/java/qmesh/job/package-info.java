/** Internal: takes a scenario through the engine to a result, in a folder or in memory. */
@NullMarked
package qmesh.job;

import org.jspecify.annotations.NullMarked;
