/** Internal: the {@code packed} engine, with one actor for each block of sensors. */
@NullMarked
package qmesh.engine.packed;

import org.jspecify.annotations.NullMarked;
