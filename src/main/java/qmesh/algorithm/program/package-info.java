/**
 * Internal: arithmetic on arrays of doubles, recorded as a graph of terms and then run as fused loops. It knows nothing
 * of sensors. An array holds either the entries of one sensor's matrix, or one entry of many sensors' matrices.
 */
@NullMarked
package qmesh.algorithm.program;

import org.jspecify.annotations.NullMarked;
