/** A lab's log of states and inputs: its named columns, its episodes, and the transitions in them. */
@NullMarked
package qmesh.input.logs;

import org.jspecify.annotations.NullMarked;
