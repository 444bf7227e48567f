/** Internal: keeps users' code that never returns, or that fills the heap, from costing the rest of the work. */
@NullMarked
package qmesh.plugin.watch;

import org.jspecify.annotations.NullMarked;
