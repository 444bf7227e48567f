/**
 * Internal: the plant, its noise, and the Riccati reference. Matrices are row-major {@code double[]}, with n states, m
 * inputs and d = n + m.
 */
@NullMarked
package qmesh.control;

import org.jspecify.annotations.NullMarked;
