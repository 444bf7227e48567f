/** Internal: finds and decodes the code page of a file that is not UTF-8. */
@NullMarked
package qmesh.input.encoding;

import org.jspecify.annotations.NullMarked;
