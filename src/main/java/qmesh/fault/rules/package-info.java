/** Internal: a model together with the links or sensors and the rounds that it covers. */
@NullMarked
package qmesh.fault.rules;

import org.jspecify.annotations.NullMarked;
