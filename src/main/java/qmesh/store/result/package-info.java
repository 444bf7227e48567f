/** Internal: the result of a run, read back from its folder. */
@NullMarked
package qmesh.store.result;

import org.jspecify.annotations.NullMarked;
