/**
 * Internal: runs a {@link qmesh.algorithm.MatrixAlgorithm}. {@code Tracer} records its arithmetic once, as a {@link
 * qmesh.algorithm.matrix.Trace}. {@code SensorProgram} runs that trace for one sensor, and {@code PlaneExpansion}
 * rewrites it entry by entry for lanes.
 */
@NullMarked
package qmesh.algorithm.matrix;

import org.jspecify.annotations.NullMarked;
