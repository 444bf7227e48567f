/** Internal: the {@code actors} engine, with one actor for each sensor. */
@NullMarked
package qmesh.engine.actors;

import org.jspecify.annotations.NullMarked;
