/** Internal: what a sensor computes in a round. Nothing here knows of actors, the noise law or the reference. */
@NullMarked
package qmesh.learning;

import org.jspecify.annotations.NullMarked;
