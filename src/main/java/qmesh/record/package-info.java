/** Internal: scores what the engine reports, and keeps a run's folder. */
@NullMarked
package qmesh.record;

import org.jspecify.annotations.NullMarked;
