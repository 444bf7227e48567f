/** Internal: starts the parts of either engine in this process. */
@NullMarked
package qmesh.engine.local;

import org.jspecify.annotations.NullMarked;
