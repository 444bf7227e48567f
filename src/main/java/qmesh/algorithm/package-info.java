/**
 * Supported: the interfaces for learning algorithms. Implement {@link qmesh.algorithm.MatrixAlgorithm}, or {@link
 * qmesh.algorithm.Algorithm} for plain arrays, in a public class whose public constructor takes {@link qmesh.fault.Settings} or nothing.
 */
@NullMarked
package qmesh.algorithm;

import org.jspecify.annotations.NullMarked;
