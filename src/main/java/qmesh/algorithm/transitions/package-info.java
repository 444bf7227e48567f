/** Where a sensor's transitions come from: its own copy of the plant, or its share of a log. */
@NullMarked
package qmesh.algorithm.transitions;

import org.jspecify.annotations.NullMarked;
