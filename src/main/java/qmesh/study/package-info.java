/** Internal: sweeps, which run seeded trials over a grid of settings and sum them up. */
@NullMarked
package qmesh.study;

import org.jspecify.annotations.NullMarked;
