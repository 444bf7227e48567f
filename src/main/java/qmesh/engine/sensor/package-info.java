/** Internal: one sensor's round, faults included, as plain objects. It is the same wherever the sensor lives. */
@NullMarked
package qmesh.engine.sensor;

import org.jspecify.annotations.NullMarked;
