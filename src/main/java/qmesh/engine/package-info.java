/** Internal: the coordinator, and the messages between it and the parts that host the sensors. */
@NullMarked
package qmesh.engine;

import org.jspecify.annotations.NullMarked;
