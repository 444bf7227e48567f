/** Internal: random numbers that are a function of a key, so that no order of evaluation can change them. */
@NullMarked
package qmesh.random;

import org.jspecify.annotations.NullMarked;
