/** Sensors whose plants differ: each one's plant, and its optimum. */
@NullMarked
package qmesh.plant.spread;

import org.jspecify.annotations.NullMarked;
