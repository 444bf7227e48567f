/** What least squares makes of transitions that are all in one place: the yardstick of the sensors that share them. */
@NullMarked
package qmesh.plant.fit;

import org.jspecify.annotations.NullMarked;
