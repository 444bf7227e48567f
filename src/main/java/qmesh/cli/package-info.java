/** Internal: the commands. Results go to stdout; progress, warnings and errors to stderr. */
@NullMarked
package qmesh.cli;

import org.jspecify.annotations.NullMarked;
