/** Internal: users' files as text, tables and numbers, the limits on them, and the error for bad input. */
@NullMarked
package qmesh.input;

import org.jspecify.annotations.NullMarked;
